package org.stiefel4j.internal.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.stiefel4j.internal.alignment.Grassmann;
import org.stiefel4j.internal.auto.Auto;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.iterative.ConjugateGradients;
import org.stiefel4j.internal.iterative.Lbfgs;
import org.stiefel4j.internal.log.Effort;
import org.stiefel4j.internal.samples.Fidelity;
import org.stiefel4j.internal.samples.Kernel;
import org.stiefel4j.internal.samples.LogSum;
import org.stiefel4j.internal.samples.Samples;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Descends from one start to a mean or a median, by quasi-Newton steps on the weighted sum of the
 * logarithms, which are only as accurate as the next step needs. A median's steps start from its
 * Hessian in a flat space, which sees how little nearly collinear frames pull along their line.
 */
final class CenterDescent {
  /**
   * A step this short moves no column. Very close frames reach it first, as their directions are
   * noisy.
   */
  private static final double RESOLUTION = 1e-15;

  private static final int FEW_FRAMES = 100;

  /** A share of the mean distance. */
  private static final double CLOSE = 1e-2;

  private static final int MEMORY = 8;
  private static final double NEWTON_ACCURACY = 1e-4;
  private static final int MOST_DIRECTIONS = 30;
  private static final int MOST_RETREATS = 30;

  /** No step is longer than this, unless the plain mean of the logarithms is. */
  private static final double LONGEST = 1;

  /** A step must gain this share of what its slope promised, or end with less than the second. */
  private static final double LEAST_FALL = 0.01;

  private static final double MOST_OVERSHOOT = 0.9;

  /** A retreat keeps between these shares of a step; the last is for one that taught nothing. */
  private static final double LEAST_RETREAT = 1e-3;

  private static final double MOST_RETREAT = 0.5;
  private static final double BLIND_RETREAT = 0.25;

  /** A median's cost is smooth only over this share of the way to the nearest frame. */
  private static final double SMOOTH = 0.25;

  /** The frames' forms are searched fully at this gradient, before the last digits are spent. */
  private static final double NEARLY_SETTLED = 1e-3;

  /** Nearer frames have no rival forms under any symmetry. */
  private static final double NEAR = Math.PI / 4;

  /** If so many full passes have each upset the descent, every later pass is a full one. */
  private static final int MOST_UPSETS = 3;

  private final Space space;
  private final Samples samples;
  private final Kernel kernel;
  private final Runnable onUpdate;
  private final Lbfgs memory = new Lbfgs(MEMORY);
  private final List<double[]> samplesTried = new ArrayList<>();
  private Point current;
  private double lastGradient;
  private int updates;
  private boolean alwaysFull;
  private boolean holding;

  /**
   * A candidate centre.
   *
   * @param downhill minus the gradient; at a sample, what is left of it by Vardi and Zhang's rule
   */
  record Point(
      Matrix frame,
      LogSum pull,
      MatrixBuffer downhill,
      double gradientNorm,
      double cost,
      Fidelity fidelity) {
    /** Returns the same point in other coordinates, from which no step can be taken. */
    Point movedTo(Matrix other) {
      return new Point(other, pull, downhill, gradientNorm, cost, fidelity);
    }

    /** Tells whether a frame is too far from it for it to be the only centre for certain. */
    boolean isScattered(Space space) {
      return pull.farthest >= Math.max(Kernel.COINCIDENT, space.uniqueRadius(frame));
    }
  }

  /** Takes what the first pass needs; if that holds the frames' forms, so does every rough one. */
  CenterDescent(Samples samples, Kernel kernel, Matrix start, Fidelity first, Runnable onUpdate) {
    this.samples = samples;
    this.kernel = kernel;
    this.onUpdate = onUpdate;
    space = samples.space().ofHorizontals();
    alwaysFull = samples.isExact() || !(space.method() instanceof Auto);
    holding = first.effort() == Effort.HOLD;
    current = at(start, alwaysFull ? Fidelity.FULL : first);
  }

  Point current() {
    return current;
  }

  int updates() {
    return updates;
  }

  /** Descends to the space's tolerance, and returns a point that a full pass has confirmed. */
  Point finish() {
    holding = false;
    if (!current.fidelity().isFull()
        && current.pull().farthest > NEAR
        && space.tolerance() < NEARLY_SETTLED / 100) {
      run(NEARLY_SETTLED, point -> false);
      confirm();
    }
    for (int upsets = 0; ; upsets++) {
      alwaysFull |= upsets == MOST_UPSETS;
      run(space.tolerance(), point -> false);
      if (current.fidelity().isFull()) {
        return current;
      }
      confirm();
    }
  }

  private void confirm() {
    double before = current.gradientNorm();
    current = at(current.frame(), Fidelity.FULL);
    if (current.gradientNorm() > 2 * before + space.tolerance()) {
      memory.forget();
    }
  }

  /** Descends until the gradient is below the goal, or until the caller has seen enough. */
  CenterDescent run(double goal, Predicate<Point> enough) {
    while (current.gradientNorm() > goal && !enough.test(current)) {
      MatrixBuffer step = step();
      double length = space.norm(current.frame(), step);
      if (mayEndAtSample(length) && trySample()) {
        continue;
      }
      if (length <= RESOLUTION * Math.sqrt(step.columns()) * (kernel.median() ? 4 : 1)) {
        break;
      }
      double longest =
          Math.min(
              Math.max(LONGEST, kernel.median() ? 0 : current.gradientNorm()),
              2 * current.pull().farthest);
      searchAlong(step.scale(Math.min(1, longest / length)));
    }
    return this;
  }

  /** The memory works on tangents whose plain dot product is the metric. */
  private MatrixBuffer step() {
    Matrix frame = current.frame();
    UnaryOperator<MatrixBuffer> hessian = current.pull().hessian;
    UnaryOperator<MatrixBuffer> first =
        hessian != null && current.pull().resting == 0
            ? force -> space.flattened(frame, solve(hessian, space.unflattened(frame, force)))
            : kernel.median() ? force -> force.scale(1 / current.pull().strength) : null;
    MatrixBuffer gradient = space.flattened(frame, current.downhill()).copy().scale(-1);
    MatrixBuffer step = space.unflattened(frame, memory.step(gradient, first));
    if (space.inner(frame, step, current.downhill()) > 0) {
      return step;
    }
    memory.forget();
    return current.downhill().copy().scale(1 / current.pull().strength);
  }

  /** Returns the Newton step for a force, or as much of it as a step may be long. */
  private MatrixBuffer solve(UnaryOperator<MatrixBuffer> hessian, MatrixBuffer force) {
    Matrix frame = current.frame();
    ConjugateGradients.Model model =
        new ConjugateGradients.Model() {
          @Override
          public void hessian(MatrixBuffer direction, MatrixBuffer into) {
            Buffers.assign(into, hessian.apply(direction));
          }

          @Override
          public double inner(MatrixBuffer a, MatrixBuffer b) {
            return space.inner(frame, a, b);
          }
        };
    double goal = NEWTON_ACCURACY * space.norm(frame, force);
    return ConjugateGradients.solve(
            model,
            force.scale(-1),
            new ConjugateGradients.Stopping(goal, LONGEST, 0, MOST_DIRECTIONS, true),
            () -> MatrixBuffer.zeros(force.rows(), force.columns()))
        .move();
  }

  /**
   * Steps only creep towards a median that is one of the frames, so each near one is tried once.
   */
  private boolean trySample() {
    double[] entries = current.pull().nearestEntries;
    Matrix sample = Matrix.ofRowMajor(current.frame().rows(), current.frame().columns(), entries);
    double[] standard = space.symmetry().standardForm(space.algebra(), sample).toRowMajor();
    if (samplesTried.stream().anyMatch(tried -> isSame(tried, standard))) {
      return false;
    }
    samplesTried.add(standard);
    Point there = update(sample, Fidelity.FULL);
    if (there.cost() > current.cost() + noise(there)) {
      return false;
    }
    memory.forget();
    current = there;
    return true;
  }

  /**
   * Among many frames some is always nearer than a long step, so it must be closer still to count.
   */
  private boolean mayEndAtSample(double stepLength) {
    LogSum pull = current.pull();
    return stepLength > pull.nearest
        && (samples.count() <= FEW_FRAMES || pull.nearest < CLOSE * pull.distances);
  }

  private static boolean isSame(double[] first, double[] second) {
    return IntStream.range(0, first.length).allMatch(i -> Math.abs(first[i] - second[i]) < 1e-14);
  }

  private void searchAlong(MatrixBuffer step) {
    Fidelity fidelity = nextFidelity();
    for (int retreats = 0; retreats < MOST_RETREATS; retreats++) {
      double slope = space.inner(current.frame(), step, current.downhill());
      Point next = update(space.stepFrom(current.frame(), step), fidelity);
      double fall = current.cost() - next.cost();
      double noise = noise(next);
      // Where the costs are equal to rounding, the slopes still tell a step that overshot.
      double slopeThere = space.inner(next.frame(), step, next.downhill());
      if (fall > Math.max(noise, LEAST_FALL * slope)
          || (fall >= -noise && slopeThere > -MOST_OVERSHOOT * slope)) {
        learn(step, next, retreats);
        lastGradient = current.gradientNorm();
        current = next;
        return;
      }
      if (retreats == 1 && !(alwaysFull && current.fidelity().isFull())) {
        // The rough logarithms themselves may be at fault.
        alwaysFull = true;
        confirm();
        return;
      }
      // The tangents at the two ends meet where a kink would be; a parabola's minimum is as far.
      double meeting = (fall - slopeThere) / (slope - slopeThere);
      step.scale(
          meeting > 0 ? Math.max(LEAST_RETREAT, Math.min(MOST_RETREAT, meeting)) : BLIND_RETREAT);
    }
    throw unsettled();
  }

  private void learn(MatrixBuffer step, Point next, int retreats) {
    Matrix frame = next.frame();
    boolean smooth =
        !kernel.median()
            || (retreats == 0 && space.norm(frame, step) < SMOOTH * current.pull().nearest);
    MatrixBuffer change =
        Buffers.difference(
            space.flattened(current.frame(), current.downhill()),
            space.flattened(frame, next.downhill()));
    if (!smooth || !memory.learn(space.flattened(frame, step), change)) {
      memory.forget();
    }
  }

  /** A pass that is likely to be the last is a full one, so that it need not be repeated. */
  private Fidelity nextFidelity() {
    double gradient = current.gradientNorm();
    if (alwaysFull || gradient * gradient <= space.tolerance() * lastGradient) {
      return Fidelity.FULL;
    }
    Fidelity enough = Fidelity.after(gradient);
    return new Fidelity(
        // A direction's error is a logarithm's over its length.
        enough.tolerance() * (kernel.median() ? Math.min(1, current.pull().nearest) : 1),
        holding ? Effort.HOLD : enough.effort());
  }

  /** Returns how much of a change in cost may be rounding, or the logarithms' error. */
  private double noise(Point next) {
    double error =
        Math.max(
            space.finer().tolerance(),
            Math.max(current.fidelity().tolerance(), next.fidelity().tolerance()));
    return current.cost() * Math.min(1e-11, space.tolerance())
        + Math.max(1e-15, error - 1e-11) * (kernel.median() ? 1 : Math.sqrt(current.cost()))
        + (samples.isExact() ? Grassmann.costError(current.pull().farthest, kernel.median()) : 0);
  }

  private Point update(Matrix frame, Fidelity fidelity) {
    if (updates == space.maxIterations()) {
      throw unsettled();
    }
    updates++;
    Point point = at(frame, fidelity);
    onUpdate.run();
    return point;
  }

  private Unsettled unsettled() {
    return new Unsettled(
        kernel.median() ? "The median" : "The mean", updates, current.gradientNorm());
  }

  private Point at(Matrix frame, Fidelity fidelity) {
    LogSum pull = samples.pull(frame, kernel, fidelity);
    MatrixBuffer downhill = pull.sum(space, frame);
    double norm = space.norm(frame, downhill);
    double left = kernel.median() ? Math.max(0, norm - pull.resting) : norm;
    return new Point(
        frame,
        pull,
        downhill.scale(left == 0 ? 0 : left / norm),
        left,
        kernel.median() ? pull.distances : pull.squares / 2,
        fidelity);
  }
}
