package org.stiefel4j.internal.log;

import org.stiefel4j.linalg.MatrixBuffer;

/** A geodesic that joins a pair. Everything but its length is computed on demand. */
public interface Solution {
  double length();

  /** Returns the n×p velocity. */
  MatrixBuffer velocity();

  /** Returns ‖exp(V) − Y‖, measured by following the velocity. */
  double residual();

  /** Returns a lower bound on the distance to the point reached: the length itself, if proved. */
  double lowerBound();

  default boolean provedShortest() {
    return lowerBound() >= length();
  }
}
