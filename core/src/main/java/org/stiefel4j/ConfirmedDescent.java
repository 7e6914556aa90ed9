package org.stiefel4j;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Minimum.Reason;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.minimize.Evaluator;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.minimize.Minimizer;
import org.stiefel4j.internal.minimize.Unsettled;
import org.stiefel4j.internal.samples.ForeignCost;
import org.stiefel4j.internal.samples.ForeignCost.Visited;
import org.stiefel4j.linalg.Matrix;

/**
 * A descent from one start, which succeeds only at a local minimum.
 *
 * <p>A small gradient is not enough, since a symmetric start stays symmetric and may end at a
 * saddle. So the first end is only a candidate. The descent is moved off it at random and goes on,
 * and the candidate stands if the cost comes back. The last digits are spent after that move, so
 * that they are spent once.
 */
final class ConfirmedDescent {
  static final String STOPPED = "The callback stopped it.";

  /** So many evaluations without a lower cost or a smaller gradient are a stall. */
  private static final int PATIENCE = 40;

  /** A gradient whose check gives more than this is wrong. */
  private static final double WRONG = 1e-2;

  /** The tolerance of the first candidate, and the share of its cost that may then still fall. */
  private static final double ROUGH = 1e-3;

  /** The tolerance is a share of at most so many times the cost's size. */
  private static final double COST_SLOPES = 10;

  /** A stall within so many roundings of the gradient is at the minimum. */
  private static final double STALL_ROUNDINGS = 100;

  /** A move that leaves the candidate's basin is shortened tenfold, at most so many times. */
  private static final int MOST_SHORTENINGS = 6;

  private final MinimumSearch search;
  private final Minimization options;
  private final RandomGenerator random;
  private int taken;
  private int idle;
  private boolean isTrialFinite;
  private double startNorm;
  private @Nullable Visited lowest;

  /** Where one leg of the descent ended, and why. */
  private record Leg(Minimizer<Visited> descent, Visited end, Reason reason) {
    boolean isCutShort() {
      return reason != Reason.CONVERGED && reason != Reason.STALLED;
    }
  }

  ConfirmedDescent(MinimumSearch search, Minimization options) {
    this.search = search;
    this.options = options;
    random = Buffers.seeded(~options.seed);
  }

  Minimum from(List<Matrix> start) {
    Visited first = search.newCost().at(start, Fidelity.FULL);
    if (!Double.isFinite(first.norm())) {
      return search.ended(
          first, Reason.NOT_FINITE, "The cost or its gradient is not finite at the start.");
    }
    first.owner().requireInvariant(first, random);
    lowest = first;
    startNorm = first.norm();
    double size = Math.abs(first.reading().cost()) / first.columnLength();
    double rough = Math.max(ROUGH, options.gradientTolerance);
    Leg leg = descend(fresh(first), rough, Math.max(startNorm, ROUGH * size));
    Visited candidate = leg.end;
    for (int shortenings = 0; !leg.isCutShort(); ) {
      if (shortenings > MOST_SHORTENINGS) {
        return stalled(leg);
      }
      // What a descent has learnt of the curvature is kept, unless it led to a stall.
      boolean goesOn = leg.reason == Reason.CONVERGED && leg.end.norm() > 0;
      Visited moved =
          (goesOn ? leg.end.owner() : search.newCost())
              .beside(candidate, Math.pow(0.1, shortenings), random);
      // A start at the minimum has no gradient to take a share of, so the move's stands in.
      isTrialFinite = Double.isFinite(moved.norm());
      Minimizer<Visited> onward = goesOn ? leg.descent.movedTo(moved) : fresh(moved);
      double reference = Math.max(startNorm, ROUGH * moved.norm());
      leg =
          isTrialFinite
              ? descend(onward, options.gradientTolerance, reference)
              : new Leg(onward, candidate, Reason.STALLED);
      double fall = candidate.reading().cost() - leg.end.reading().cost();
      double explained =
          leg.end.costRounding() + options.gradientTolerance * Math.abs(candidate.reading().cost());
      if (leg.isCutShort()) {
        break;
      } else if (fall > explained + ROUGH * Math.abs(candidate.reading().cost())) {
        candidate = leg.end;
      } else if (fall < -explained || !Double.isFinite(moved.norm())) {
        shortenings++;
      } else {
        String text = "The gradient fell below its tolerance, and a random move led no lower.";
        boolean isFlat = leg.end.norm() <= STALL_ROUNDINGS * leg.end.gradientRounding();
        return leg.reason == Reason.CONVERGED || isFlat
            ? search.ended(leg.end, Reason.CONVERGED, text)
            : stalled(leg);
      }
    }
    return search.ended(
        requireNonNull(lowest),
        leg.reason,
        switch (leg.reason) {
          case STEPS -> "The cap of " + taken + " steps was reached.";
          case TIME -> "The time limit was reached.";
          default -> STOPPED;
        });
  }

  /**
   * Returns the gradient that is small enough. A steep start would allow too much by itself, so the
   * cost's own size bounds it too: over a unit step, such a gradient norm changes the cost by a
   * small share.
   */
  private static double goal(Visited at, double tolerance, double reference) {
    double size = Math.abs(at.reading().cost()) / at.columnLength();
    return Math.max(tolerance * Math.min(reference, COST_SLOPES * size), at.gradientRounding());
  }

  private Minimizer<Visited> fresh(Visited from) {
    Minimizer.Budget unlimited =
        new Minimizer.Budget("The cost", 0, Integer.MAX_VALUE, true, () -> {});
    Evaluator<Visited> watched =
        (point, fidelity) -> {
          if (search.isOutOfTime() || idle++ >= PATIENCE + taken / 10) {
            throw new Unsettled(unlimited.subject(), taken, Double.NaN);
          }
          Visited there = from.owner().at(point, fidelity);
          isTrialFinite = Double.isFinite(there.norm());
          return there;
        };
    return new Minimizer<>(watched, from.owner(), unlimited, from);
  }

  private Leg descend(Minimizer<Visited> descent, double tolerance, double reference) {
    Visited here = descent.current();
    idle = 0;
    isTrialFinite = true;
    double leastCost = here.cost();
    double leastNorm = here.norm();
    while (here.norm() > goal(here, tolerance, reference)) {
      if (taken == options.maxSteps || search.isOutOfTime() || !advances(descent)) {
        Reason reason = search.isOutOfTime() ? Reason.TIME : Reason.STALLED;
        return new Leg(descent, here, taken == options.maxSteps ? Reason.STEPS : reason);
      }
      if (!descent.current().point().equals(here.point())) {
        here = descent.current();
        if (here.cost() < leastCost - 10 * here.noise(0) || here.norm() < 0.99 * leastNorm) {
          idle = 0;
          leastCost = Math.min(leastCost, here.cost());
          leastNorm = Math.min(leastNorm, here.norm());
        }
        taken++;
        lowest = here.reading().cost() <= requireNonNull(lowest).reading().cost() ? here : lowest;
        if (search.stopsAt(lowest)) {
          return new Leg(descent, here, Reason.CALLBACK);
        }
      }
    }
    return new Leg(descent, here, Reason.CONVERGED);
  }

  private static boolean advances(Minimizer<Visited> descent) {
    try {
      return descent.advance();
    } catch (Unsettled e) {
      return false;
    }
  }

  private Minimum stalled(Leg leg) {
    Visited best = requireNonNull(lowest);
    ForeignCost cost = leg.end.owner();
    double error = cost.gradientError(leg.end.point());
    if (Double.isNaN(error) || !isTrialFinite) {
      String text = "The cost or its gradient is not finite just beyond this point.";
      return search.ended(best, Reason.NOT_FINITE, text);
    }
    String check = "No step lowers the cost. Checked against differences, the gradient has";
    check += " a relative error of " + Checks.figure(error);
    // Differences of a cost in single precision say little near a minimum.
    if (error > WRONG && (!cost.isSingle() || leg.end.norm() > WRONG * startNorm)) {
      String verdict = ", so it is probably wrong, or the cost is not smooth.";
      return search.ended(best, Reason.WRONG_GRADIENT, check + verdict);
    }
    String size = "the gradient is " + Checks.figure(best.norm() / startNorm) + " of the start's.";
    return search.ended(
        best, Reason.STALLED, check + ", so rounding in the cost is the likely cause; " + size);
  }
}
