package org.stiefel4j.internal.auto;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.Tangents;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Polygon;
import org.stiefel4j.internal.log.ReducedSolution;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.linalg.MatrixBuffer;

/** The default solver under metrics other than the canonical one. */
final class MetricFamily {
  private static final int NEWTON_UPDATES = 25;
  private static final int CORRECTOR_UPDATES = 5;
  private static final double CORRECTOR_GOAL = 1e-4;
  private static final double SMALLEST_STRIDE = 1.0 / 64;
  private static final int SLIDING_UPDATES = 100;
  private static final int SIDES = 8;
  private static final int SWEEPS_PER_ROUND = 8;
  private static final int ROUNDS = 30;

  private MetricFamily() {}

  static Solution solve(Pair pair, Trace trace) {
    ReducedSolution direct = isNear(pair) ? direct(pair, trace) : null;
    // No radius is proved above β = 1; there a geodesic is kept where the Euclidean one would be.
    if (direct != null
        && (direct.provedShortest()
            || (pair.beta() > 1 && direct.length() < Math.PI / pair.beta()))) {
      return direct;
    }
    MatrixBuffer canonical =
        pair.span()
            .coordinatesOf(
                new Auto()
                    .solve(new Pair(pair.algebra(), 0.5, 1e-8, pair.x(), pair.y()), trace)
                    .velocity());
    Tangents.projectCoordinates(canonical);
    ReducedSolution best = shorter(direct, continued(pair, canonical, trace));
    if (best == null) {
      MatrixBuffer slid =
          NewtonKrylov.slide(pair, canonical, pair.tolerance() / 2, SLIDING_UPDATES, trace);
      best = slid == null ? null : new ReducedSolution(pair, slid);
    }
    // The canonical geodesic is a path too, and a shortest geodesic cannot be longer than it.
    if (best == null || best.length() > Tangents.length(pair.beta(), canonical) + 1e-6) {
      best = shorter(best, straightened(pair, canonical, trace));
    }
    if (best == null) {
      throw new Unsolved(
          "neither continuation from the canonical geodesic nor straightening it converged");
    }
    return best;
  }

  private static boolean isNear(Pair pair) {
    return pair.algebra().backend().symmetricEigen(Buffers.top(pair.target())).values()[0] > -0.9;
  }

  private static @Nullable ReducedSolution direct(Pair pair, Trace trace) {
    Solution hint = pair.hint();
    MatrixBuffer start = hint == null ? pair.chord() : pair.span().coordinatesOf(hint.velocity());
    return polished(pair, Tangents.projectCoordinates(start), trace);
  }

  /** Follows the geodesic as β moves geometrically from 1/2 to its value. */
  private static @Nullable ReducedSolution continued(
      Pair pair, MatrixBuffer canonical, Trace trace) {
    MatrixBuffer velocity = canonical;
    MatrixBuffer slope = MatrixBuffer.zeros(canonical.rows(), canonical.columns());
    double done = 0;
    for (double stride = 0.25; done < 1; ) {
      stride = Math.min(stride, 1 - done);
      double beta = Math.pow(2 * pair.beta(), done + stride) / 2;
      MatrixBuffer next =
          NewtonKrylov.solve(
              pair,
              beta,
              velocity.copy().add(stride, slope),
              CORRECTOR_GOAL,
              CORRECTOR_UPDATES,
              trace);
      if (next != null) {
        slope = Buffers.difference(next, velocity).scale(1 / stride);
        velocity = next;
        done += stride;
        stride *= 1.5;
      } else if (stride > SMALLEST_STRIDE) {
        stride /= 2;
      } else {
        return null;
      }
    }
    return polished(pair, velocity, trace);
  }

  /** Shortens the canonical geodesic by leapfrog sweeps until Newton's method can take over. */
  private static @Nullable ReducedSolution straightened(
      Pair pair, MatrixBuffer canonical, Trace trace) {
    Polygon polygon =
        new Polygon(
            pair,
            SIDES,
            time -> Tangents.endpoint(pair.algebra(), 0.5, canonical.copy().scale(time)),
            MetricFamily::side);
    double longest = Tangents.length(pair.beta(), canonical) + 1e-6;
    ReducedSolution best = null;
    try {
      for (int round = 0; round < ROUNDS && (best == null || best.length() > longest); round++) {
        for (int i = 0; i < SWEEPS_PER_ROUND; i++) {
          polygon.sweep();
        }
        best = shorter(best, polished(pair, polygon.velocity(), trace));
      }
    } catch (Unsolved e) {
      // The caller may still hold a longer geodesic, which is better than none.
      return best;
    }
    return best;
  }

  private static Solution side(Pair pair, Trace trace) {
    Solution solution = direct(pair, trace);
    if (solution == null) {
      throw new Unsolved("a side of its polygon could not be joined");
    }
    return solution;
  }

  private static @Nullable ReducedSolution polished(Pair pair, MatrixBuffer start, Trace trace) {
    double goal =
        Math.min(pair.tolerance() / 2, Math.max(1e-13, pair.tolerance() * pair.chord().norm()));
    MatrixBuffer velocity =
        NewtonKrylov.solve(pair, pair.beta(), start, goal, NEWTON_UPDATES, trace);
    return velocity == null ? null : new ReducedSolution(pair, velocity);
  }

  private static @Nullable ReducedSolution shorter(
      @Nullable ReducedSolution first, @Nullable ReducedSolution second) {
    return first == null || (second != null && second.length() < first.length()) ? second : first;
  }
}
