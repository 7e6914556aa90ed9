package org.stiefel4j.internal.shooting;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.iterative.Anderson;
import org.stiefel4j.internal.log.Bounds;
import org.stiefel4j.internal.log.Convexity;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Solves the p×p equation E(2βΩ, T)·exp((1 − 2β)Ω) = XᵀY with products only. It lives in a
 * workspace, and hands out only new buffers.
 */
public final class Shooting {
  private static final int MEMORY = 6;

  /** Beyond these angles a shot is slower than descent, or cannot be proved unless it is short. */
  private static final double WIDEST_IF_SHORT = 2.2;

  private static final double WIDEST_IF_LONG = 1.45;

  /** A chord up to this suggests a length within the injectivity radius. */
  private static final double SHORT_CHORD = 2.75;

  private final Algebra algebra;
  private final Request request;
  private final MatrixBuffer offset;
  private final ErrorBudget budget = new ErrorBudget();
  private final Series series;
  private final ShootingStep correction;
  private final MatrixBuffer state;
  private final MatrixBuffer residual;
  private final MatrixBuffer step;
  private final double beta;
  private final double chord;
  private final double goal;
  private double length;

  /** The canonical metric has none. */
  private final @Nullable Twist twist;

  /** Set if groups of the target's columns may turn. */
  private final @Nullable BlockTurn turn;

  private record ShotHint(Matrix offset, Matrix state) implements Hint {}

  /** Takes the groups of the target's columns that may turn, if any may. */
  public Shooting(Algebra algebra, Request request, MatrixBuffer offset, @Nullable Blocks blocks) {
    this.algebra = algebra;
    this.request = request;
    turn = blocks == null ? null : new BlockTurn(algebra, blocks, offset);
    this.offset = turn == null ? offset : turn.offset();
    beta = request.beta();
    twist = beta == 0.5 ? null : new Twist(algebra, beta, offset.rows());
    series = new Series(algebra, offset.rows(), budget, twist == null ? null : twist.square());
    state = algebra.bufferLike(offset);
    residual = algebra.bufferLike(offset);
    step = algebra.bufferLike(offset);

    correction = new ShootingStep(algebra, beta, offset, step);
    chord = Math.sqrt(Math.max(0, -2 * Buffers.trace(offset)));
    // For close frames the distance itself is small, so the goal is relative to it.
    goal = Math.max(request.tolerance() * Math.min(1, chord), 1e-30);
  }

  /** No eigenvalue of sym(XᵀY) is below the cosine of the widest angle, so they foretell it. */
  public static boolean suits(Algebra algebra, Request request, MatrixBuffer offset) {
    boolean isShort = -2 * Buffers.trace(offset) < SHORT_CHORD * SHORT_CHORD;
    double room = 1 - Math.cos(isShort ? WIDEST_IF_SHORT : WIDEST_IF_LONG);

    if (-Buffers.trace(offset) < room) {
      return true;
    }
    try (var unused = algebra.scope()) {
      MatrixBuffer symmetric = Buffers.mix(0, 1, offset, algebra.bufferLike(offset));
      return symmetric.norm() < room || algebra.isPositive(symmetric, room);
    }
  }

  /** Tells whether it found a geodesic that is proved shortest; if not, the pair needs a search. */
  public boolean hits(Trace trace) {
    Schedule schedule = new Schedule(correction.angle(), start());
    Anderson anderson = new Anderson(Math.min(MEMORY, offset.data().length), algebra);
    while (schedule.goesOn()) {
      double size = evaluate(schedule);
      if (!(size < 2 * chord + 1)) {
        return false;
      }
      if (budget.provesWithin(size, goal) && budget.coversGram(algebra, series.gram())) {
        return isShortest();
      }
      trace.update(size);
      anderson.advance(state, correction.step(series.omega(), residual, step));
      schedule.observe(size);
    }
    return false;
  }

  /** Finds the residual at the current state, and returns its norm. */
  private double evaluate(Schedule schedule) {
    double enough = goal / budget.amplification();
    Precision precision = schedule.next(enough);
    MatrixBuffer own = turn == null ? state : turn.split(state);
    MatrixBuffer canonical = twist == null ? own : twist.canonicalState(own);
    if (!series.patch(canonical, schedule.patchLimit(enough))) {
      series.expand(canonical, precision);
    }
    series.residual(offset, residual);
    if (twist != null) {
      twist.apply(offset, residual, precision.tail() / 2);
      budget.charge(precision.tail() / 2);
    }
    return Math.sqrt(algebra.dot(residual, residual));
  }

  /** Sets the first state, and returns how far that is from a known one. */
  private double start() {
    if (request.hint() instanceof ShotHint nearby) {
      Passes.combine(residual, 1, offset, -1, Sharing.view(nearby.offset()));
      correction.follow(residual, state).add(1, Sharing.view(nearby.state()));
      return residual.norm();
    }
    correction.guess(offset, state);
    return chord;
  }

  private boolean isShortest() {
    // The last miss still holds a free correction of the trace.
    double trace = Buffers.trace(state) + correction.ofTrace(residual);
    double skewPart = algebra.dot(series.omega(), series.omega()) / (4 * beta * beta);
    double normal = -2 * trace - skewPart;
    length = Math.sqrt(Math.max(0, normal + beta * skewPart));
    if (budget.angle() > ErrorBudget.WIDEST_ANGLE) {
      return false;
    }
    if (Bounds.isWithinInjectivityRadius(beta, goal, length)) {
      return true;
    }
    if (beta < 0.5) {
      // Then the convexity bound must cover the twist too.
      double twisted = (1 / (2 * beta) - 1) * algebra.spectralBound(series.omega());
      return Math.max(budget.angle(), twisted) + 10 * goal <= Math.PI / 2;
    }
    // The geodesic is shortest if the canonical one that it twists is.
    return Bounds.isWithinInjectivityRadius(
            0.5, goal, Math.sqrt(normal + 2 * beta * beta * skewPart))
        || isConvex();
  }

  /**
   * Tests a sufficient condition for the convexity bound, ‖T‖₂·(1 − a·cot a) ≤ a², with room for
   * the difference between the iterate and the velocity that is returned.
   */
  private boolean isConvex() {
    double widest = budget.angle() + 10 * goal;
    if (widest <= Math.PI / 2) {
      return true;
    }
    double limit = widest * widest / (1 - Convexity.slope(widest)) - 10 * goal;
    return widest < Math.PI && algebra.isPositive(Passes.combine(step, -1, series.gram()), limit);
  }

  public Measure measure() {
    return new Measure(length, true, budget.angle() + 10 * goal);
  }

  /** Returns the turn of the target's groups that the geodesic ends with. */
  public MatrixBuffer change() {
    return requireNonNull(turn).change();
  }

  public MatrixBuffer velocity() {
    return request.pair().velocityRows(algebra, offset, omega(), normalFactor());
  }

  /** Copies what a solution needs out of the workspace. */
  public Solution keep() {
    return keep(request);
  }

  /** Keeps the solution for a request about the target as it was turned. */
  public Solution keep(Request about) {
    Matrix kept = offset.toMatrix();
    ShotHint hint = new ShotHint(kept, state.toMatrix());
    Matrix normal = normalFactor().toMatrix();
    return new ShotSolution(
        about, kept, omega().toMatrix(), normal, length, measure().widestAngle(), hint);
  }

  private MatrixBuffer omega() {
    return twist == null ? series.omega() : Passes.combine(step, 1 / (2 * beta), series.omega());
  }

  private MatrixBuffer normalFactor() {
    double accuracy = Math.max(1e-16, request.tolerance() / 20 / Math.max(0.1, budget.angle()));
    MatrixBuffer inverse = PhiInverse.of(algebra, series, budget.angle(), accuracy);
    return twist == null ? inverse : twist.undo(inverse, residual);
  }
}
