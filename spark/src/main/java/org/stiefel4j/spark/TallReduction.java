package org.stiefel4j.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.geometry.RepeatedGram;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/**
 * The reduction of two tall frames to St(2p,p), from sums of p×p products over their rows.
 *
 * @param basis gives the rows of Q
 * @param correction the W for which XW is orthonormal
 * @param target the coordinates of Y in [XW Q]
 */
record TallReduction(RowMap basis, Matrix correction, Matrix target) {
  private static final int SLAB_ROWS = 1024;

  /**
   * Takes rows of (index, x, y). Each pass improves the basis; if it never settles, there is none.
   */
  static Optional<TallReduction> of(SentSettings settings, JavaRDD<Row> rows) {
    TableRows passes = new TableRows(settings, rows);
    return RepeatedGram.run(passes.algebra, passes)
        ? Optional.of(passes.reduction())
        : Optional.empty();
  }

  private static final class TableRows implements RepeatedGram.RowStore {
    private final SentSettings settings;
    private final JavaRDD<Row> rows;
    private final Algebra algebra;
    private RowMap basis = new RowMap(List.of());
    private Sum last = new Sum();

    TableRows(SentSettings settings, JavaRDD<Row> rows) {
      this.settings = settings;
      this.rows = rows;
      algebra = settings.space().algebra();
    }

    /** Returns a product of two of X, the basis and Y, which are numbered in that order. */
    private MatrixBuffer product(int left, int right) {
      int p = last.total().rows() / 3;
      return last.total().block(left * p, right * p, p, p);
    }

    @Override
    public RepeatedGram.Grams products() {
      last = sumOfProducts(settings, rows, basis);
      int p = last.total().rows() / 3;
      if (p == 0 || last.count() < 2L * p) {
        throw new IllegalArgumentException(
            "The frames are "
                + last.count()
                + "×"
                + p
                + ", but must have at least one column and twice as many rows. Small frames need no"
                + " Spark.");
      }
      Cells.requireOrthonormal(product(0, 0).addToDiagonal(-1).maxAbs(), "The columns of X");
      Cells.requireOrthonormal(product(2, 2).addToDiagonal(-1).maxAbs(), "The columns of Y");
      return new RepeatedGram.Grams(product(0, 0), product(0, 1), product(1, 1));
    }

    @Override
    public void apply(MatrixBuffer projection, double noise, MatrixBuffer mixing) {
      basis =
          basis.then(
              new RowMap.Stage(
                  projection.toMatrix().toRows(),
                  noise / Math.sqrt((double) last.count()),
                  mixing.toMatrix().toRows()));
    }

    /** The last pass saw the basis before the last stage, which adds no noise. */
    TallReduction reduction() {
      RowMap.Stage stage = basis.stages().get(basis.stages().size() - 1);
      MatrixBuffer rest =
          product(1, 2)
              .add(-1, algebra.cross(Matrix.ofRows(stage.projection()).toBuffer(), product(0, 2)));
      MatrixBuffer correction =
          RepeatedGram.inverseRoot(algebra, algebra.backend().symmetricEigen(product(0, 0)));
      int p = rest.rows();
      MatrixBuffer target =
          MatrixBuffer.zeros(2 * p, p)
              .setBlock(0, 0, algebra.cross(correction, product(0, 2)))
              .setBlock(p, 0, algebra.cross(Matrix.ofRows(stage.mixing()).toBuffer(), rest));
      return new TallReduction(basis, correction.toMatrix(), target.toMatrix());
    }
  }

  /** Returns ZᵀZ for Z = [X B Y]. */
  private static Sum sumOfProducts(SentSettings settings, JavaRDD<Row> rows, RowMap basis) {
    return Sum.over(
        rows.mapPartitions(
            each -> {
              Sum sum = new Sum();
              List<double[]> slab = new ArrayList<>();
              while (each.hasNext()) {
                slab.add(widened(each.next(), basis, slab.isEmpty() ? -1 : slab.get(0).length / 3));
                if (slab.size() == SLAB_ROWS || !each.hasNext()) {
                  MatrixBuffer z = Matrix.ofRows(slab.toArray(double[][]::new)).toBuffer();
                  sum.add(settings.stiefel().backend().multiply(Transpose.LEFT, z, z), slab.size());
                  slab.clear();
                }
              }
              return List.of(sum).iterator();
            }));
  }

  private static double[] widened(Row row, RowMap basis, int expected) {
    if (row.isNullAt(0)) {
      throw new IllegalArgumentException("A row has a null index.");
    }
    try {
      double[] x = Cells.vector(row.get(1));
      double[] y = Cells.vector(row.get(2));
      int p = expected < 0 ? x.length : expected;
      if (x.length != p || y.length != p) {
        throw new IllegalArgumentException(
            "X has "
                + x.length
                + " entries and Y has "
                + y.length
                + ", where both need "
                + p
                + ".");
      }
      double[] wide = Arrays.copyOf(x, 3 * p);
      System.arraycopy(basis.apply(row.getLong(0), x, y), 0, wide, p, p);
      System.arraycopy(y, 0, wide, 2 * p, p);
      return wide;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("Row " + row.get(0) + ": " + e.getMessage(), e);
    }
  }
}
