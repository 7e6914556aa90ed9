package org.stiefel4j.internal.auto;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.log.Completion;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.ReducedSolution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;

/** Finds canonical geodesics by minimising ‖log W‖² over the completions W of the target. */
final class Descent {

  private static final long SEED = 1;

  /** Updates for a restart; one that needs more is unlikely to end any shorter. */
  private static final int RESTART_UPDATES = 100;

  /** Updates without progress in the energy or the gradient, after which only rounding is left. */
  private static final int PATIENCE = 15;

  private Descent() {}

  /** Descends from the nearest completion, then from random ones until a result is proved. */
  static ReducedSolution shortest(Pair pair, Trace trace) {
    Completion start = Completion.nearest(pair);
    ReducedSolution best = minimise(start, trace, trace.remaining() / 2 + 1);
    RandomGenerator random = Buffers.seeded(SEED);
    for (int restart = 0;
        trace.remaining() > 0
            && (best == null || (restart < restarts(pair) && !best.provedShortest()));
        restart++) {
      Completion from =
          start.turned(
              Buffers.skew(Buffers.gaussian(pair.r(), pair.r(), random))
                  .scale(4 / Math.sqrt(pair.r())));
      ReducedSolution found =
          minimise(
              from,
              trace,
              best == null ? trace.remaining() : Math.min(RESTART_UPDATES, trace.remaining()));
      if (found != null && (best == null || found.length() < best.length() - 1e-9)) {
        best = found;
      }
      if (best == null && restart == 3) {
        break;
      }
    }
    if (best == null) {
      throw new Unsolved(
          trace.remaining() == 0
              ? "it reached the cap on updates"
              : "rounding kept it from the tolerance");
    }
    return best;
  }

  /** Restarts seldom find a shorter geodesic, and their cost grows as p³. */
  private static int restarts(Pair pair) {
    return pair.r() <= 32 ? 6 : pair.r() <= 128 ? 1 : 0;
  }

  /**
   * Takes trust-region Newton steps to a stationary completion, or returns null after the given
   * updates.
   */
  private static @Nullable ReducedSolution minimise(Completion start, Trace trace, int updates) {
    Pair pair = start.pair();
    double enough = pair.tolerance() / 2;
    // A step of this norm turns every plane by one radian.
    double widest = Math.sqrt(pair.r());
    double radius = widest;
    double leastSlope = Double.POSITIVE_INFINITY;
    Completion current = start;
    for (int made = 0, idle = 0; current.gradient().norm() > enough; made++) {
      if (made == updates || idle == PATIENCE) {
        return null;
      }
      double slope = current.gradient().norm();
      double noise = 1e-14 * (1 + current.energy());
      NewtonModel.Step step = new NewtonModel(current, enough).stepInside(radius);
      Completion next = current.turned(step.turn());
      double fall = current.energy() - next.energy();
      double agreement = (fall + noise) / (step.expectedFall() + noise);
      if (agreement < 0.25) {
        radius = step.turn().norm() / 4;
      } else if (agreement > 0.75 && step.reachedEdge()) {
        radius = Math.min(2 * widest, 2 * radius);
      }
      // The energy's curvature is at most one, so a unit gradient step always descends.
      current = fall >= -noise ? next : current.turned(current.gradient().scale(-1));
      idle = slope < leastSlope || fall > noise ? 0 : idle + 1;
      leastSlope = Math.min(leastSlope, slope);
      trace.update(slope, current.velocity());
    }
    return new ReducedSolution(pair, current.velocity());
  }
}
