package org.stiefel4j.internal.tile;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Jacobi's method for the symmetric eigenproblem. It has no branch that depends on the matrix, so
 * it suits lanes.
 */
final class JacobiSweeps {
  private static final int MOST_SWEEPS = 12;

  /**
   * An entry is rounded to this, since arithmetic on numbers near underflow is a hundred times
   * slower.
   */
  private static final double GRAIN = 1e-60;

  private final Lanes a;
  private final @Nullable Tile vectors;
  private final int count;
  private final double[] cosines;
  private final double[] sines;

  /**
   * Takes matrices with entries up to about one, of which it reads and overwrites the upper
   * triangle.
   */
  JacobiSweeps(Lanes a, @Nullable Tile vectors) {
    this.a = a;
    this.vectors = vectors;
    count = a.tiles.count;
    cosines = new double[count];
    sines = new double[count];
  }

  Tile.Eigen run() {
    int order = a.rows;
    for (int sweep = 0; sweep < MOST_SWEEPS && a.tiles.largest(offDiagonal()) > 1e-34; sweep++) {
      for (int p = 0; p < order; p++) {
        for (int q = p + 1; q < order; q++) {
          annihilate(p, q);
        }
      }
    }
    double[][] values = new double[order][];
    Arrays.setAll(values, j -> a.entry(j, j));
    return new Tile.Eigen(values, vectors == null ? a : vectors);
  }

  private double[] offDiagonal() {
    double[] squares = new double[count];
    for (int p = 0; p < a.rows; p++) {
      for (int q = p + 1; q < a.rows; q++) {
        Lanes.add(squares, 1, a.entry(p, q), a.entry(p, q), count);
      }
    }
    return squares;
  }

  private void annihilate(int p, int q) {
    double[] between = a.entry(p, q);
    tangents(sines, a.entry(p, p), a.entry(q, q), between, count);
    Lanes.add(a.entry(p, p), -1, sines, between, count);
    Lanes.add(a.entry(q, q), 1, sines, between, count);
    Arrays.fill(between, 0);
    normalise(cosines, sines, count);
    for (int k = 0; k < a.rows; k++) {
      if (k != p && k != q) {
        double[] first = a.entry(Math.min(k, p), Math.max(k, p));
        rotate(first, a.entry(Math.min(k, q), Math.max(k, q)), cosines, sines, count);
      }
      if (vectors != null) {
        rotate(vectors.entry(k, p), vectors.entry(k, q), cosines, sines, count);
      }
    }
  }

  /** Finds the tangent of the smaller angle. The gap is kept from zero, so that it has a sign. */
  private static void tangents(
      double[] into, double[] first, double[] second, double[] between, int count) {
    for (int i = 0; i < count; i++) {
      double gap = second[i] - first[i] + 1e-130;
      double twice = 2 * between[i] + GRAIN - GRAIN;
      into[i] = twice * gap / (gap * gap + Math.abs(gap) * Math.sqrt(gap * gap + twice * twice));
    }
  }

  private static void normalise(double[] cosines, double[] tangents, int count) {
    for (int i = 0; i < count; i++) {
      double cosine = 1 / Math.sqrt(1 + tangents[i] * tangents[i]);
      cosines[i] = cosine;
      tangents[i] *= cosine;
    }
  }

  private static void rotate(
      double[] first, double[] second, double[] cosines, double[] sines, int count) {
    for (int i = 0; i < count; i++) {
      double one = first[i];
      double other = second[i];
      first[i] = cosines[i] * one - sines[i] * other;
      second[i] = sines[i] * one + cosines[i] * other;
    }
  }
}
