package org.stiefel4j.linalg;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.internal.Cholesky;
import org.stiefel4j.linalg.internal.HermitianQr;
import org.stiefel4j.linalg.internal.Operands;
import org.stiefel4j.linalg.internal.SkewSeries;

/**
 * The kernels of one linear algebra library. To write one, extend {@link AbstractBackend}.
 *
 * <p>A backend is safe to call from many threads, never changes its inputs, and returns buffers
 * that the caller owns. Shapes that do not fit get an {@link IllegalArgumentException}, and so do
 * non-finite entries, except in {@link #multiply}, which does not scan its input. A kernel with no
 * answer throws {@link LinearAlgebraException}.
 */
public interface Backend {
  /** Returns the name by which users choose this backend. */
  String name();

  /** Returns the name and version of the library underneath. */
  String version();

  /** Tells whether the kernels run as native code. */
  default boolean isNative() {
    return false;
  }

  /** Says in one line what runs the kernels and, if native code was expected, why it does not. */
  default String description() {
    return "pure Java";
  }

  /**
   * Sets C to alpha·op(A)·op(B) + beta·C.
   *
   * <p>C must not share its array with A or B. When beta is zero its old entries are ignored, NaN
   * included.
   */
  void multiply(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c);

  /** Returns op(A)·op(B) in a new buffer. */
  default MatrixBuffer multiply(Transpose transpose, MatrixBuffer a, MatrixBuffer b) {
    MatrixBuffer c =
        MatrixBuffer.zeros(
            transpose.left() ? a.columns() : a.rows(), transpose.right() ? b.rows() : b.columns());
    multiply(transpose, 1, a, b, 0, c);
    return c;
  }

  /**
   * Sets C as {@code multiply} does, for a caller who needs op(A)·op(B) only to single precision,
   * and whose factors have entries within a float's range. Override it if that is faster.
   */
  default void multiplyRoughly(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    multiply(transpose, alpha, a, b, beta, c);
  }

  /** Factorises a matrix of any shape and rank. */
  Qr qr(MatrixBuffer a);

  /**
   * Returns the X with A·X = B.
   *
   * @throws LinearAlgebraException if A is singular to working precision
   */
  MatrixBuffer solve(MatrixBuffer a, MatrixBuffer b);

  /** Diagonalises the symmetric part of a square matrix. */
  SymmetricEigen symmetricEigen(MatrixBuffer a);

  /**
   * Returns the eigenvalues alone of the symmetric part of a square matrix, ascending. Override it
   * if that is faster.
   */
  default double[] symmetricEigenvalues(MatrixBuffer a) {
    return symmetricEigen(a).values();
  }

  /**
   * Diagonalises a Hermitian matrix in its real form, in which an entry a + bi is the block [a b;
   * −b a]. Each eigenvalue comes twice, and the vectors are in that form too. Override it if the
   * library has complex routines.
   */
  default SymmetricEigen hermitianEigen(MatrixBuffer a) {
    double scale = Math.max(Operands.scaleOf(a, "The eigenproblem"), Double.MIN_NORMAL);
    SymmetricEigen scaled = HermitianQr.of(this, a.copy().scale(1 / scale));
    MatrixBuffer.wrap(1, a.rows(), scaled.values()).scale(scale);
    return scaled;
  }

  /**
   * Tells whether A + shift·I is positive definite, for the symmetric A with this lower triangle.
   * It is not if it holds NaN.
   */
  default boolean isPositiveDefinite(MatrixBuffer a, double shift) {
    Operands.orderOf(a, "Cholesky's factorisation");
    return Cholesky.factor(this, a.copy().addToDiagonal(shift), false) != null;
  }

  /**
   * Returns L⁻¹ for the Cholesky factor of the symmetric A = L·Lᵀ with this lower triangle, or null
   * unless A is positive definite.
   */
  default @Nullable MatrixBuffer inverseCholesky(MatrixBuffer a) {
    Operands.orderOf(a, "Cholesky's factorisation");
    return Cholesky.factor(this, a.copy(), true);
  }

  /** Finds the singular values and vectors of a matrix of any shape and rank. */
  Svd svd(MatrixBuffer a);

  /** Finds the real Schur form of a square matrix. */
  Schur schur(MatrixBuffer a);

  /** Returns this backend's matrix exponential. */
  MatrixExponential exponential();

  /**
   * Returns exp(B) − I for a skew matrix. Leaving out the identity keeps the relative accuracy of a
   * small rotation. The default is a series of this backend's products.
   *
   * @param allowed the Frobenius norm of an error that the caller accepts, beside rounding
   */
  default MatrixBuffer skewExponentialMinusIdentity(MatrixBuffer b, double allowed) {
    Operands.orderOf(b, "The skew exponential");
    return SkewSeries.expMinusIdentity(this, b, allowed);
  }

  /** Returns this backend's solver of Sylvester equations. */
  SylvesterSolver sylvester();

  /**
   * Asks the kernels to stay on their callers' threads, for callers that fill the cores themselves.
   * This is a hint, and it affects every user of the backend until it is closed.
   */
  default ThreadLimit limitThreads() {
    return () -> {};
  }
}
