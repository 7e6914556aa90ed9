package org.stiefel4j;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Orthonormal;
import org.stiefel4j.internal.Tangents;
import org.stiefel4j.internal.log.RotationLog;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Finds a mean or a median by steps along the weighted mean of the logarithms: Karcher's iteration,
 * or Weiszfeld's with Vardi and Zhang's rule at a sample. Barzilai-Borwein strides speed up both.
 */
final class CenterSearch {
  /** A frame this close is at the centre, and its direction is noise. */
  private static final double COINCIDENT = 1e-13;

  /**
   * A step this short moves no column. Very close frames reach it first, as their directions are
   * noisy.
   */
  private static final double RESOLUTION = 1e-15;

  private static final double LONGEST_STRIDE = 20;
  private static final double SHORTEST_STRIDE = 1e-3;

  private final Stiefel stiefel;
  private final List<Frame> frames;
  private final int[] used;
  private final double[] weights;
  private final boolean median;
  private final Spokes spokes;
  private final Set<Integer> samplesTried = new HashSet<>();

  /** A candidate, with the plain step from it and the sample that pulls on it most. */
  private record Point(
      Frame frame, Tangent step, double gradientNorm, double cost, double variance, int dominant) {}

  CenterSearch(Stiefel stiefel, List<Frame> frames, double[] weights, boolean median) {
    if (weights.length != frames.size()) {
      throw new IllegalArgumentException(
          "There are " + weights.length + " weights for " + frames.size() + " frames.");
    }
    for (int i = 0; i < weights.length; i++) {
      if (!(weights[i] >= 0 && Double.isFinite(weights[i]))) {
        throw new IllegalArgumentException(
            "Weight "
                + (i + 1)
                + " is "
                + weights[i]
                + ", but weights must be finite and not negative.");
      }
    }
    double largest = Arrays.stream(weights).max().orElse(0);
    if (largest == 0) {
      throw new IllegalArgumentException("Every weight is zero.");
    }
    double total = Arrays.stream(weights).map(weight -> weight / largest).sum();
    this.stiefel = stiefel;
    this.frames = frames;
    this.median = median;
    used = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    this.weights = Arrays.stream(used).mapToDouble(i -> weights[i] / largest / total).toArray();
    spokes = new Spokes(stiefel, frames);
  }

  Center run(Progress progress) {
    Point current = at(start());
    double stride = 1;
    int updates = 0;
    while (current.gradientNorm() > stiefel.tolerance()) {
      if (updates == stiefel.maxIterations() || stride < SHORTEST_STRIDE) {
        throw new ConvergenceException(
            median ? "The median" : "The mean", updates, current.gradientNorm());
      }
      // Weiszfeld's steps only creep towards a median that is one of the samples.
      boolean jump = current.dominant() >= 0 && samplesTried.add(current.dominant());
      if (!jump
          && current.step().entries().norm() <= RESOLUTION * Math.sqrt(current.frame().columns())) {
        break;
      }
      Point next =
          at(jump ? frames.get(current.dominant()) : stiefel.exp(current.step().times(stride)));
      if (next.cost()
          <= current.cost() * (1 + stiefel.tolerance())
              + 1e-15 * (median ? 1 : Math.sqrt(current.cost()))) {
        stride = jump ? 1 : nextStride(stride, current.step(), next.step());
        current = next;
      } else if (!jump) {
        stride = Math.min(1, stride / 2);
      }
      progress.update(++updates, 0);
    }
    return new Center(current.frame(), current.gradientNorm(), current.variance(), updates);
  }

  /** Returns the stride that would have cancelled the last step, were the steps linear. */
  private double nextStride(double stride, Tangent before, Tangent after) {
    double shrinkage =
        1 - before.entries().dot(after.entries()) / before.entries().dot(before.entries());
    double longest = Math.max(1, Math.min(LONGEST_STRIDE, 1 / stiefel.norm(after)));
    return shrinkage > 0 ? Math.max(0.1, Math.min(longest, stride / shrinkage)) : 1;
  }

  /** Returns the projected arithmetic mean, unless it is undefined or in the wrong component. */
  private Frame start() {
    Frame first = frames.get(used[0]);
    if (used.length <= 2) {
      return stiefel.connect(first, frames.get(used[used.length - 1])).at(1 - weights[0]);
    }
    MatrixBuffer sum = MatrixBuffer.zeros(first.rows(), first.columns());
    for (int i = 0; i < used.length; i++) {
      sum.add(weights[i], frames.get(used[i]).entries());
    }
    Algebra algebra = stiefel.algebra();
    MatrixBuffer polar = Orthonormal.polar(algebra, sum);
    return polar == null
            || (first.rows() == first.columns()
                && RotationLog.of(algebra, algebra.cross(first.entries(), polar)) == null)
        ? first
        : Frame.computed(algebra, polar);
  }

  private Point at(Frame frame) {
    List<Spokes.Spoke> logs = spokes.from(frame, used);
    double[] pulls = new double[used.length];
    double resting = 0;
    double cost = 0;
    double variance = 0;
    int strongest = 0;
    for (int i = 0; i < used.length; i++) {
      double length = logs.get(i).length();
      if (median && length <= COINCIDENT) {
        resting += weights[i];
      } else {
        pulls[i] = median ? weights[i] / length : weights[i];
      }
      strongest = pulls[i] > pulls[strongest] ? i : strongest;
      variance += weights[i] * length * length;
      cost += weights[i] * (median ? length : length * length);
    }
    Tangent pull =
        new Tangent(
            frame, Tangents.project(stiefel.algebra(), frame.entries(), Spokes.sum(logs, pulls)));
    double norm = stiefel.norm(pull);
    double gradientNorm = Math.max(0, norm - resting);
    double total = Arrays.stream(pulls).sum();
    Tangent step = gradientNorm == 0 ? pull : pull.times(gradientNorm / norm / total);
    return new Point(
        frame,
        step,
        gradientNorm,
        cost,
        variance,
        median && isDominant(logs, pulls, strongest, total) ? used[strongest] : -1);
  }

  /** Tells whether one sample, with its duplicates, pulls harder than all the rest together. */
  private static boolean isDominant(
      List<Spokes.Spoke> logs, double[] pulls, int sample, double total) {
    double reach = 1.001 * logs.get(sample).length();
    return 2
            * IntStream.range(0, pulls.length)
                .filter(i -> logs.get(i).length() <= reach)
                .mapToDouble(i -> pulls[i])
                .sum()
        > total;
  }
}
