package org.stiefel4j.internal.samples;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** A geodesic between embedded complex frames, with its true lengths. */
record ComplexSolution(Solution embedded) implements Solution {
  private static final double STRETCH = Field.COMPLEX.stretch();

  @Override
  public double length() {
    return embedded.length() / STRETCH;
  }

  @Override
  public MatrixBuffer velocity() {
    return Field.COMPLEX.restrict(embedded.velocity());
  }

  @Override
  public void addUpToVertical(double weight, MatrixBuffer sum) {
    embedded.addUpToVertical(weight, sum);
  }

  @Override
  public double lowerBound() {
    return embedded.lowerBound() / STRETCH;
  }

  @Override
  public boolean provedShortest() {
    return embedded.provedShortest();
  }

  @Override
  public Matrix coordinates() {
    return embedded.coordinates();
  }

  @Override
  public Matrix endFor(Matrix target) {
    return embedded.endFor(target);
  }

  @Override
  public @Nullable Hint hint() {
    return embedded.hint();
  }

  @Override
  public double residual() {
    return embedded.residual() / STRETCH;
  }
}
