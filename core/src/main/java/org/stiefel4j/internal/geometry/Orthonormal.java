package org.stiefel4j.internal.geometry;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Qr;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Sharing;

/** Ways to measure and restore orthonormal columns. */
public final class Orthonormal {
  /** An entry of XᵀX − I up to this size is rounding, which no correction would reduce. */
  static final double ROUNDING = 2e-14;

  /** Up to this size one Newton-Schulz step, which squares the defect, leaves only rounding. */
  public static final double CORRECTABLE = 1e-8;

  private static final int MOST_STEPS = 20;
  private static final int TALL = 8;

  /** The least ratio of a Gram matrix's eigenvalues at which it loses about one digit. */
  private static final double WELL_CONDITIONED = 0.08;

  private Orthonormal() {}

  /** Returns XᵀX − I. */
  public static MatrixBuffer defect(Algebra algebra, MatrixBuffer x) {
    return algebra.overlap(x, x).addToDiagonal(-1);
  }

  /**
   * Takes over a buffer that is orthonormal in exact arithmetic, so that rounding cannot build up.
   */
  public static Matrix computed(Algebra algebra, MatrixBuffer x) {
    return computed(algebra, x, CORRECTABLE);
  }

  /** Takes the largest defect that rounding can explain. */
  public static Matrix computed(Algebra algebra, MatrixBuffer x, double limit) {
    MatrixBuffer defect = defect(algebra, algebra.restricted(x));
    if (!(defect.maxAbs() <= limit)) {
      throw Checks.refusal(
          "The step is too long for double precision: its end is orthonormal only to %s%s",
          Checks.figure(defect.maxAbs()),
          algebra.mass() == null ? "." : ". An ill conditioned mass matrix can also be the cause.");
    }
    return Sharing.freeze(corrected(algebra, x, defect));
  }

  public static MatrixBuffer corrected(Algebra algebra, MatrixBuffer x) {
    return corrected(algebra, x, defect(algebra, x));
  }

  /** Returns X itself, or a corrected copy if its small defect is above rounding. */
  public static MatrixBuffer corrected(Algebra algebra, MatrixBuffer x, MatrixBuffer defect) {
    return defect.maxAbs() <= ROUNDING
        ? x
        : algebra.times(x, defect.copy().scale(-0.5).addToDiagonal(1));
  }

  /**
   * Overwrites a well conditioned matrix with its polar factor, by Newton-Schulz steps, and tells
   * whether they converged. It works in two buffers, one of A's shape and one square.
   */
  public static boolean polish(
      Algebra algebra, MatrixBuffer a, MatrixBuffer before, MatrixBuffer square) {
    for (int step = 0; step < MOST_STEPS; step++) {
      double size = algebra.multiply(Transpose.LEFT, 1, a, a, 0, square).addToDiagonal(-1).norm();
      // The steps converge if no squared singular value is above three.
      double shrink = step == 0 && size > 1.5 ? 2.5 / (1 + size) : 1;
      square.addToDiagonal(1).scale(-0.5 * shrink).addToDiagonal(1.5);
      algebra.multiply(
          Transpose.NEITHER, Math.sqrt(shrink), Buffers.assign(before, a), square, 0, a);
      if (size <= CORRECTABLE) {
        return true;
      }
    }
    return false;
  }

  /** Returns the polar factor of a finite matrix, or null if its rank is deficient. */
  public static @Nullable MatrixBuffer polar(Algebra algebra, MatrixBuffer a) {
    return polar(algebra, a, defect(algebra, a));
  }

  /** Returns the polar factor, or null, for a caller who has AᵀA − I. */
  public static @Nullable MatrixBuffer polar(Algebra algebra, MatrixBuffer a, MatrixBuffer defect) {
    if (defect.maxAbs() <= CORRECTABLE) {
      return corrected(algebra, a, defect);
    }
    if (defect.maxAbs() < 1e100) {
      // Well conditioned, so the Gram matrix loses nothing and spares the n-sized SVD.
      SymmetricEigen gram = algebra.realEigen(defect.copy().addToDiagonal(1));
      if (gram.values()[0] > WELL_CONDITIONED * Math.max(1, gram.values()[a.columns() - 1])) {
        return algebra.restricted(algebra.times(a, RepeatedGram.inverseRoot(algebra, gram)));
      }
    }
    if (algebra.mass() != null || a.rows() >= TALL * a.columns()) {
      // Cholesky's QR, twice, spares an n-sized SVD unless the columns are nearly dependent.
      MatrixBuffer q = whitened(algebra, a);
      MatrixBuffer left = q == null ? null : defect(algebra, q);
      boolean usable = left != null && (algebra.mass() != null || left.norm() < 0.5);
      MatrixBuffer second =
          left != null && usable ? algebra.whitening(left.addToDiagonal(1)) : null;
      if (q != null && second != null) {
        MatrixBuffer turn =
            polar(algebra.inCoordinates(), algebra.times(second, algebra.overlap(q, a)));
        return turn == null ? null : algebra.times(q, algebra.cross(second, turn));
      }
      if (algebra.mass() != null) {
        return null;
      }
    }
    Svd svd = algebra.svd(a);
    return svd.values()[a.columns() - 1] > 1e-13 * svd.values()[0]
        ? algebra.outer(svd.u(), svd.v())
        : null;
  }

  /**
   * Returns the frame of the other determinant that is nearest to A, given its polar factor Q. It
   * is Q reflected along A's last singular vector (Kabsch).
   */
  public static Matrix reflected(Algebra algebra, MatrixBuffer q, MatrixBuffer a) {
    MatrixBuffer last =
        algebra.eigen(Buffers.sym(algebra.overlap(q, a))).vectors().block(0, 0, q.columns(), 1);
    return computed(
        algebra, algebra.accumulate(q.copy(), -2, algebra.times(q, last), last.transposed()));
  }

  /** Returns ‖A − Q‖ for the polar factor Q, as ‖QᵀA − I‖, which needs no n-sized copy. */
  public static double change(
      Algebra algebra, MatrixBuffer a, MatrixBuffer defect, MatrixBuffer polar) {
    // To first order it is A·(AᵀA − I)/2, so the rows need not be read again.
    return (defect.maxAbs() <= CORRECTABLE
            ? defect.norm() / 2
            : algebra.overlap(polar, a).addToDiagonal(-1).norm())
        / algebra.field().stretch();
  }

  /** Turns Gaussian entries into a frame, which is uniform unless there is a mass. */
  public static Matrix random(Algebra algebra, MatrixBuffer gaussian) {
    return Sharing.freeze(algebra.restricted(gramSchmidt(algebra, gaussian)));
  }

  /** Returns the Q of the QR factorisation whose R has no negative diagonal entry. */
  public static MatrixBuffer gramSchmidt(Algebra algebra, MatrixBuffer a) {
    MatrixBuffer weighted = algebra.mass() == null ? null : whitened(algebra, whitened(algebra, a));
    if (weighted != null) {
      return weighted;
    }
    Qr qr = algebra.backend().qr(a);
    double[] signs = Vectors.tabulate(a.columns(), j -> qr.r().get(j, j) < 0 ? -1 : 1);
    return Buffers.scaleColumns(qr.q(), signs);
  }

  /** Takes one pass of Cholesky's QR, or returns null if the columns are nearly dependent. */
  public static @Nullable MatrixBuffer whitened(Algebra algebra, @Nullable MatrixBuffer a) {
    MatrixBuffer whitening = a == null ? null : algebra.whitening(algebra.overlap(a, a));
    return a == null || whitening == null ? null : algebra.outer(a, whitening);
  }

  /** Returns a copy of a finite matrix with each column at unit length. */
  public static MatrixBuffer unitColumns(Algebra algebra, MatrixBuffer a) {
    int p = a.columns();
    // The largest entries go first, so that no square overflows.
    double[] peaks = new double[p];
    for (int at = 0; at < a.data().length; at++) {
      peaks[at % p] = Math.max(peaks[at % p], Math.abs(a.data()[at]));
    }
    MatrixBuffer unit =
        Buffers.scaleColumns(
            a.copy(), Vectors.map(peaks, peak -> 1 / Math.max(peak, Double.MIN_NORMAL)));
    double[] squares = Buffers.columnDots(unit, algebra.weighted(unit));
    for (int j = 0; j < p; j++) {
      if (!(squares[j] > 0)) {
        throw Checks.refusal(
            "Column %s is zero, and has no direction.", j / algebra.field().width() + 1);
      }
    }
    return Buffers.scaleColumns(unit, Vectors.map(squares, square -> 1 / Math.sqrt(square)));
  }
}
