package org.stiefel4j.internal.auto;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.log.Completion;
import org.stiefel4j.internal.log.Lbfgs;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.ReducedSolution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.linalg.MatrixBuffer;

/** Finds canonical geodesics by minimising ‖log W‖² over the completions W of the target. */
final class Descent {
  private static final int MEMORY = 20;
  private static final long SEED = 1;

  /** Updates for a restart; one that needs more is unlikely to end any shorter. */
  private static final int RESTART_UPDATES = 200;

  /** Updates without progress in the energy or the gradient, after which only rounding is left. */
  private static final int PATIENCE = 25;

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

  private static int restarts(Pair pair) {
    return Integer.getInteger("restarts", pair.r() <= 32 ? 4 : 1);
  }

  /** Runs L-BFGS to a stationary completion, or returns null after the given updates. */
  private static @Nullable ReducedSolution minimise(Completion start, Trace trace, int updates) {
    Pair pair = start.pair();
    Lbfgs memory = new Lbfgs(MEMORY);
    Completion current = start;
    double stride = 1;
    double leastSlope = Double.POSITIVE_INFINITY;
    for (int made = 0, idle = 0; idle < PATIENCE; made++) {
      MatrixBuffer gradient = current.gradient();
      double slope = gradient.norm();
      if (slope <= pair.tolerance() / 2) {
        return new ReducedSolution(pair, current.velocity());
      }
      if (made == updates) {
        break;
      }
      MatrixBuffer step = memory.step(gradient).scale(stride);
      step.scale(Math.min(1, Math.max(Math.sqrt(2), 1.5 * slope) / step.norm()));
      Completion next = current.turned(step);
      double noise = 1e-14 * (1 + current.energy());
      for (int retry = 0; retry < 3 && next.energy() > current.energy() + noise; retry++) {
        // The energy's curvature is at most one, so the last resort, a unit step, always descends.
        step = retry < 2 ? step.scale(0.25) : gradient.copy().scale(-1);
        next = current.turned(step);
      }
      // On concave ground the model has nothing to learn, and longer strides leave it sooner.
      stride =
          memory.learn(step, next.gradient().add(-1, gradient)) ? 1 : Math.min(2 * stride, 1e12);
      idle = slope < leastSlope || next.energy() < current.energy() - noise ? 0 : idle + 1;
      leastSlope = Math.min(leastSlope, slope);
      current = next;
      trace.update(slope, current.velocity());
    }
    return null;
  }
}
