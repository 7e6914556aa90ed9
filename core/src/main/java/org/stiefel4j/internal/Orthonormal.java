package org.stiefel4j.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Qr;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SymmetricEigen;

/** Ways to measure and restore orthonormal columns. */
public final class Orthonormal {
  /** An entry of XᵀX − I up to this size is rounding, which no correction would reduce. */
  private static final double ROUNDING = 2e-14;

  /** Up to this size one Newton-Schulz step, which squares the defect, leaves only rounding. */
  public static final double CORRECTABLE = 1e-8;

  private Orthonormal() {}

  /** Returns XᵀX − I. */
  public static MatrixBuffer defect(Algebra algebra, MatrixBuffer x) {
    return algebra.cross(x, x).addToDiagonal(-1);
  }

  /** Returns X itself, or a corrected copy if its small defect is above rounding. */
  public static MatrixBuffer corrected(Algebra algebra, MatrixBuffer x, MatrixBuffer defect) {
    return defect.maxAbs() <= ROUNDING
        ? x
        : algebra.times(x, defect.copy().scale(-0.5).addToDiagonal(1));
  }

  /** Returns the polar factor of a finite matrix, or null if its rank is deficient. */
  public static @Nullable MatrixBuffer polar(Algebra algebra, MatrixBuffer a) {
    MatrixBuffer defect = defect(algebra, a);
    if (defect.maxAbs() <= CORRECTABLE) {
      return corrected(algebra, a, defect);
    }
    if (defect.norm() < 0.5) {
      // Well conditioned, so the Gram matrix loses nothing and spares the n-sized SVD.
      SymmetricEigen eigen = algebra.backend().symmetricEigen(defect);
      double[] roots =
          Arrays.stream(eigen.values()).map(value -> 1 / Math.sqrt(1 + value)).toArray();
      return algebra.times(a, algebra.spectralSum(eigen.vectors(), roots));
    }
    Svd svd = algebra.backend().svd(a);
    return svd.values()[a.columns() - 1] > 1e-13 * svd.values()[0]
        ? algebra.outer(svd.u(), svd.v())
        : null;
  }

  /** Returns the Q of the QR factorisation whose R has no negative diagonal entry. */
  public static MatrixBuffer gramSchmidt(Algebra algebra, MatrixBuffer a) {
    Qr qr = algebra.backend().qr(a);
    double[] signs = new double[a.columns()];
    Arrays.setAll(signs, j -> qr.r().get(j, j) < 0 ? -1 : 1);
    return Buffers.scaleColumns(qr.q(), signs);
  }
}
