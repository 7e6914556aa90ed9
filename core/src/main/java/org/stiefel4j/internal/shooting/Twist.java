package org.stiefel4j.internal.shooting;

import java.util.List;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.SkewSeries;

/**
 * What sets another metric apart in shooting. Its geodesic with velocity [Ω; K] is the canonical
 * one with [2βΩ; K], times the twist exp((1 − 2β)Ω).
 */
final class Twist {
  private final Algebra algebra;
  private final double beta;
  private final MatrixBuffer omega;

  /** (2βΩ)², which the series and the twist share. */
  private final MatrixBuffer square;

  private final MatrixBuffer canonical;

  /** The twist less the identity. */
  private final MatrixBuffer offset;

  Twist(Algebra algebra, double beta, int p) {
    this.algebra = algebra;
    this.beta = beta;
    omega = algebra.buffer(p, p);
    square = algebra.buffer(p, p);
    canonical = algebra.buffer(p, p);
    offset = algebra.buffer(p, p);
  }

  MatrixBuffer square() {
    return square;
  }

  /** Moves to the state Ω + (Ω² − T)/2, and returns the same for 2βΩ. */
  MatrixBuffer canonicalState(MatrixBuffer state) {
    double stretch = 2 * beta;
    Buffers.mix(1, 0, state, omega);
    algebra.multiply(Transpose.LEFT, -stretch * stretch, omega, omega, 0, square);
    double[] weights = {1, stretch - 1, (1 - 1 / (stretch * stretch)) / 2};
    return Passes.combine(canonical, weights, List.of(state, omega, square));
  }

  /** Turns M − E, in place, into M − E times the twist, which is found to the allowed error. */
  void apply(MatrixBuffer pairOffset, MatrixBuffer residual, double allowed) {
    try (var unused = algebra.scope()) {
      double factor = 1 - 2 * beta;
      MatrixBuffer exponent = Passes.combine(algebra.bufferLike(omega), factor, omega);
      MatrixBuffer squared =
          Passes.combine(algebra.bufferLike(omega), Math.pow(factor / (2 * beta), 2), square);
      SkewSeries.expMinusIdentity(algebra.overReals(), exponent, squared, allowed, offset);
      MatrixBuffer e = Passes.combine(exponent, 1, pairOffset, -1, residual);
      algebra.accumulate(Passes.combine(residual, 1, residual, -1, offset), -1, e, offset);
    }
  }

  /** Writes the twist's inverse times a matrix. */
  MatrixBuffer undo(MatrixBuffer a, MatrixBuffer into) {
    return algebra.multiply(Transpose.LEFT, 1, offset, a, 1, Buffers.assign(into, a));
  }

  /** Writes a matrix times the twist. */
  MatrixBuffer append(MatrixBuffer a, MatrixBuffer into) {
    return algebra.accumulate(Buffers.assign(into, a), 1, a, offset);
  }
}
