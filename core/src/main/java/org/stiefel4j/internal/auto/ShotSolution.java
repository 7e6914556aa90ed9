package org.stiefel4j.internal.auto;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.MatrixBuffer;

/** A shortest geodesic as p×p matrices: V = XΩ + (Y − XM)Φ⁻¹. */
final class ShotSolution implements Solution {
  private final Pair pair;
  private final MatrixBuffer state;
  private final double length;

  /** Held only until Φ⁻¹ is needed, which it never is for a distance. */
  private @Nullable Series series;

  private @Nullable MatrixBuffer inverse;

  ShotSolution(Pair pair, MatrixBuffer state, Series series, double length) {
    this.pair = pair;
    this.state = state;
    this.series = series;
    this.length = length;
  }

  Pair pair() {
    return pair;
  }

  MatrixBuffer state() {
    return state;
  }

  @Override
  public double length() {
    return length;
  }

  @Override
  public double lowerBound() {
    return length;
  }

  @Override
  public MatrixBuffer velocity() {
    Algebra algebra = pair.algebra();
    MatrixBuffer z = phiInverse();
    MatrixBuffer alongX = algebra.accumulate(omega().add(-1, z), -1, pair.offset(), z);
    return algebra.accumulate(algebra.times(pair.x(), alongX), 1, pair.y(), z);
  }

  /** Follows the velocity as it is returned, whose KᵀK comes from Y and not from the iteration. */
  @Override
  public double residual() {
    Algebra algebra = pair.algebra();
    MatrixBuffer offset = pair.offset();
    MatrixBuffer z = phiInverse();
    MatrixBuffer normalGram = algebra.cross(offset, offset).add(2, Buffers.sym(offset)).scale(-1);
    MatrixBuffer omega = omega();
    MatrixBuffer second =
        Buffers.sym(algebra.cross(omega, omega).add(1, algebra.inBasis(z, normalGram))).scale(-0.5);
    Series exact = new Series(algebra, pair.p());
    exact.expand(second.add(1, omega), 1e-16 * length);
    double along = exact.endpoint(omega).add(-1, offset).norm();
    MatrixBuffer drift = algebra.times(z, exact.phi()).addToDiagonal(-1);
    return Math.sqrt(along * along + Math.abs(drift.dot(algebra.times(normalGram, drift))));
  }

  private MatrixBuffer omega() {
    return Buffers.mix(1, 0, state, MatrixBuffer.zeros(pair.p(), pair.p()));
  }

  private MatrixBuffer phiInverse() {
    if (inverse == null) {
      inverse = pair.algebra().inverse(requireNonNull(series).phi());
      series = null;
    }
    return inverse;
  }
}
