package org.stiefel4j.internal.geometry;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;

/** The QR, polar and Cayley retractions where they need more than a factorisation. */
public final class Retractions {
  private Retractions() {}

  /** Returns the Q of X + V, whose Gram matrix I + VᵀV is well conditioned unless V is long. */
  public static MatrixBuffer qr(Algebra algebra, MatrixBuffer x, MatrixBuffer v) {
    MatrixBuffer sum = Passes.combine(algebra.bufferLike(x), 1, x, 1, v);
    MatrixBuffer gram = algebra.overlap(sum, sum);
    MatrixBuffer whitening =
        Buffers.trace(gram) < x.columns() + 100 ? algebra.whitening(gram) : null;
    return whitening == null
        ? Orthonormal.gramSchmidt(algebra, sum)
        : algebra.outer(sum, whitening);
  }

  /**
   * Returns X(2F − I) + NF, where V = XΩ + N and F = (I − Ω/2 + NᵀN/4)⁻¹, or null if V is too long.
   */
  public static @Nullable MatrixBuffer cayley(Algebra algebra, MatrixBuffer x, MatrixBuffer v) {
    MatrixBuffer omega = algebra.overlap(x, v);
    MatrixBuffer normal = algebra.accumulate(v.copy(), -1, x, omega);
    MatrixBuffer quarter = algebra.overlap(normal, normal).scale(0.25);
    try {
      MatrixBuffer f = algebra.inverse(quarter.add(-0.5, Buffers.skew(omega)).addToDiagonal(1));
      return algebra.accumulate(
          algebra.times(normal, f), 1, x, f.copy().scale(2).addToDiagonal(-1));
    } catch (LinearAlgebraException e) {
      return null;
    }
  }

  /** Uses F = (M + I)/2, where M = XᵀY. */
  public static MatrixBuffer inverseCayley(Algebra algebra, MatrixBuffer x, MatrixBuffer y) {
    MatrixBuffer m = algebra.overlap(x, y);
    MatrixBuffer inverse = algebra.inverse(m.copy().addToDiagonal(1).scale(0.5));
    MatrixBuffer normal = algebra.accumulate(y.copy(), -1, x, m);
    return algebra.accumulate(algebra.times(normal, inverse), -2, x, Buffers.skew(inverse));
  }

  /** Returns YS − X for the symmetric S with MS + SMᵀ = 2I. */
  public static MatrixBuffer inversePolar(Algebra algebra, MatrixBuffer x, MatrixBuffer y) {
    int p = x.columns();
    MatrixBuffer m = algebra.overlap(x, y);
    MatrixBuffer twice = MatrixBuffer.zeros(p, p).addToDiagonal(2);
    MatrixBuffer s = algebra.backend().sylvester().solve(m, m.transposed(), twice);
    return algebra.times(y, s).add(-1, x);
  }

  /** Returns YR − X for the upper triangular R with MR + RᵀMᵀ = 2I, found column by column. */
  public static MatrixBuffer inverseQr(Algebra algebra, MatrixBuffer x, MatrixBuffer y) {
    int p = x.columns();
    MatrixBuffer m = algebra.overlap(x, y);
    MatrixBuffer r = MatrixBuffer.zeros(p, p);
    for (int j = 0; j < p; j++) {
      MatrixBuffer known =
          algebra.times(m.block(j, 0, 1, j), r.block(0, 0, j, j)).transposed().scale(-1);
      MatrixBuffer side = Buffers.stack(known, MatrixBuffer.identity(1, 1));
      r.setBlock(0, j, algebra.backend().solve(m.block(0, 0, j + 1, j + 1), side));
    }
    return algebra.times(y, r).add(-1, x);
  }
}
