package org.stiefel4j.internal.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.iterative.ConjugateGradients;
import org.stiefel4j.internal.iterative.Lbfgs;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Descends from one start to a mean or a median, by quasi-Newton steps on the weighted sum of the
 * logarithms. A median's steps start from its Hessian in a flat space, which sees how little nearly
 * collinear frames pull along their line.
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

  private static final double NEWTON_ACCURACY = 1e-4;
  private static final int MEMORY = 6;
  private static final int MOST_DIRECTIONS = 30;
  private static final int MOST_RETREATS = 30;

  /** No step is longer than this. */
  private static final double LONGEST = 1;

  private final Space space;
  private final Samples samples;
  private final Kernel kernel;
  private final Runnable onUpdate;
  private final Lbfgs memory = new Lbfgs(MEMORY);
  private final List<double[]> samplesTried = new ArrayList<>();
  private Point current;
  private int updates;

  /**
   * A candidate centre.
   *
   * @param downhill minus the gradient; at a sample, what is left of it by Vardi and Zhang's rule
   */
  record Point(
      Matrix frame, LogSum pull, MatrixBuffer downhill, double gradientNorm, double cost) {}

  CenterDescent(Space space, Samples samples, Kernel kernel, Matrix start, Runnable onUpdate) {
    this.space = space;
    this.samples = samples;
    this.kernel = kernel;
    this.onUpdate = onUpdate;
    current = at(start);
  }

  Point current() {
    return current;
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
      searchAlong(step.scale(Math.min(1, Math.min(LONGEST, 2 * current.pull().farthest) / length)));
    }
    return this;
  }

  private MatrixBuffer step() {
    UnaryOperator<MatrixBuffer> hessian = current.pull().hessian;
    MatrixBuffer plain = current.downhill().copy().scale(1 / current.pull().strength);
    UnaryOperator<MatrixBuffer> first =
        hessian != null && current.pull().resting == 0
            ? force -> solve(hessian, space.project(current.frame(), force))
            : force -> force.scale(1 / current.pull().strength);
    MatrixBuffer step =
        space.project(current.frame(), memory.step(current.downhill().copy().scale(-1), first));
    step = space.horizontal(current.frame(), step);
    if (space.inner(current.frame(), step, plain) > 0) {
      return step;
    }
    memory.forget();
    return plain;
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
    Point there = update(sample);
    if (there.cost() > current.cost() + noise()) {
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
    for (int retreats = 0; retreats < MOST_RETREATS; retreats++) {
      double slope = space.inner(current.frame(), step, current.downhill());
      Point next = update(space.exp(current.frame(), step));
      double fall = current.cost() - next.cost();
      // Where the costs are equal to rounding, the slopes still tell a step that overshot.
      double slopeThere =
          !space.symmetry().flipsColumns() || fall < noise()
              ? space.inner(next.frame(), space.project(next.frame(), step), next.downhill())
              : 0;
      if (fall > Math.max(noise(), 0.01 * slope)
          || (fall >= -noise() && slopeThere > -0.9 * slope)) {
        boolean smooth =
            retreats == 0 && space.norm(current.frame(), step) < current.pull().nearest / 4;
        if (!smooth
            || !memory.learn(step, Buffers.difference(current.downhill(), next.downhill()))) {
          memory.forget();
        }
        current = next;
        return;
      }
      // The tangents at the two ends meet where a kink would be; a parabola's minimum is as far.
      double meeting = (fall - slopeThere) / (slope - slopeThere);
      step.scale(meeting > 0 ? Math.max(1e-3, Math.min(0.5, meeting)) : 0.25);
    }
    throw unsettled();
  }

  /**
   * Returns how much of a change in cost may be rounding or, at a loose tolerance, the logarithms'
   * error.
   */
  private double noise() {
    return current.cost() * Math.min(1e-11, space.tolerance())
        + Math.max(1e-15, space.finer().tolerance() - 1e-11)
            * (kernel.median() ? 1 : Math.sqrt(current.cost()));
  }

  private Point update(Matrix frame) {
    if (updates == space.maxIterations()) {
      throw unsettled();
    }
    updates++;
    Point point = at(frame);
    onUpdate.run();
    return point;
  }

  private Unsettled unsettled() {
    return new Unsettled(
        kernel.median() ? "The median" : "The mean", updates, current.gradientNorm());
  }

  private Point at(Matrix frame) {
    LogSum pull = samples.pull(frame, kernel);
    MatrixBuffer downhill = space.project(frame, pull.sum(frame));
    double norm = space.norm(frame, downhill);
    double left = kernel.median() ? Math.max(0, norm - pull.resting) : norm;
    return new Point(
        frame,
        pull,
        downhill.scale(left == 0 ? 0 : left / norm),
        left,
        kernel.median() ? pull.distances : pull.squares / 2);
  }
}
