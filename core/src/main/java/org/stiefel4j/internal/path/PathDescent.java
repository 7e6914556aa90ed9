package org.stiefel4j.internal.path;

import java.util.List;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.iterative.ConjugateGradients.Step;
import org.stiefel4j.internal.iterative.TrustRegion;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.MatrixBuffer;

/** Straightens a path of one degree by trust-region Newton steps on its energy. */
final class PathDescent {
  /** Updates without progress in the energy or the gradient, after which only rounding is left. */
  private static final int PATIENCE = 25;

  private static final int MOST_RESTORING_STEPS = 8;

  /**
   * Off a valley's floor, the curvature along it errs by a share of the gradient; this drowns it.
   */
  private static final double DAMPING = 0.03;

  /** Below the Euclidean metric that share grows as 1/β, up to this. */
  private static final double GREATEST_DAMPING = 0.2;

  /** Below this gradient the momentum is accurate enough to orient the path by. */
  private static final double ORIENTING_SLOPE = 0.03;

  /** The flattest turns seldom matter, so only a descent that drags on pays to resolve them. */
  private static final int FIRST_TURN_DIRECTIONS = 10;

  private static final int MORE_TURN_DIRECTIONS = 3;

  /** A step this many times longer than the gradient is one along a valley. */
  private static final double FLAT = 300;

  /** The target is nearly symmetric only if some direction leaves the span by less than this. */
  private static final double STILL = 5e-3;

  private final Algebra algebra;
  private final ReducedPair pair;
  private final Trace trace;
  private final double radius;
  private final double damping;
  private FramePath current;
  private FramePath trial;
  private FramePath spare;
  private boolean inValley;
  private int turnDirections = FIRST_TURN_DIRECTIONS;

  /** Takes whether a path of a lower degree has already met a valley. */
  PathDescent(Algebra algebra, ReducedPair pair, Lobatto rule, boolean inValley, Trace trace) {
    this.inValley = inValley;
    this.algebra = algebra;
    this.trace = trace;
    this.pair = pair;
    damping = Math.min(GREATEST_DAMPING, DAMPING / Math.min(1, pair.beta()));
    // A step of this norm moves every column of every frame by about half a radian.
    radius = Math.sqrt(pair.p() * (rule.count() - 2)) / 4;
    List<PathNode.NodeBuffers> scratch = FramePath.scratchFor(algebra, pair);
    current = new FramePath(algebra, pair, rule, scratch);
    trial = new FramePath(algebra, pair, rule, scratch);
    spare = new FramePath(algebra, pair, rule, scratch);
  }

  FramePath path() {
    return current;
  }

  boolean isInValley() {
    return inValley;
  }

  /**
   * Descends until the gradient is below the goal or the updates are spent. It stops early, and
   * says so, if the gradient fell tenfold in a Newton step that was shorter than {@code last}.
   */
  boolean run(double goal, double last, int updates) {
    TrustRegion region = new TrustRegion(algebra, radius / 4, 2 * radius);
    int reserve = Math.max(0, trace.remaining() - updates);
    double leastSlope = Double.POSITIVE_INFINITY;
    boolean wary = inValley || mayHaveValleys();
    boolean turning = inValley;
    for (int idle = 0; idle < PATIENCE; ) {
      double gradientNorm = current.gradientNorm();
      if (turning && gradientNorm < ORIENTING_SLOPE && gradientNorm > goal) {
        turning = orient(goal);
        gradientNorm = current.gradientNorm();
      }
      if (gradientNorm <= goal || trace.remaining() <= reserve) {
        return false;
      }
      trace.update(gradientNorm);
      try (var unused = algebra.scope()) {
        double own = wary && gradientNorm < ORIENTING_SLOPE ? damping * gradientNorm : 0;
        Step step = region.step(current, current.gradient, accuracyFor(gradientNorm, goal), own);
        double noise = 1e-14 * (1 + current.energy());
        double fall = Double.NEGATIVE_INFINITY;
        if (trial.moveTo(algebra.copy(current.points).add(1, step.move()))) {
          double acceptable = current.energy() + noise;
          restore(acceptable - 0.75 * step.expectedFall(), acceptable, goal, reserve);
          fall = current.energy() - trial.energy();
        }
        region.observe(step, fall, noise);
        if (step.exhausted() || step.move().norm() > (wary ? FLAT / 30 : FLAT) * gradientNorm) {
          inValley = true;
          wary = true;
          turning = true;
        }
        if (fall >= -noise) {
          takeTrial();
        }
        if (step.move().norm() < last
            && !step.reachedEdge()
            && current.gradientNorm() < gradientNorm / 10) {
          return true;
        }
        idle = gradientNorm < leastSlope || fall > noise ? 0 : idle + 1;
        leastSlope = Math.min(leastSlope, gradientNorm);
      }
    }
    return false;
  }

  /** Turns the path as a whole if that lowers its energy, and tells whether it did. */
  private boolean orient(double goal) {
    try (var unused = algebra.scope()) {
      PathRotation rotation = new PathRotation(algebra, pair, current.endMomentum);
      double gradientNorm = current.gradientNorm();
      rotation.minimise(Math.max(goal / 10, gradientNorm * gradientNorm / 100), turnDirections);
      turnDirections += MORE_TURN_DIRECTIONS;
      if (rotation.size() < gradientNorm
          || !trial.moveTo(rotation.applyTo(current))
          || trial.energy() > current.energy() + 1e-14 * (1 + current.energy())) {
        return false;
      }
      takeTrial();
      return true;
    }
  }

  private void takeTrial() {
    FramePath next = trial;
    trial = current;
    current = next;
  }

  /**
   * A direction that stays in the span leaves a path free to detour any way, if it detours at all.
   */
  private boolean mayHaveValleys() {
    try (var unused = algebra.scope()) {
      MatrixBuffer normal = algebra.rows(pair.target(), pair.p(), pair.r());
      MatrixBuffer along = algebra.rows(pair.target(), 0, pair.p());
      return !algebra.isPositive(algebra.outer(normal, normal), -STILL * STILL)
          && (pair.beta() > 1 || !algebra.isPositive(Buffers.mix(0, 1, along, along), 0.99));
    }
  }

  /** A force that is left over moves the velocity by up to 1/β times as much. */
  private double accuracyFor(double gradientNorm, double goal) {
    double finest = 1e-2 * Math.min(1, pair.beta());
    return Math.max(goal / 2, gradientNorm * Math.min(0.1, Math.max(finest, 0.3 * gradientNorm)));
  }

  /**
   * Near flipped signs the geodesics nearly form a family, and the energy has a flat, curved
   * valley, which any useful step leaves. This brings the trial back to its floor before it is
   * judged.
   */
  private void restore(double hoped, double acceptable, double goal, int reserve) {
    TrustRegion region = new TrustRegion(algebra, radius / 2);
    for (int made = 0; made < MOST_RESTORING_STEPS && trial.energy() > hoped; made++) {
      double gradientNorm = trial.gradientNorm();
      // Only a step that rose by climbing a steep wall can win its energy back.
      if (trace.remaining() <= reserve
          || trial.energy() - gradientNorm * gradientNorm
              > (trial.energy() > acceptable ? acceptable : hoped)) {
        return;
      }
      trace.update(gradientNorm);
      try (var unused = algebra.scope()) {
        double accuracy = Math.max(goal / 2, gradientNorm / 50);
        Step step = region.step(trial, trial.gradient, accuracy, damping * gradientNorm);
        if (!spare.moveTo(step.move().add(1, trial.points)) || spare.energy() >= trial.energy()) {
          return;
        }
        FramePath next = spare;
        spare = trial;
        trial = next;
      }
    }
  }
}
