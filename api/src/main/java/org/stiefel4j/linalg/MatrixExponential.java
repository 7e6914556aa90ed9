package org.stiefel4j.linalg;

/** The exponential of a square matrix. */
@FunctionalInterface
public interface MatrixExponential {
  /**
   * Returns exp(A) in a new buffer.
   *
   * @throws LinearAlgebraException if the result overflows
   */
  MatrixBuffer of(MatrixBuffer a);
}
