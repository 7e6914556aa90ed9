package org.stiefel4j.internal.geometry;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.internal.tile.Tiles;

/**
 * The principal angles between the spans of two tiles of frames, from the eigenvalues sin²Θ of I −
 * MᵀM, where M = XᵀY.
 *
 * @param normal Y − XM, if some angles were too small to be taken from M alone
 */
public record PrincipalAngles(Tile overlaps, @Nullable Tile normal, Tile.Eigen squaredSines) {
  /** Below this squared distance the cosines have lost digits, and the sines are measured. */
  public static final double CLOSE = 1e-3;

  /** A smaller squared cosine has lost digits in MᵀM: those of a length, or of a velocity. */
  public static final double NEARLY_RIGHT = 1e-7;

  public static final double STEEP = 1e-3;

  /**
   * A smaller squared distance is rounding, and the general method tells whether the frames are the
   * same.
   */
  public static final double COINCIDENT = 1e-26;

  /** Takes the overlaps alone, and declines close frames. */
  public static PrincipalAngles of(Tile m) {
    Tile gram = m.cross(m).scale(-1).addToDiagonal(1);
    double[] sums = gram.trace();
    m.tiles().require(i -> sums[i] >= CLOSE);
    return new PrincipalAngles(m, null, gram.eigen(false));
  }

  /**
   * Finds the angles well enough for the sum of their squares and, with the vectors, for a
   * logarithm.
   */
  public static PrincipalAngles of(Tile x, Tile y, boolean vectors) {
    Tile m = x.overlap(y);
    double[] kept = m.squares();
    return x.tiles().largest(kept) > m.rows() - CLOSE
        ? fromSines(x, y, m, vectors)
        : new PrincipalAngles(m, null, m.cross(m).scale(-1).addToDiagonal(1).eigen(vectors));
  }

  private static PrincipalAngles fromSines(Tile x, Tile y, Tile m, boolean vectors) {
    Tile normal = y.copy().accumulate(-1, x, m);
    Tile gram = normal.overlap(normal);
    double[] sums = gram.trace();
    x.tiles().require(i -> sums[i] > COINCIDENT);
    return new PrincipalAngles(m, normal, gram.eigen(vectors));
  }

  /**
   * Returns each angle once, ascending, in a row. It declines a frame with an angle that is not
   * known to 1e-13.
   */
  public static Tile ascending(Tile x, Tile y) {
    Tiles tiles = x.tiles();
    int p = x.columns() / tiles.width();
    // Spans that fill more than half of their space share some directions exactly.
    int shared = Math.max(0, 2 * p - x.rows());
    PrincipalAngles found = of(x, y, false);
    double[][] squares = found.sorted();
    double[] least = squares[Math.min(shared, p - 1)];
    if (found.normal == null && tiles.largest(tiles.each(i -> 1e-6 - least[i])) > 0) {
      squares = fromSines(x, y, found.overlaps, false).sorted();
    }
    double[] widest = squares[p - 1];
    double[][] angles = new double[p][tiles.count()];
    for (int j = shared; j < p; j++) {
      double[] own = squares[j];
      tiles.require(i -> own[i] >= 1e-6 * widest[i] * widest[i] && own[i] < 1 - 1e-6);
      angles[j] = anglesOf(own, tiles.count());
    }
    return tiles.row(angles);
  }

  private double[][] sorted() {
    double[][] values = squaredSines.values();
    if (values.length == 1) {
      return values;
    }
    int width = overlaps.tiles().width();
    double[][] sorted = new double[values.length / width][overlaps.tiles().count()];
    double[] own = new double[values.length];
    for (int i = 0; i < sorted[0].length; i++) {
      for (int j = 0; j < own.length; j++) {
        int at = j;
        for (; at > 0 && own[at - 1] > values[j][i]; at--) {
          own[at] = own[at - 1];
        }
        own[at] = values[j][i];
      }
      for (int j = 0; j < sorted.length; j++) {
        sorted[j][i] = own[width * j];
      }
    }
    return sorted;
  }

  private static double[] anglesOf(double[] squaredSines, int count) {
    double[] sines = new double[count];
    double[] cosines = new double[count];
    for (int i = 0; i < count; i++) {
      sines[i] = Math.sqrt(Math.abs(squaredSines[i]));
      cosines[i] = Math.sqrt(Math.abs(1 - squaredSines[i]));
    }
    return Angles.of(sines, cosines);
  }

  /** Returns the distances between the spans. */
  public double[] lengths() {
    return lengths(angles(NEARLY_RIGHT));
  }

  private double[][] angles(double leastSquaredCosine) {
    Tiles tiles = overlaps.tiles();
    double[][] angles = new double[overlaps.rows()][];
    for (int j = 0; j < angles.length; j++) {
      double[] own = squaredSines.values()[j];
      tiles.require(i -> own[i] <= 1 - leastSquaredCosine);
      angles[j] = anglesOf(own, tiles.count());
    }
    return angles;
  }

  private double[] lengths(double[][] angles) {
    double[] squares = overlaps.tiles().row(angles).squares();
    int width = overlaps.tiles().algebra().field().width();
    for (int i = 0; i < squares.length; i++) {
      squares[i] = Math.sqrt(squares[i] / width);
    }
    return squares;
  }

  /** Returns the geodesics to Y·V·Uᵀ, whose factor is V·(Θ/sin Θ)·Uᵀ for the SVD M = U·cos Θ·Vᵀ. */
  public Logarithms logarithms(Tile x, Tile y) {
    double[][] gains = angles(STEEP);
    double[] lengths = lengths(gains);
    for (int j = 0; j < gains.length; j++) {
      double[] gain = gains[j];
      double[] squares = squaredSines.values()[j];
      for (int i = 0; i < gain.length; i++) {
        gain[i] =
            (gain[i] + 1e-100) / (Math.sqrt(Math.abs(squares[i] * (1 - squares[i]))) + 1e-100);
      }
    }
    return new Logarithms(
        x, y, overlaps, normal, squaredSines.withValues(gains).outer(overlaps), lengths);
  }
}
