package org.stiefel4j.internal.minimize;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.iterative.ConjugateGradients;
import org.stiefel4j.internal.iterative.ConjugateGradients.Step;
import org.stiefel4j.internal.iterative.Lbfgs;
import org.stiefel4j.internal.iterative.TrustRegion;
import org.stiefel4j.internal.log.Effort;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Descends by Riemannian L-BFGS, or in a trust region if the Hessian is exact, on values that are
 * only as accurate as the next step needs.
 */
public final class Minimizer<V extends Value> {
  private static final int MOST_RETREATS = 30;

  /**
   * A step this short moves no column. Very close frames reach it first, as their directions are
   * noisy.
   */
  private static final double RESOLUTION = 4e-15;

  /** Newton's equation is solved to this share of the gradient, within so many directions. */
  private static final double NEWTON_ACCURACY = 1e-4;

  private static final int MOST_DIRECTIONS = 30;

  /**
   * A step must gain this share of what its gradient norm promised, or end with less than the
   * second.
   */
  private static final double LEAST_FALL = 0.01;

  private static final double MOST_OVERSHOOT = 0.9;

  /** A secant is learnt only over this share of the way to a kink. */
  private static final double SMOOTH = 0.25;

  /**
   * What bounds a descent.
   *
   * @param subject what is sought, such as "The mean"
   * @param tolerance the gradient norm at which it is finished
   * @param exact whether rough values are no cheaper than full ones
   */
  public record Budget(
      String subject, double tolerance, int updates, boolean exact, Runnable onUpdate) {}

  private final Evaluator<V> objective;
  private final Domain domain;
  private final Budget limits;
  private final Lbfgs memory;
  private V current;

  private @Nullable TrustRegion region;

  private double lastGradientNorm;

  private int updates;
  private boolean alwaysFull;
  private boolean holding;

  /**
   * Takes what the first value needs; if that holds the frames' representatives, so does every
   * rough one.
   */
  public Minimizer(
      Evaluator<V> objective, Domain domain, Budget limits, List<Matrix> start, Fidelity first) {
    this(objective, domain, limits, objective.at(start, limits.exact ? Fidelity.FULL : first));
  }

  public Minimizer(Evaluator<V> objective, Domain domain, Budget limits, V start) {
    this.objective = objective;
    this.domain = domain;
    this.limits = limits;
    memory = new Lbfgs(domain::memory, domain::inner);
    alwaysFull = limits.exact;
    holding = start.fidelity().effort() == Effort.HOLD;
    current = start;
  }

  /** Returns the lowest point so far. */
  public V current() {
    return current;
  }

  public int updates() {
    return updates;
  }

  /** Descends until the gradient norm is below the goal, or until the caller has seen enough. */
  public V run(double goal, Predicate<V> enough) {
    boolean moves = true;
    while (moves && !enough.test(current) && !(current.gradientNorm() <= goal)) {
      moves = advance();
    }
    return current;
  }

  public V run(double goal) {
    return run(goal, value -> false);
  }

  /** Descends to the tolerance, and returns a point that a full value has confirmed. */
  public V finish() {
    holding = false;
    // Other geodesics are looked for before the last digits are spent on these.
    boolean early = current.hasRivals() && limits.tolerance < Fidelity.SETTLED / 100;
    for (int upsets = early ? -1 : 0; ; upsets++) {
      alwaysFull |= upsets == Fidelity.MOST_UPSETS;
      if (!run(upsets < 0 ? Fidelity.SETTLED : limits.tolerance).fidelity().isFull()) {
        measureFully();
      } else if (upsets >= 0) {
        return current;
      }
    }
  }

  /** Goes on from another point, with what has been learnt of the curvature. */
  public Minimizer<V> movedTo(V value) {
    region = null;
    current = value;
    return this;
  }

  /** Measures the current point fully, as every later one will be. */
  public void inFull() {
    alwaysFull = true;
    measureFully();
  }

  private void measureFully() {
    V value = objective.at(current.point(), Fidelity.FULL);
    if (value.gradientNorm() > 2 * current.gradientNorm() + limits.tolerance) {
      memory.forget();
    }
    current = value;
  }

  /**
   * Tries one direction, and tells whether its step was long enough to be resolved.
   *
   * @throws Unsettled if the updates have run out, or no lower point lies along the step
   */
  public boolean advance() {
    V from = current;
    UnaryOperator<MatrixBuffer> hessian = from.hessian();
    if (hessian != null && from.isForeign()) {
      return advanceInRegion(from, hessian);
    }
    MatrixBuffer step = direction(from);
    if (!(domain.inner(step, from.gradient()) < 0)) {
      memory.forget();
      step = direction(from);
    }
    double length = norm(step);
    if (!Double.isFinite(length)) {
      throw unsettled();
    }
    List<Matrix> shortcut = objective.shortcut(from, length);
    boolean resolved = length > RESOLUTION * Math.sqrt(from.point().get(0).columns());
    if (shortcut != null) {
      V there = tried(shortcut, Fidelity.FULL);
      if (there.cost() <= from.cost() + noise(from, there)) {
        memory.forget();
        current = there;
      }
    } else if (resolved) {
      searchAlong(from, step.scale(Math.min(1, from.longest() / length)));
    }
    return resolved || shortcut != null;
  }

  private V tried(List<Matrix> point, Fidelity fidelity) {
    if (updates == limits.updates) {
      throw unsettled();
    }
    V value = objective.at(point, fidelity);
    updates++;
    limits.onUpdate.run();
    return value;
  }

  private Unsettled unsettled() {
    return new Unsettled(limits.subject, updates, current.gradientNorm());
  }

  private double noise(V from, V next) {
    return from.noise(Math.max(from.fidelity().tolerance(), next.fidelity().tolerance()));
  }

  private boolean advanceInRegion(V from, UnaryOperator<MatrixBuffer> hessian) {
    TrustRegion ball =
        region == null ? new TrustRegion(null, from.longest() / 2, 2 * from.longest()) : region;
    region = ball;
    // The model is solved more finely as the gradient falls, but never far beyond the tolerance.
    double least = limits.tolerance / from.gradientNorm() / 2;
    double goal =
        Math.max(Math.min(0.1, Math.sqrt(from.gradientNorm())), least) * norm(from.gradient());
    Model model = new Model(domain, hessian, from.preconditioner());
    Step step = ball.step(model, from.gradient(), goal, 0, from.gradient().data().length);
    if (!(norm(step.move()) > RESOLUTION)) {
      return false;
    }
    V next = tried(domain.moved(from.point(), step.move()), Fidelity.FULL);
    double fall = Double.isFinite(next.gradientNorm()) ? from.cost() - next.cost() : Double.NaN;
    ball.observe(step, fall, noise(from, next));
    current = fall + noise(from, next) > LEAST_FALL * step.expectedFall() ? next : from;
    return true;
  }

  private void searchAlong(V from, MatrixBuffer step) {
    Fidelity fidelity = nextFidelity(from);
    for (int retreats = 1; retreats <= MOST_RETREATS; retreats++) {
      V next = tried(domain.moved(from.point(), step), fidelity);
      double noise = noise(from, next);
      double promised = -domain.inner(step, from.gradient());
      double left = -domain.inner(step, next.gradient());
      double fall = from.cost() - next.cost();
      // Where the costs are equal to rounding, the slopes still tell a step that overshot.
      boolean level = fall >= -noise && left > -MOST_OVERSHOOT * promised;
      if (Double.isFinite(fall + left)
          && (level || fall > Math.max(noise, LEAST_FALL * promised))) {
        accept(from, step, next);
        return;
      }
      if (retreats == 2 && !(alwaysFull && from.fidelity().isFull())) {
        // The rough values themselves may be at fault.
        inFull();
        return;
      }
      // The tangents at the two ends meet where a kink would be; a parabola's minimum is as far.
      double meeting = (fall - left) / (promised - left);
      step.scale(meeting > 0 ? Math.max(1e-3, Math.min(0.5, meeting)) : 0.25);
    }
    throw unsettled();
  }

  private void accept(V from, MatrixBuffer step, V next) {
    MatrixBuffer change =
        domain.carried(next.point(), Buffers.difference(next.gradient(), from.gradient()));
    if (norm(step) >= SMOOTH * from.kink() || !(memory.learn(step, change) || from.isForeign())) {
      memory.forget();
    }
    lastGradientNorm = from.gradientNorm();
    current = next;
  }

  private MatrixBuffer direction(V from) {
    UnaryOperator<MatrixBuffer> hessian = from.hessian();
    UnaryOperator<MatrixBuffer> first =
        hessian == null ? from.preconditioner() : force -> newtonStep(from, hessian, force);
    first = first != null && from.isForeign() ? memory.fitted(first) : first;
    return domain.tangent(from.point(), memory.step(from.gradient(), first));
  }

  private record Model(
      Domain domain,
      UnaryOperator<MatrixBuffer> product,
      @Nullable UnaryOperator<MatrixBuffer> inverse)
      implements ConjugateGradients.Model {
    @Override
    public void hessian(MatrixBuffer direction, MatrixBuffer into) {
      Buffers.assign(into, product.apply(direction));
    }

    @Override
    public void precondition(MatrixBuffer gradient, MatrixBuffer into) {
      Buffers.assign(into, inverse == null ? gradient : inverse.apply(gradient.copy()));
    }

    @Override
    public double inner(MatrixBuffer a, MatrixBuffer b) {
      return domain.inner(a, b);
    }
  }

  private MatrixBuffer newtonStep(V from, UnaryOperator<MatrixBuffer> hessian, MatrixBuffer force) {
    var stop =
        new ConjugateGradients.Stopping(
            NEWTON_ACCURACY * norm(force), from.longest(), 0, MOST_DIRECTIONS, true);
    MatrixBuffer gradient = domain.tangent(from.point(), force.scale(-1));
    return ConjugateGradients.solve(new Model(domain, hessian, null), gradient, stop).move();
  }

  /** A value that is likely to be the last is a full one, so that it need not be repeated. */
  private Fidelity nextFidelity(V from) {
    if (alwaysFull
        || from.gradientNorm() * from.gradientNorm() <= limits.tolerance * lastGradientNorm) {
      return Fidelity.FULL;
    }
    Fidelity enough = Fidelity.after(from.gradientNorm());
    // The error of the direction to a kink is a logarithm's over its length.
    return new Fidelity(
        enough.tolerance() * Math.min(1, from.kink()), holding ? Effort.HOLD : enough.effort());
  }

  private double norm(MatrixBuffer a) {
    return Math.sqrt(Math.max(0, domain.inner(a, a)));
  }
}
