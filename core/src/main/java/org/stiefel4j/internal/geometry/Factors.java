package org.stiefel4j.internal.geometry;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.internal.tile.Tiles;

/**
 * The orthonormal factors of a tile of well conditioned matrices. {@link Orthonormal} takes the
 * rest, one at a time.
 */
public final class Factors {
  /** The least ratio of a Gram matrix's eigenvalues from which it gives a factor to 1e-13. */
  private static final double LEAST_RATIO = 1e-3;

  private Factors() {}

  /**
   * Returns frames as they are, or corrected for rounding, and declines those whose XᵀX − I is
   * above a limit of up to 1e-6.
   */
  public static Tile checked(Tile x, double limit) {
    Tiles tiles = x.tiles();
    Tile defect = x.overlap(x).addToDiagonal(-1);
    if (isRounding(defect)) {
      return x;
    }
    double[] sizes = defect.maxAbs();
    tiles.require(i -> sizes[i] <= limit);
    // Three terms of the series of (I + D)^(−1/2) reach rounding.
    defect.scale(tiles.each(i -> sizes[i] > Orthonormal.ROUNDING ? 1 : 0));
    return x.times(defect.times(defect).mix(0.375, -0.5, defect).addToDiagonal(1));
  }

  /** The norm settles most tiles, and costs less than the largest entry does. */
  private static boolean isRounding(Tile defect) {
    Tiles tiles = defect.tiles();
    return tiles.areWithin(defect.squares(), Orthonormal.ROUNDING * Orthonormal.ROUNDING)
        || tiles.areWithin(defect.maxAbs(), Orthonormal.ROUNDING);
  }

  /** Returns frames that were computed, with their rounding removed. */
  public static Tile computed(Tile x) {
    return checked(x, Orthonormal.CORRECTABLE);
  }

  /** Returns the polar factors A(AᵀA)^(−1/2). */
  public static Tile polar(Tile a) {
    return polar(a, Tile::overlap);
  }

  /**
   * Returns the polar factors of p×p matrices, which unlike frames are held in their whole real
   * form.
   */
  public static Tile polarOfSquare(Tile m) {
    double[] squares = m.squares();
    m.tiles().require(i -> squares[i] > 1e-6);
    return polar(m, Tile::cross);
  }

  private static Tile polar(Tile a, BinaryOperator<Tile> products) {
    Tile gram = products.apply(a, a);
    Tiles tiles = a.tiles();
    double[] sizes = gram.trace();
    tiles.require(i -> sizes[i] > 1e-60 && sizes[i] < 1e60);
    double least = LEAST_RATIO / gram.rows();
    Tile.Eigen eigen = gram.eigen(true);
    double[] lost = new double[sizes.length];
    UnaryOperator<double[]> inverseRoot =
        values -> {
          double[] inverses = new double[sizes.length];
          for (int i = 0; i < inverses.length; i++) {
            inverses[i] = 1 / Math.sqrt(values[i]);
            lost[i] += sizes[i] * inverses[i] * inverses[i];
          }
          tiles.require(i -> values[i] > least * sizes[i]);
          return inverses;
        };
    Tile factor = a.times(eigen.map(inverseRoot));
    // Where the eigenvalues are alike, the factor is orthonormal to rounding as it is.
    return tiles.largest(lost) < 2.0 * gram.rows() * gram.rows()
        ? factor
        : factor.times(products.apply(factor, factor).scale(-0.5).addToDiagonal(1.5));
  }

  /**
   * Returns the Q of QR factorisations whose R has a positive diagonal, by Cholesky's QR, twice if
   * once loses digits.
   */
  public static Tile gramSchmidt(Tile a) {
    Tile q = a.outer(a.overlap(a).whitening());
    Tile gram = q.overlap(q);
    double[] defects = gram.copy().addToDiagonal(-1).maxAbs();
    a.tiles().require(i -> defects[i] < 1e-10);
    return a.tiles().largest(defects) <= Orthonormal.ROUNDING / 4 ? q : q.outer(gram.whitening());
  }

  /** Returns frames with the spans of some columns, which may be those columns themselves. */
  public static Tile basis(Tile a) {
    return isRounding(a.overlap(a).addToDiagonal(-1)) ? a : gramSchmidt(a);
  }

  /** Returns the diagonal matrices of signs or phases G for which M·G has a positive diagonal. */
  public static Tile phases(Tile m) {
    Tiles tiles = m.tiles();
    int width = tiles.algebra().field().width();
    Tile change = tiles.zeros(m.rows(), m.rows());
    for (int j = 0; j < m.rows(); j += width) {
      double[] real = m.entry(j, j);
      double[] imaginary = width == 1 ? new double[tiles.count()] : m.entry(j, j + 1);
      double[] moduli = tiles.each(i -> Math.sqrt(real[i] * real[i] + imaginary[i] * imaginary[i]));
      tiles.require(i -> moduli[i] > 1e-8);
      double[] cosines = tiles.each(i -> real[i] / moduli[i]);
      change.set(j, j, cosines);
      if (width == 2) {
        change.set(j + 1, j + 1, cosines).set(j + 1, j, tiles.each(i -> imaginary[i] / moduli[i]));
        change.set(j, j + 1, tiles.each(i -> -imaginary[i] / moduli[i]));
      }
    }
    return change;
  }
}
