package org.stiefel4j.internal.alignment;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.log.Bounds;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.internal.tile.Tiles;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** The signs of the columns are arbitrary, and perhaps their order. */
final class ColumnSymmetry extends Symmetry {
  private static final long serialVersionUID = 1;

  /** Times this, a cosine rounds to its sign only if it is clearly above √½. */
  private static final double CLEAR = 0.7;

  ColumnSymmetry(boolean anyOrder) {
    super(true, anyOrder);
  }

  @Override
  public Solver solver(Solver method) {
    return Symmetries.choosingBy(new ColumnSolver(moves), method);
  }

  @Override
  public MatrixBuffer nearestChange(Algebra algebra, MatrixBuffer overlaps) {
    return SignedPermutation.nearest(overlaps, moves).matrix();
  }

  @Override
  public Matrix nearest(Algebra algebra, Matrix reference, Matrix y) {
    return SignedPermutation.nearest(
            algebra.overlap(Sharing.view(reference), Sharing.view(y)), moves)
        .applyTo(y);
  }

  @Override
  public Tile nearest(Tile x, Tile y) {
    if (moves) {
      return super.nearest(x, y);
    }
    Stream<double[]> signs = Stream.of(x.columnDots(y)).map(cosines -> signs(y.tiles(), cosines));
    return y.scaleColumns(signs.toArray(double[][]::new));
  }

  private static double[] signs(Tiles tiles, double[] cosines) {
    double[] signs = new double[tiles.count()];
    for (int i = 0; i < signs.length; i++) {
      signs[i] = Math.copySign(1, cosines[i] + 0.0);
    }
    return signs;
  }

  /**
   * A cosine above √½ in size is the largest of its row and its column, so p of them need no
   * search.
   */
  @Override
  public Tile nearestChanges(Tile overlaps) {
    Tiles tiles = overlaps.tiles();
    int p = overlaps.rows();
    Tile changes = tiles.zeros(p, p);
    for (int at = 0; at < p * p; at += moves ? 1 : p + 1) {
      double[] cosines = overlaps.entry(at / p, at % p);
      double[] own = moves ? tiles.each(i -> Math.rint(CLEAR * cosines[i])) : signs(tiles, cosines);
      changes.set(at % p, at / p, own);
    }
    double[] found = moves ? changes.squares() : new double[0];
    for (int i = 0; i < found.length; i++) {
      if (found[i] < p && !tiles.isDeclined(i)) {
        changes.set(i, nearestChange(tiles.algebra(), overlaps.get(i)));
      }
    }
    return changes;
  }

  @Override
  public Matrix standardRepresentative(Algebra algebra, Matrix frame) {
    return new BlockSymmetry(List.of(), Field.REAL, moves).standardRepresentative(algebra, frame);
  }

  /** The sign of a complex column is a phase. */
  @Override
  public Symmetry over(Field field) {
    return field == Field.REAL ? this : new BlockSymmetry(List.of(), field, moves);
  }

  @Override
  public Matrix agreedRepresentative(Algebra algebra, Matrix center, List<Matrix> frames) {
    Matrix standard = standardRepresentative(algebra, center);
    return Agreement.of(algebra, standard, frames)
        .choice(moves, center.rows() == center.columns())
        .applyTo(standard);
  }

  @Override
  public double greatestTrace(MatrixBuffer overlaps, double squaredNorm) {
    int p = overlaps.rows();
    double[] entries = overlaps.data();
    double sum = 0;
    for (int i = 0; i < p; i++) {
      double largest = Math.abs(entries[i * p + i]);
      for (int j = 0; moves && j < p; j++) {
        largest = Math.max(largest, Math.abs(entries[i * p + j]));
      }
      sum += largest;
    }
    return sum;
  }

  @Override
  double invariantOf(double[] row, RandomGenerator random) {
    double sum = 0;
    for (double entry : row) {
      sum += moves ? Math.abs(entry) : entry * entry * (1 + random.nextDouble());
    }
    return sum;
  }

  /** A flip is a half turn away under the canonical metric, and a swap a quarter turn. */
  @Override
  public double uniqueRadius(double beta, int p) {
    double apart = p == 1 ? Math.PI : Bounds.fromCanonical(beta, Math.PI / (moves ? 2 : 1));
    return Math.min(Symmetries.NONE.uniqueRadius(beta, p), apart / 4);
  }
}
