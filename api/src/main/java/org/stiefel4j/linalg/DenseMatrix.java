package org.stiefel4j.linalg;

/** An immutable dense matrix, real or complex, for calls that take either. */
public sealed interface DenseMatrix permits Matrix, ComplexMatrix {
  /** Returns the matrix that has these {@link #parts}. Nothing is copied. */
  static DenseMatrix ofParts(Matrix parts, boolean complex) {
    return complex ? ComplexMatrix.ofInterleaved(parts) : parts;
  }

  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns. */
  int columns();

  /** Tells whether the entries are complex numbers, even if their imaginary parts are zero. */
  boolean isComplex();

  /**
   * Returns a real matrix itself, and of a complex one each real part followed by its imaginary
   * part.
   */
  Matrix parts();

  /** Returns the entries as complex numbers. */
  ComplexMatrix toComplex();

  /** Returns the transpose, with no entry conjugated. */
  DenseMatrix transposed();

  /** Returns the conjugate transpose. */
  DenseMatrix adjoint();
}
