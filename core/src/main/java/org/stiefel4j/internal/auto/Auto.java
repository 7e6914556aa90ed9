package org.stiefel4j.internal.auto;

import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;

/** The default method: a closed form, else shooting that proves its answer, else a search. */
public final class Auto implements Solver {
  /** A finer tolerance than this is not met by a formula for certain, so it must be checked. */
  private static final double ROUNDING = 1e-12;

  @Override
  public Solution solve(Pair pair, Trace trace) {
    if (ClosedForms.cover(pair)) {
      Solution spatial = pair.tolerance() < ROUNDING ? null : Spatial.solve(pair);
      return spatial != null ? spatial : checked(pair, ClosedForms.solve(pair));
    }
    if (pair.beta() != 0.5) {
      return checked(pair, MetricFamily.solve(pair, trace));
    }
    Solution near = Shooting.solve(pair, trace);
    return near != null ? near : checked(pair, Descent.shortest(pair, trace));
  }

  /** Shooting bounds its own error; these routes rest on factorisations, so they are followed. */
  private static Solution checked(Pair pair, Solution solution) {
    if (!(solution.residual() <= pair.tolerance())) {
      throw new Unsolved("rounding kept it from the tolerance");
    }
    return solution;
  }

  /** Tells whether a product XᵀY is all that a near pair needs. */
  public static boolean worksFromOffset(Pair pair) {
    return pair.beta() == 0.5 && !ClosedForms.cover(pair);
  }
}
