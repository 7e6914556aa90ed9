package org.stiefel4j.internal.log;

import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** The geodesic from a frame to itself. */
public record ZeroSolution(Pair pair) implements Solution {
  @Override
  public double length() {
    return 0;
  }

  @Override
  public MatrixBuffer velocity() {
    return MatrixBuffer.zeros(pair.from().rows(), pair.p());
  }

  @Override
  public double residual() {
    return 0;
  }

  @Override
  public double lowerBound() {
    return 0;
  }

  @Override
  public Matrix coordinates() {
    return Sharing.freeze(MatrixBuffer.zeros(pair.p() + pair.r(), pair.p()));
  }

  @Override
  public double widestAngle() {
    return 0;
  }
}
