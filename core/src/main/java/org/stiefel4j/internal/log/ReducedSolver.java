package org.stiefel4j.internal.log;

import org.stiefel4j.linalg.MatrixBuffer;

/** A method that works in the pair's span, and whose answer is checked by following it. */
public abstract class ReducedSolver implements Solver {
  /** Returns the coordinates [Ω; K] once the method's own stopping test passes. */
  protected abstract MatrixBuffer velocity(Pair pair, Trace trace);

  @Override
  public final Solution solve(Pair pair, Trace trace) {
    if (pair.r() == 0 && RotationLog.of(pair.algebra(), pair.target()) == null) {
      throw Unsolved.disconnected();
    }
    MatrixBuffer velocity = velocity(pair, trace);
    trace.standAt(velocity);
    ReducedSolution solution = new ReducedSolution(pair, velocity);
    // Methods stop on a step or a spectral norm, which bounds the miss only up to such a factor.
    double allowed = 10 * Math.sqrt(pair.p()) * pair.tolerance();
    if (!(solution.residual() <= allowed)) {
      throw new Unsolved("it stopped at a point that is not the target");
    }
    return solution;
  }
}
