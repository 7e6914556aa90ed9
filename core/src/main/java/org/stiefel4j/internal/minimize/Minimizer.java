package org.stiefel4j.internal.minimize;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.iterative.ConjugateGradients;
import org.stiefel4j.internal.iterative.Lbfgs;
import org.stiefel4j.internal.iterative.TrustRegion;
import org.stiefel4j.internal.log.Effort;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Descends by Riemannian L-BFGS, or in a trust region if the Hessian is exact, on values that are
 * only as accurate as the next step needs. It is a state that is asked for a point and told its
 * value, so a caller needs no callback: {@link #run} is only that loop.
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

  /** A point whose value is wanted. */
  public record Question(List<Matrix> point, Fidelity fidelity) {}

  private enum Purpose {
    MEASURE,
    SHORTCUT,
    STEP,
    TRUSTED_STEP
  }

  private final Evaluator<V> objective;
  private final Domain domain;
  private final Budget limits;
  private final Lbfgs memory;
  private @Nullable V current;
  private @Nullable Question asked;
  private Purpose purpose = Purpose.MEASURE;
  private MatrixBuffer step = MatrixBuffer.zeros(0, 0);
  private @Nullable TrustRegion region;
  private ConjugateGradients.@Nullable Step trusted;
  private double lastGradientNorm;
  private int retreats;
  private int updates;
  private boolean alwaysFull;
  private boolean holding;

  /**
   * Takes what the first value needs; if that holds the frames' representatives, so does every
   * rough one.
   */
  public Minimizer(
      Evaluator<V> objective, Domain domain, Budget limits, List<Matrix> start, Fidelity first) {
    this.objective = objective;
    this.domain = domain;
    this.limits = limits;
    memory = new Lbfgs(domain::memory, domain::inner);
    alwaysFull = limits.exact;
    holding = first.effort() == Effort.HOLD;
    asked = new Question(start, alwaysFull ? Fidelity.FULL : first);
  }

  /** Returns the lowest point so far, once a value has been told. */
  public V current() {
    return requireNonNull(current);
  }

  public int updates() {
    return updates;
  }

  /** Descends until the gradient norm is below the goal, or until the caller has seen enough. */
  public V run(double goal, Predicate<V> enough) {
    while (asked != null || !enough.test(current())) {
      Question question = ask(goal);
      if (question == null) {
        break;
      }
      tell(objective.at(question.point, question.fidelity));
    }
    return current();
  }

  public V run(double goal) {
    return run(goal, value -> false);
  }

  /** Descends to the tolerance, and returns a point that a full value has confirmed. */
  public V finish() {
    holding = false;
    // Other geodesics are looked for before the last digits are spent on these.
    boolean early = run(Double.MAX_VALUE).hasRivals() && limits.tolerance < Fidelity.SETTLED / 100;
    for (int upsets = early ? -1 : 0; ; upsets++) {
      alwaysFull |= upsets == Fidelity.MOST_UPSETS;
      if (run(upsets < 0 ? Fidelity.SETTLED : limits.tolerance).fidelity().isFull()) {
        if (upsets >= 0) {
          return current();
        }
      } else {
        measureFully();
      }
    }
  }

  /**
   * Returns the next point, or null if the gradient norm is below the goal or no step can be
   * resolved.
   *
   * @throws Unsettled if the updates have run out, or no lower point lies along the step
   */
  public @Nullable Question ask(double goal) {
    if (asked == null && !(current().gradientNorm() <= goal)) {
      propose(current());
    }
    if (asked != null
        && purpose != Purpose.MEASURE
        && (updates == limits.updates || retreats == MOST_RETREATS)) {
      throw new Unsettled(limits.subject, updates, current().gradientNorm());
    }
    return asked;
  }

  /** Takes the value at the point that was last asked for. */
  public void tell(V value) {
    asked = null;
    if (purpose == Purpose.MEASURE) {
      if (current != null && value.gradientNorm() > 2 * current.gradientNorm() + limits.tolerance) {
        memory.forget();
      }
      current = value;
      return;
    }
    updates++;
    limits.onUpdate.run();
    V from = current();
    double noise = from.noise(Math.max(from.fidelity().tolerance(), value.fidelity().tolerance()));
    if (purpose == Purpose.STEP) {
      judge(from, value, noise);
    } else if (purpose == Purpose.TRUSTED_STEP) {
      double fall = Double.isFinite(value.gradientNorm()) ? from.cost() - value.cost() : Double.NaN;
      requireNonNull(region).observe(requireNonNull(trusted), fall, noise);
      current = fall + noise > LEAST_FALL * requireNonNull(trusted).expectedFall() ? value : from;
    } else if (value.cost() <= from.cost() + noise) {
      memory.forget();
      current = value;
    }
  }

  /** Goes on from another point, with what has been learnt of the curvature. */
  public Minimizer<V> movedTo(V value) {
    asked = null;
    region = null;
    current = value;
    return this;
  }

  /** Measures the current point fully, as every later one will be. */
  public V inFull() {
    run(Double.MAX_VALUE);
    alwaysFull = true;
    measureFully();
    return run(Double.MAX_VALUE);
  }

  private void measureFully() {
    purpose = Purpose.MEASURE;
    asked = new Question(current().point(), Fidelity.FULL);
  }

  private void propose(V from) {
    retreats = 0;
    UnaryOperator<MatrixBuffer> hessian = from.hessian();
    if (hessian != null && from.isForeign()) {
      proposeInRegion(from, hessian);
      return;
    }
    step = direction(from);
    if (!(domain.inner(step, from.gradient()) < 0)) {
      memory.forget();
      step = direction(from);
    }
    double length = norm(step);
    if (!Double.isFinite(length)) {
      throw new Unsettled(limits.subject, updates, from.gradientNorm());
    }
    List<Matrix> shortcut = objective.shortcut(from, length);
    purpose = shortcut == null ? Purpose.STEP : Purpose.SHORTCUT;
    if (shortcut != null) {
      asked = new Question(shortcut, Fidelity.FULL);
    } else if (length > RESOLUTION * Math.sqrt(from.point().get(0).columns())) {
      step.scale(Math.min(1, from.longest() / length));
      asked = new Question(domain.moved(from.point(), step), nextFidelity(from));
    }
  }

  private MatrixBuffer direction(V from) {
    UnaryOperator<MatrixBuffer> hessian = from.hessian();
    UnaryOperator<MatrixBuffer> first =
        hessian == null ? from.preconditioner() : force -> newtonStep(from, hessian, force);
    first = first != null && from.isForeign() ? memory.fitted(first) : first;
    return domain.tangent(from.point(), memory.step(from.gradient(), first));
  }

  private void proposeInRegion(V from, UnaryOperator<MatrixBuffer> hessian) {
    region =
        region == null ? new TrustRegion(null, from.longest() / 2, 2 * from.longest()) : region;
    double gradientNorm = norm(from.gradient());
    // The model is solved more finely as the gradient falls, but never far beyond the tolerance.
    double least = limits.tolerance / from.gradientNorm() / 2;
    double share = Math.max(Math.min(0.1, Math.sqrt(from.gradientNorm())), least);
    ConjugateGradients.Model model = model(hessian, from.preconditioner());
    ConjugateGradients.Step found =
        region.step(model, from.gradient(), share * gradientNorm, 0, from.gradient().data().length);
    trusted = found;
    purpose = Purpose.TRUSTED_STEP;
    if (norm(found.move()) > RESOLUTION) {
      asked = new Question(domain.moved(from.point(), found.move()), Fidelity.FULL);
    }
  }

  private ConjugateGradients.Model model(
      UnaryOperator<MatrixBuffer> hessian, @Nullable UnaryOperator<MatrixBuffer> preconditioner) {
    return new ConjugateGradients.Model() {
      @Override
      public void hessian(MatrixBuffer direction, MatrixBuffer into) {
        Buffers.assign(into, hessian.apply(direction));
      }

      @Override
      public void precondition(MatrixBuffer gradient, MatrixBuffer into) {
        Buffers.assign(
            into, preconditioner == null ? gradient : preconditioner.apply(gradient.copy()));
      }

      @Override
      public double inner(MatrixBuffer a, MatrixBuffer b) {
        return domain.inner(a, b);
      }
    };
  }

  private MatrixBuffer newtonStep(V from, UnaryOperator<MatrixBuffer> hessian, MatrixBuffer force) {
    var stop =
        new ConjugateGradients.Stopping(
            NEWTON_ACCURACY * norm(force), from.longest(), 0, MOST_DIRECTIONS, true);
    MatrixBuffer gradient = domain.tangent(from.point(), force.scale(-1));
    return ConjugateGradients.solve(model(hessian, null), gradient, stop).move();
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

  private void judge(V from, V next, double noise) {
    double promised = -domain.inner(step, from.gradient());
    double left = -domain.inner(step, next.gradient());
    double fall = from.cost() - next.cost();
    // Where the costs are equal to rounding, the slopes still tell a step that overshot.
    if (Double.isFinite(fall + left)
        && (fall > Math.max(noise, LEAST_FALL * promised)
            || (fall >= -noise && left > -MOST_OVERSHOOT * promised))) {
      MatrixBuffer change =
          domain.carried(next.point(), Buffers.difference(next.gradient(), from.gradient()));
      if (norm(step) >= SMOOTH * from.kink() || !(memory.learn(step, change) || from.isForeign())) {
        memory.forget();
      }
      lastGradientNorm = from.gradientNorm();
      current = next;
    } else if (++retreats == 2 && !(alwaysFull && from.fidelity().isFull())) {
      // The rough values themselves may be at fault.
      alwaysFull = true;
      measureFully();
    } else {
      // The tangents at the two ends meet where a kink would be; a parabola's minimum is as far.
      double meeting = (fall - left) / (promised - left);
      step.scale(meeting > 0 ? Math.max(1e-3, Math.min(0.5, meeting)) : 0.25);
      asked = new Question(domain.moved(from.point(), step), next.fidelity());
    }
  }

  private double norm(MatrixBuffer a) {
    return Math.sqrt(Math.max(0, domain.inner(a, a)));
  }
}
