package org.stiefel4j;

import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;

/** A result that is one matrix, real or complex. */
public sealed interface DenseValue permits Frame, Tangent, Gradient, Partials {
  /** Returns the entries over their own field. */
  DenseMatrix dense();

  /** Tells whether the entries are complex numbers, even if their imaginary parts are zero. */
  default boolean isComplex() {
    return dense().isComplex();
  }

  /**
   * Returns the real entries.
   *
   * @throws IllegalStateException if they are complex
   */
  default Matrix matrix() {
    if (isComplex()) {
      throw new IllegalStateException("The entries are complex. Use complexMatrix().");
    }
    return dense().parts();
  }

  /** Returns the entries as complex numbers. */
  default ComplexMatrix complexMatrix() {
    return dense().toComplex();
  }
}
