package org.stiefel4j.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;

/**
 * The reduction of two tall frames to St(2p,p), from sums of p×p products over their rows.
 *
 * @param basis gives the rows of Q
 * @param correction the W for which XW is orthonormal
 * @param target the coordinates of Y in [XW Q]
 */
record TallReduction(RowMap basis, Matrix correction, Matrix target) {
  private static final int MOST_PASSES = 8;
  private static final int SLAB_ROWS = 1024;
  private static final double NOISE = 1e-14;

  /**
   * Shares of the largest eigenvalue: reliable above the first, well conditioned above the second.
   */
  private static final double FLOOR = 1e-13;

  private static final double CONDITIONED = 1e-3;

  /** Takes rows of (index, x, y). Each pass improves the basis, until it is orthonormal. */
  static TallReduction of(Settings settings, JavaRDD<Row> rows) {
    Backend backend = settings.stiefel().backend();
    RowMap basis = new RowMap(List.of());
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      Sum sum = products(settings, rows, basis);
      MatrixBuffer all = sum.total();
      int p = all.rows() / 3;
      if (p == 0 || sum.count() < 2L * p) {
        throw new IllegalArgumentException(
            "The frames are "
                + sum.count()
                + "×"
                + p
                + ", but must have at least one column and twice as many rows. Small frames need no"
                + " Spark.");
      }
      Cells.requireOrthonormal(
          all.block(0, 0, p, p).addToDiagonal(-1).maxAbs(), "The columns of X");
      Cells.requireOrthonormal(
          all.block(2 * p, 2 * p, p, p).addToDiagonal(-1).maxAbs(), "The columns of Y");
      MatrixBuffer projection = backend.solve(all.block(0, 0, p, p), all.block(0, p, p, p));
      // The products of the projected basis with the basis and with Y.
      MatrixBuffer rest = all.block(p, p, p, 2 * p);
      double largest = rest.block(0, 0, p, p).maxAbs();
      backend.multiply(Transpose.LEFT, -1, projection, all.block(0, p, p, 2 * p), 1, rest);
      SymmetricEigen gram = backend.symmetricEigen(rest.block(0, 0, p, p));
      MatrixBuffer mixing = inverseRoot(backend, gram, FLOOR * largest);
      boolean done = gram.values()[0] > CONDITIONED * largest;
      basis =
          basis.then(
              new RowMap.Stage(
                  projection.toMatrix().toRows(),
                  done || pass > 0 ? 0 : NOISE / Math.sqrt((double) sum.count()),
                  mixing.toMatrix().toRows()));
      if (done) {
        MatrixBuffer correction =
            inverseRoot(backend, backend.symmetricEigen(all.block(0, 0, p, p)), 0);
        MatrixBuffer target =
            MatrixBuffer.zeros(2 * p, p)
                .setBlock(
                    0, 0, backend.multiply(Transpose.LEFT, correction, all.block(0, 2 * p, p, p)))
                .setBlock(p, 0, backend.multiply(Transpose.LEFT, mixing, rest.block(0, p, p, p)));
        return new TallReduction(basis, correction.toMatrix(), target.toMatrix());
      }
    }
    throw new IllegalArgumentException(
        "No basis for the frames settled in "
            + MOST_PASSES
            + " passes. Check that the indices are distinct, and that the table is the same each"
            + " time it is read.");
  }

  private static MatrixBuffer inverseRoot(Backend backend, SymmetricEigen eigen, double floor) {
    MatrixBuffer scaled = eigen.vectors().copy();
    Arrays.setAll(
        scaled.data(),
        at ->
            scaled.data()[at] / Math.sqrt(Math.max(floor, eigen.values()[at % scaled.columns()])));
    return backend.multiply(Transpose.RIGHT, scaled, eigen.vectors());
  }

  /** Returns ZᵀZ for Z = [X B Y]. */
  private static Sum products(Settings settings, JavaRDD<Row> rows, RowMap basis) {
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
