package org.stiefel4j.internal.log;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * A request on St(p + r, p), from [I; 0] to a target [M; N]. A velocity there is [Ω; K].
 *
 * @param target must not be written
 */
public record ReducedPair(Algebra algebra, double beta, double tolerance, MatrixBuffer target) {
  public int p() {
    return target.columns();
  }

  public int r() {
    return target.rows() - target.columns();
  }

  /** Returns Y − X. */
  public MatrixBuffer chord() {
    return target.copy().addToDiagonal(-1);
  }

  /** Returns the same pair on other kernels, which may have a workspace. */
  public ReducedPair on(Algebra other) {
    return new ReducedPair(other, beta, tolerance, target);
  }

  /** Returns Y − exp(V). */
  public MatrixBuffer residualOf(MatrixBuffer velocity) {
    return Tangents.endpoint(algebra, beta, velocity).scale(-1).add(1, target);
  }
}
