package org.stiefel4j.internal.log;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.geometry.Span;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * What is asked of a pair: a geodesic under the metric β whose end is within the tolerance.
 *
 * @param hint what the solution of a nearby pair left to start from
 */
public record Request(
    Algebra algebra, double beta, double tolerance, Pair pair, @Nullable Hint hint, Effort effort) {
  public Request(Algebra algebra, double beta, double tolerance, Pair pair, @Nullable Hint hint) {
    this(algebra, beta, tolerance, pair, hint, Effort.FULL);
  }

  public Request with(double otherTolerance, Effort otherEffort) {
    return new Request(algebra, beta, otherTolerance, pair, hint, otherEffort);
  }

  /** Returns the same request of another pair. */
  public Request about(Pair other, @Nullable Hint start) {
    return new Request(algebra, beta, tolerance, other, start, effort);
  }

  /** Builds a basis for the pair, which costs several n-sized products. */
  public Span span() {
    return new Span(algebra, pair.x(), pair.y());
  }

  /** Returns the same problem for a target that is given by its coordinates. */
  public ReducedPair reducedTo(MatrixBuffer target) {
    return new ReducedPair(algebra.inCoordinates(), beta, tolerance, target);
  }
}
