package org.stiefel4j;

import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.interpolation.ReducedOperators;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;

/**
 * Operators or coefficients as a function of the parameters, in the basis that {@link
 * FittedBasis#at} gives there.
 */
public final class Carried {
  private final FittedBasis basis;
  private final ReducedOperators operators;

  Carried(FittedBasis basis, ReducedOperators operators) {
    this.basis = basis;
    this.operators = operators;
  }

  /** Tells whether the values are complex, as they are if the frames or the matrices were. */
  public boolean isComplex() {
    return operators.field() == Field.COMPLEX;
  }

  /**
   * Returns the real value at a point.
   *
   * @param point one number for each parameter
   * @throws IllegalStateException if it is complex
   */
  public Matrix at(double... point) {
    if (isComplex()) {
      throw new IllegalStateException("The entries are complex. Use complexAt.");
    }
    return denseAt(point).parts();
  }

  /**
   * Returns the value as complex numbers.
   *
   * @param point one number for each parameter
   */
  public ComplexMatrix complexAt(double... point) {
    return denseAt(point).toComplex();
  }

  /**
   * Returns the value over its own field.
   *
   * @param point one number for each parameter
   */
  public DenseMatrix denseAt(double... point) {
    return operators
        .field()
        .dense(basis.stiefel.solving(() -> operators.combined(basis.shares(point))));
  }

  @Override
  public String toString() {
    return "Carried by " + basis;
  }
}
