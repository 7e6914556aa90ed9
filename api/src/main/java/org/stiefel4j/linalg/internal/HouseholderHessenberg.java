package org.stiefel4j.linalg.internal;

import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Hessenberg;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** The reduction to Hessenberg form by reflections, written on a backend's product. */
public final class HouseholderHessenberg {
  private HouseholderHessenberg() {}

  /** Overwrites a matrix whose entries are of size one at most. */
  public static Hessenberg reduce(Backend backend, MatrixBuffer a) {
    int n = a.rows();
    MatrixBuffer q = MatrixBuffer.identity(n, n);
    for (int k = 0; k < n - 2; k++) {
      MatrixBuffer v = MatrixBuffer.zeros(n, 1).setBlock(k + 1, 0, a.block(k + 1, k, n - k - 1, 1));
      double norm = v.norm();
      if (norm > Double.MIN_NORMAL) {
        v.set(k + 1, 0, v.get(k + 1, 0) + Math.copySign(norm, v.get(k + 1, 0)));
        MatrixBuffer row = v.scale(1 / v.norm()).transposed();
        backend.multiply(
            Transpose.NEITHER, -2, v, backend.multiply(Transpose.NEITHER, row, a), 1, a);
        backend.multiply(
            Transpose.NEITHER, -2, backend.multiply(Transpose.NEITHER, a, v), row, 1, a);
        backend.multiply(
            Transpose.NEITHER, -2, backend.multiply(Transpose.NEITHER, q, v), row, 1, q);
      }
      a.setBlock(k + 2, k, MatrixBuffer.zeros(n - k - 2, 1));
    }
    return new Hessenberg(q, a);
  }
}
