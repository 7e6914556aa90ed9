package org.stiefel4j.internal.log;

import org.stiefel4j.linalg.MatrixBuffer;

/** The geodesic from a frame to itself. */
public record ZeroSolution(Pair pair) implements Solution {
  @Override
  public double length() {
    return 0;
  }

  @Override
  public MatrixBuffer velocity() {
    return MatrixBuffer.zeros(pair.x().rows(), pair.p());
  }

  @Override
  public double residual() {
    return 0;
  }

  @Override
  public double lowerBound() {
    return 0;
  }
}
