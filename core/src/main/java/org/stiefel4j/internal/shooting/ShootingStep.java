package org.stiefel4j.internal.shooting;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Passes;

/**
 * The approximate Newton step of shooting, from the slopes of its equation at one typical angle.
 */
final class ShootingStep {
  /** The slope in Ω is not believed below this. */
  private static final double LEAST_SLOPE = 0.3;

  private final Algebra algebra;

  /** 2β, which is one for the canonical metric. */
  private final double stretch;

  /** The typical angle, from the mean diagonal entry of XᵀY. */
  private final double angle;

  /** The inverse slopes, for frames that all turn by that angle. */
  private final double skewGain;

  private final double symmetricGain;

  ShootingStep(Algebra algebra, double beta, MatrixBuffer offset, MatrixBuffer scratch) {
    this.algebra = algebra;
    stretch = 2 * beta;
    int p = offset.rows();
    angle = Math.max(1e-9, Angles.acos(1 + Buffers.trace(offset) / p));
    symmetricGain = angle / Math.sin(angle);
    // Only the part of the angle that leaves the span flattens the slope in Ω.
    double inside = Buffers.mix(1, 0, offset, scratch).dot(scratch) / p * symmetricGain;
    skewGain = skewGainAt(Math.sqrt(Math.max(1e-18, angle * angle - inside)));
  }

  private double skewGainAt(double angle) {
    double slope =
        stretch * (1 + Math.sin(2 * angle) / (2 * angle)) / 2 + (1 - stretch) * Math.cos(angle);
    return 1 / Math.max(LEAST_SLOPE, slope);
  }

  double angle() {
    return angle;
  }

  /** Writes the first state; Ω + (Ω² − T)/2 is XᵀY − I up to third order. */
  void guess(MatrixBuffer offset, MatrixBuffer state) {
    Buffers.mix(skewGainAt(angle), Math.pow(angle / 2 / Math.sin(angle / 2), 2), offset, state);
  }

  /** Writes the change of state that a small change of XᵀY asks for. */
  MatrixBuffer follow(MatrixBuffer change, MatrixBuffer into) {
    return Buffers.mix(skewGain, symmetricGain, change, into);
  }

  /** Returns the change in the trace of the state that a residual asks for. */
  double ofTrace(MatrixBuffer residual) {
    return symmetricGain * Buffers.trace(residual);
  }

  /**
   * Divides the residual, which is overwritten, by the slopes, and takes out what the symmetric
   * step does at first order in Ω. The given block is the generator's, 2βΩ.
   */
  MatrixBuffer step(MatrixBuffer skewPart, MatrixBuffer residual, MatrixBuffer step) {
    Buffers.mix(0, symmetricGain, residual, step);
    if (stretch == 1) {
      algebra.multiplyOverField(
          angle > 1e-3, Transpose.NEITHER, -2.0 / 3, skewPart, step, 1, residual);
    } else {
      try (var unused = algebra.scope()) {
        MatrixBuffer coupling = algebra.bufferLike(step);
        algebra.multiplyOverField(
            angle > 1e-3, Transpose.NEITHER, 1 / stretch, skewPart, step, 0, coupling);
        residual.add(stretch / 3 - 1, coupling);
        step.add(1 - stretch, Buffers.mix(0, 1, coupling, coupling));
      }
    }
    return Passes.combine(step, 1, step, 1, Buffers.mix(skewGain, 0, residual, residual));
  }
}
