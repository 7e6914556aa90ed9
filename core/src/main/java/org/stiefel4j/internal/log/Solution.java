package org.stiefel4j.internal.log;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * A geodesic that joins a pair. It outlives its solve, so it holds immutable matrices and never a
 * buffer, which a workspace might lend again.
 */
public interface Solution {
  double length();

  /** Returns the n×p velocity in a new buffer. */
  MatrixBuffer velocity();

  /**
   * Adds a multiple of the velocity to a sum, perhaps with a part that only changes X's
   * representative.
   */
  default void addUpToVertical(double weight, MatrixBuffer sum) {
    sum.add(weight, velocity());
  }

  /** Follows the velocity, and returns how far from the target it ends. */
  double residual();

  /** Returns a lower bound on the distance to the point that it reaches. */
  double lowerBound();

  default boolean provedShortest() {
    return lowerBound() >= length();
  }

  /** Returns the velocity as [Ω; K], in some orthonormal basis that starts with X. */
  Matrix coordinates();

  /** Returns a bound on the angles of the generator, or infinity if none came for free. */
  default double widestAngle() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the frame that the geodesic ends at, given the one that was asked for. */
  default Matrix endFor(Matrix target) {
    return target;
  }

  default @Nullable Hint hint() {
    return null;
  }
}
