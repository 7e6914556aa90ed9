package org.stiefel4j.internal.log;

/** A logarithm method. */
@FunctionalInterface
public interface Solver {
  /** Returns a geodesic that reaches the pair's second frame, or throws {@link Unsolved}. */
  Solution solve(Pair pair, Trace trace);
}
