package org.stiefel4j.internal.log;

import org.stiefel4j.internal.dense.Determinants;
import org.stiefel4j.internal.geometry.Span;
import org.stiefel4j.linalg.MatrixBuffer;

/** A method that works in the pair's span, and whose answer is checked by following it. */
public abstract class ReducedSolver implements Solver {
  /** Returns the coordinates [Ω; K] once the method's own stopping test passes. */
  protected abstract MatrixBuffer velocity(ReducedPair pair, Trace trace);

  @Override
  public final Solution solve(Request request, Trace trace) {
    Span span = request.span();
    ReducedPair pair = request.reducedTo(span.coordinates());
    if (pair.r() == 0 && Determinants.isNegative(pair.target())) {
      throw new Unsolved(Unsolved.DISCONNECTED);
    }
    trace.workOn(pair);
    MatrixBuffer velocity = velocity(pair, trace);
    trace.standAt(velocity);

    // Methods stop on a step or a spectral norm, which bounds the residual only up to a factor.
    double allowed = 10 * Math.sqrt(pair.p()) * pair.tolerance();
    String failure = "it stopped at a point that is not the target";
    return ReducedSolution.checked(request, span, velocity, Verdict.OPEN, allowed, failure);
  }

  /** Ends the method at a step or a velocity so long that no iteration comes back from it. */
  protected static MatrixBuffer bounded(MatrixBuffer a) {
    if (!(a.norm() < 1e3)) {
      throw new Unsolved("it diverged");
    }
    return a;
  }
}
