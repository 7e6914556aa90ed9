package org.stiefel4j.internal;

import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** A backend's kernels under short names, with plain loops where a call would cost more. */
public record Algebra(Backend backend) {
  /** Multiplications up to which plain loops are no slower than a call, and share no lock. */
  private static final int LOOP_WORK = 1100;

  /** Sets C to alpha·op(A)·op(B) + beta·C, and returns it. */
  public MatrixBuffer multiply(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    if ((long) a.data().length * c.columns() > LOOP_WORK) {
      backend.multiply(transpose, alpha, a, b, beta, c);
      return c;
    }
    return SmallProducts.multiply(transpose, alpha, a, b, beta, c);
  }

  /** Does the same, in single precision if the backend offers it and a rough product will do. */
  public MatrixBuffer multiply(
      boolean rough,
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    if (!rough || (long) a.data().length * c.columns() <= LOOP_WORK) {
      return multiply(transpose, alpha, a, b, beta, c);
    }
    backend.multiplyRoughly(transpose, alpha, a, b, beta, c);
    return c;
  }

  /** Returns A·B. */
  public MatrixBuffer times(MatrixBuffer a, MatrixBuffer b) {
    return multiply(Transpose.NEITHER, 1, a, b, 0, MatrixBuffer.zeros(a.rows(), b.columns()));
  }

  /** Returns Aᵀ·B. */
  public MatrixBuffer cross(MatrixBuffer a, MatrixBuffer b) {
    return multiply(Transpose.LEFT, 1, a, b, 0, MatrixBuffer.zeros(a.columns(), b.columns()));
  }

  /** Returns A·Bᵀ. */
  public MatrixBuffer outer(MatrixBuffer a, MatrixBuffer b) {
    return multiply(Transpose.RIGHT, 1, a, b, 0, MatrixBuffer.zeros(a.rows(), b.rows()));
  }

  /** Adds alpha·A·B to the sum, and returns it. */
  public MatrixBuffer accumulate(MatrixBuffer sum, double alpha, MatrixBuffer a, MatrixBuffer b) {
    return multiply(Transpose.NEITHER, alpha, a, b, 1, sum);
  }

  public MatrixBuffer exp(MatrixBuffer a) {
    return backend.exponential().of(a);
  }

  public MatrixBuffer inverse(MatrixBuffer a) {
    return backend.solve(a, MatrixBuffer.identity(a.rows(), a.rows()));
  }

  /** Returns Q·A·Qᵀ. */
  public MatrixBuffer fromBasis(MatrixBuffer q, MatrixBuffer a) {
    return outer(times(q, a), q);
  }

  /** Returns Qᵀ·A·Q. */
  public MatrixBuffer inBasis(MatrixBuffer q, MatrixBuffer a) {
    return cross(q, times(a, q));
  }

  /** Returns V·diag(values)·Vᵀ. */
  public MatrixBuffer spectralSum(MatrixBuffer vectors, double[] values) {
    return outer(Buffers.scaleColumns(vectors.copy(), values), vectors);
  }

  public double spectralNorm(MatrixBuffer a) {
    double[] squares = backend.symmetricEigen(cross(a, a)).values();
    return squares.length == 0 ? 0 : Math.sqrt(Math.max(0, squares[squares.length - 1]));
  }
}
