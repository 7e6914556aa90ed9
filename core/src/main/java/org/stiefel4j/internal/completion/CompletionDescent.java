package org.stiefel4j.internal.completion;

import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.iterative.ConjugateGradients.Step;
import org.stiefel4j.internal.iterative.TrustRegion;
import org.stiefel4j.internal.log.Completion;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.Sharing;

/** Finds a canonical geodesic by Newton steps on ‖log W‖² over the completions W of the target. */
final class CompletionDescent {
  /** Updates without progress in the energy or the gradient, after which only rounding is left. */
  private static final int PATIENCE = 15;

  /** The gradient after a Newton step is about this share of the step's square. */
  private static final double CONTRACTION = 0.03;

  /** Corrections in the last planes; more would cost as much as new planes do. */
  private static final int MOST_CORRECTIONS = 2;

  /** The error in a residual, as a share of the residual that is small enough. */
  private static final double MISS_ERROR = 0.05;

  /** A step this many times longer than the gradient is one along a valley. */
  private static final double FLAT = 100;

  private static final int MOST_RESTORING_STEPS = 3;

  /**
   * Once the energy is level to rounding, a gradient so many times the least shows that a step has
   * left a valley's floor. The next is damped by so many gradients, and so goes straight back.
   */
  private static final double OFF_FLOOR = 3;

  private static final double SETTLING = 1e3;

  private final Algebra algebra;
  private final ReducedPair pair;
  private final Trace trace;
  private final double enough;
  private Completion current;
  private Completion spare;

  /**
   * A stationary completion. It is valid until the next descent.
   *
   * @param target the form of the target that the velocity reaches
   * @param last the last completion whose planes were found
   * @param turn the step from there
   * @param distance how far the logarithm moved in that step
   */
  record LocalMinimum(
      Matrix velocity, Matrix target, Completion last, Matrix turn, double distance) {
    double length() {
      return Tangents.length(0.5, Sharing.view(velocity));
    }
  }

  CompletionDescent(Algebra algebra, ReducedPair pair, Completion start, Trace trace) {
    this.algebra = algebra;
    this.pair = pair;
    this.trace = trace;
    enough = pair.tolerance() / 2;
    current = start;
    spare = start.copy();
  }

  /** Returns the completion that the next descent starts from, to be moved. */
  Completion position() {
    return current;
  }

  /**
   * Returns null if the given updates do not reach a stationary completion, or if the veto finds
   * from a completion and its next step that descent is not worth going on.
   */
  @Nullable LocalMinimum run(int updates, BiPredicate<Completion, Step> veto) {
    // A step of this norm turns every plane by one radian.
    TrustRegion region =
        new TrustRegion(algebra, Math.sqrt(pair.target().rows() - current.first()));
    double leastSlope = Double.POSITIVE_INFINITY;
    boolean level = false;
    int reserve = trace.remaining() - updates;
    for (int idle = 0; idle < PATIENCE; ) {
      try (var unused = algebra.scope()) {
        MatrixBuffer gradient = current.gradient();
        double gradientNorm = gradient.norm();
        if (gradientNorm <= enough) {
          MatrixBuffer velocity = current.velocity();
          MatrixBuffer target = target();
          if (!reaches(residual(velocity, target).norm(), pair.tolerance())) {
            break;
          }
          return minimum(velocity, target, gradient.scale(0), 0);
        }
        if (trace.remaining() <= reserve) {
          break;
        }
        trace.update(gradientNorm);
        NewtonModel model = new NewtonModel(algebra, current, pair.p());
        double damping =
            level && gradientNorm > OFF_FLOOR * leastSlope ? SETTLING * gradientNorm : 0;
        Step step = region.step(model, gradient, goalFor(gradientNorm), damping);
        if (veto.test(current, step)) {
          return null;
        }
        LocalMinimum found = isLast(step) ? finish(model, region, step.move(), reserve) : null;
        if (found != null) {
          return found;
        }
        double noise = 1e-14 * (1 + current.energy());
        spare.turn(current, step.move());
        if (current.blocks() != null && step.move().norm() > FLAT * gradientNorm) {
          restore(current.energy() - 0.75 * step.expectedFall() + noise);
        }
        double fall = current.energy() - spare.energy();
        region.observe(step, fall, noise);
        level = Math.abs(fall) <= noise;
        if (fall < -noise) {
          // The energy's curvature is at most one, so a unit gradient step always descends.
          spare.turn(current, gradient.scale(-1));
        }
        Completion next = spare;
        spare = current;
        current = next;
        idle = gradientNorm < leastSlope || fall > noise ? 0 : idle + 1;
        leastSlope = Math.min(leastSlope, gradientNorm);
      }
    }
    trace.standAt(current.velocity().copy());
    return null;
  }

  /**
   * Where groups and completion can turn together almost for free, the energy has a curved valley,
   * which any useful step leaves. This brings the trial back to its floor before it is judged.
   */
  private void restore(double hoped) {
    for (int made = 0; made < MOST_RESTORING_STEPS && spare.energy() > hoped; made++) {
      try (var unused = algebra.scope()) {
        MatrixBuffer gradient = spare.gradient();
        double gradientNorm = gradient.norm();
        NewtonModel own = new NewtonModel(algebra, spare, pair.p());
        TrustRegion unit = new TrustRegion(algebra, 1);
        spare.turn(spare, unit.step(own, gradient, gradientNorm / 100, gradientNorm).move());
      }
    }
  }

  /** Solving the model more finely than it holds would be wasted. */
  private double goalFor(double gradientNorm) {
    return Math.max(
        enough / 4,
        gradientNorm * Math.min(0.1, gradientNorm * (CONTRACTION / 3 + gradientNorm / 10)));
  }

  /** Tells whether the step and one correction should reach the target. */
  private boolean isLast(Step step) {
    double size = step.move().norm();
    return !step.reachedEdge() && size < 0.1 && Math.pow(CONTRACTION * size, 2) * size < enough;
  }

  /**
   * Takes the step to first order, and corrects the velocity by its endpoint, all in the planes at
   * hand. Returns null if that does not reach the target.
   */
  private @Nullable LocalMinimum finish(
      NewtonModel model, TrustRegion region, MatrixBuffer turn, int reserve) {
    MatrixBuffer velocity = current.velocity();
    MatrixBuffer change = model.logChange(turn);
    double distance = change.norm();
    if (!(distance < 0.2)) {
      return null;
    }
    model.addColumns(change, velocity);
    MatrixBuffer target = turned(target(), turn);
    double before = distance;
    for (int made = 0; ; made++) {
      try (var unused = algebra.scope()) {
        MatrixBuffer residual = residual(velocity, target);
        double size = residual.norm();
        if (reaches(size, enough)) {
          return minimum(velocity, target, turn, distance + 10 * distance * distance);
        }
        // Each correction should gain as much as the last did.
        double reachable = size * Math.pow(2 * size / before, MOST_CORRECTIONS - made);
        if (!(reachable < enough) || trace.remaining() <= reserve) {
          break;
        }
        trace.update(size);
        MatrixBuffer moved = model.logChangeToward(residual);
        MatrixBuffer gradient = model.lowerBlock(moved, algebra.bufferLike(turn));
        Step step = region.step(model, gradient, Math.max(enough, size * size / before) / 3, 0);
        if (step.reachedEdge() || step.move().norm() > distance / 4) {
          break;
        }
        model.addColumns(moved.add(1, model.logChange(step.move())), velocity);
        turned(target, step.move());
        before = size;
      }
    }
    return null;
  }

  /** Returns the form of the target that the completion has; if it can turn, in a new buffer. */
  private MatrixBuffer target() {
    return current.blocks() == null
        ? pair.target()
        : algebra.block(current.rotation(), 0, 0, pair.target().rows(), pair.p());
  }

  /** Moves the target, in place, by its own share of a turn. */
  private MatrixBuffer turned(MatrixBuffer target, MatrixBuffer turn) {
    if (current.blocks() != null) {
      MatrixBuffer own = algebra.block(turn, 0, 0, pair.p(), pair.p());
      algebra.accumulate(target, 1, algebra.copy(target), algebra.skewExpMinusIdentity(own, 1e-16));
    }
    return target;
  }

  private LocalMinimum minimum(
      MatrixBuffer velocity, MatrixBuffer target, MatrixBuffer turn, double distance) {
    return new LocalMinimum(
        velocity.toMatrix(), target.toMatrix(), current, turn.toMatrix(), distance);
  }

  private boolean reaches(double residual, double goal) {
    return residual + MISS_ERROR * enough <= goal;
  }

  /** Returns Y − exp(V). */
  private MatrixBuffer residual(MatrixBuffer velocity, MatrixBuffer target) {
    MatrixBuffer end = algebra.bufferLike(target);
    algebra.skewExpColumns(Tangents.generator(0.5, velocity), MISS_ERROR * enough, end);
    return Passes.combine(end, -1, end, 1, target);
  }
}
