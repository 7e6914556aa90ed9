package org.stiefel4j.internal.log;

import org.stiefel4j.linalg.MatrixBuffer;

/** A logarithm method. A caller who needs only part of a solution can spare it the rest. */
@FunctionalInterface
public interface Solver {
  /** Returns a geodesic that reaches the pair's second frame, or throws {@link Unsolved}. */
  Solution solve(Request request, Trace trace);

  /** Takes whether a proof is worth seeking; without that, one is reported only if it is free. */
  default Measure measure(Request request, Trace trace, boolean proof) {
    return Measure.of(solve(request, trace), proof);
  }

  /** Returns the velocity or, for a pair that has its upper rows, perhaps only those. */
  default MatrixBuffer velocity(Request request, Trace trace) {
    return solve(request, trace).velocity();
  }
}
