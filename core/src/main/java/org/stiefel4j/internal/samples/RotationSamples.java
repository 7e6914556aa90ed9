package org.stiefel4j.internal.samples;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Quaternions;
import org.stiefel4j.internal.geometry.RelativeRotation;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.Sharing;

/** Orientations in space, kept as quaternions. */
final class RotationSamples extends ListedSamples {
  /**
   * Frames in one part of a pass; a fixed number, so that the sums do not depend on the threads.
   */
  private static final int PART = 1024;

  /** Three sums of the axes, then six of their products, for the Hessian. */
  private static final int SUMS = 9;

  /** The numbers that are kept of one logarithm. */
  private static final int LOG = 5;

  private final double[] quaternions;
  private final double[][] scratch;

  private final RotationGroup rotations;
  private final double scale;

  RotationSamples(RotationGroup rotations, List<Matrix> frames, int[] places, double[] weights) {
    super(rotations, frames, places, weights);
    this.rotations = rotations;
    scale = rotations.scale;
    quaternions = Quaternions.of(frames);
    scratch = new double[parts()][0];
  }

  /** Returns the nearest centre to a frame, and sets the turn from it. */
  private int visit(RelativeRotation turn, double[] centers, int i) {
    int cell = 0;
    double best = 0;
    for (int c = 0; c < centers.length && centers.length > 4; c += 4) {
      double cosine = turn.cosine(centers, c, quaternions, 4 * i);
      cell = cosine > best ? c : cell;
      best = Math.max(best, cosine);
    }
    turn.set(centers, cell, quaternions, 4 * i);
    return cell / 4;
  }

  private record Sums(List<LogSum> logs, double[] axes) {
    Sums plus(Sums other) {
      return new Sums(LogSum.mergeEach(logs, other.logs), Vectors.sumOf(axes, other.axes));
    }
  }

  private int start(int part) {
    return (int) ((long) part * weights.length / parts());
  }

  private int parts() {
    return Math.min(256, (weights.length + PART - 1) / PART);
  }

  @Override
  public List<LogSum> logSums(List<Matrix> centers, Loss loss, Fidelity fidelity) {
    double[] hubs = Quaternions.of(centers);
    boolean single = centers.size() == 1 && Double.isInfinite(loss.reach());
    IntFunction<Sums> sumPart =
        part -> {
          List<LogSum> own = Lists.map(centers, c -> new LogSum(loss, false));
          double[] axes =
              single
                  ? sumAround(hubs, loss.hasKinks(), part, own.get(0))
                  : sum(hubs, loss, part, own);
          return new Sums(own, axes);
        };
    Sums total = space.sum(frames.get(0), parts(), sumPart, Sums::plus);
    double[] s = total.axes;
    for (int c = 0, at = 0; c < centers.size(); c++, at += SUMS) {
      MatrixBuffer sum = Quaternions.velocity(centers.get(c), s[at], s[at + 1], s[at + 2]);
      total.logs.get(c).addVelocity(1, sum.data());
    }
    total.logs.get(0).hessian = loss.hasKinks() ? medianHessian(centers.get(0), s) : null;
    return total.logs;
  }

  private double[] sum(double[] hubs, Loss loss, int part, List<LogSum> logSums) {
    RelativeRotation sweep = rotations.turn();
    double[] sums = new double[SUMS * logSums.size()];
    double leastCosine = loss.reach() < Math.PI * scale ? Math.cos(loss.reach() / scale / 2) : -1;
    for (int i = start(part), to = start(part + 1); i < to; i++) {
      int cell = visit(sweep, hubs, i);
      if (Math.abs(sweep.w) < leastCosine) {
        continue;
      }
      double sine = sweep.sine();
      double angle = sweep.angle(sine);
      double pull = logSums.get(cell).count(weights[i], scale * angle);
      double factor = Math.copySign(pull * angle / (sine + Double.MIN_NORMAL), sweep.w);
      sums[SUMS * cell] += factor * sweep.x;
      sums[SUMS * cell + 1] += factor * sweep.y;
      sums[SUMS * cell + 2] += factor * sweep.z;
    }
    return sums;
  }

  /**
   * Sums for one mean or median. The angles come first, in a loop whose steps do not wait for each
   * other, and the sums then stay in registers.
   */
  private double[] sumAround(double[] hub, boolean median, int part, LogSum logSum) {
    int from = start(part);
    int to = start(part + 1);
    if (scratch[part].length == 0) {
      scratch[part] = new double[LOG * (to - from)];
    }
    double[] logs = logarithms(hub, from, to, scratch[part]);
    double x = 0;
    double y = 0;
    double z = 0;
    double weight = 0;
    double distances = 0;
    double squares = 0;
    double widest = 0;
    for (int i = from, at = 0; i < to; i++, at += LOG) {
      double angle = logs[at + 3];
      double moment = weights[i] * angle;
      x += moment * logs[at];
      y += moment * logs[at + 1];
      z += moment * logs[at + 2];
      weight += weights[i];
      distances += moment;
      squares += moment * angle;
      widest = angle > widest ? angle : widest;
    }
    logSum.weight = weight;
    logSum.squaredWeights = Passes.dot(weights, weights, from, to);
    logSum.strength = weight;
    logSum.distances = scale * distances;
    logSum.squares = scale * scale * squares;
    logSum.farthest = scale * widest;
    return median
        ? sumDirections(logs, from, to, logSum)
        : new double[] {x, y, z, 0, 0, 0, 0, 0, 0};
  }

  /** Returns each frame's unit axis, its angle, and the cotangent of half that. */
  private double[] logarithms(double[] hub, int from, int to, double[] logs) {
    RelativeRotation sweep = rotations.turn();
    for (int i = from, at = 0; i < to; i++, at += LOG) {
      double cosine = sweep.set(hub, 0, quaternions, 4 * i);
      double sine = sweep.sine();
      double inverse = 1 / (sine + Double.MIN_NORMAL);
      double signed = Math.copySign(inverse, sweep.w);
      logs[at] = signed * sweep.x;
      logs[at + 1] = signed * sweep.y;
      logs[at + 2] = signed * sweep.z;
      logs[at + 3] = sweep.angle(sine);
      logs[at + 4] = cosine * inverse;
    }
    return logs;
  }

  private double[] sumDirections(double[] logs, int from, int to, LogSum logSum) {
    double[] sums = new double[SUMS];
    double strength = 0;
    for (int i = from, at = 0; i < to; i++, at += LOG) {
      double distance = scale * logs[at + 3];
      if (distance <= Loss.COINCIDENT) {
        logSum.resting += weights[i];
        continue;
      }
      if (distance < logSum.nearest) {
        logSum.nearest = distance;
        logSum.nearestEntries = Sharing.view(frames.get(i)).data();
      }
      double x = logs[at];
      double y = logs[at + 1];
      double z = logs[at + 2];
      double curvature = weights[i] * logs[at + 4];
      strength += weights[i] / distance;
      sums[0] += weights[i] * x;
      sums[1] += weights[i] * y;
      sums[2] += weights[i] * z;
      sums[3] += curvature * x * x;
      sums[4] += curvature * y * y;
      sums[5] += curvature * z * z;
      sums[6] += curvature * x * y;
      sums[7] += curvature * x * z;
      sums[8] += curvature * y * z;
    }
    logSum.strength = strength;
    Arrays.setAll(sums, k -> sums[k] / (k < 3 ? scale : 2 * scale));
    return sums;
  }

  /** Returns Σ (w/d)·(θ/2)·cot(θ/2)·(I − uuᵀ) over the axes u, which is the exact Hessian. */
  private UnaryOperator<MatrixBuffer> medianHessian(Matrix center, double[] s) {
    return v -> {
      double[] axis = Quaternions.axis(Sharing.view(center).data(), v.data());
      double x = axis[0];
      double y = axis[1];
      double z = axis[2];
      return Quaternions.velocity(
          center,
          (s[4] + s[5]) * x - s[6] * y - s[7] * z,
          (s[3] + s[5]) * y - s[6] * x - s[8] * z,
          (s[3] + s[4]) * z - s[7] * x - s[8] * y);
    };
  }

  /** No sample is mirrored against another, so a flat centre cannot mix two determinants. */
  @Override
  public Optional<Sketched> flat() {
    return sketched();
  }

  @Override
  public Nearest nearest(List<Matrix> centers, Fidelity fidelity) {
    double[] hubs = Quaternions.of(centers);
    Nearest nearest = new Nearest(new int[weights.length], new double[weights.length]);
    Workers.Run task =
        (from, to) -> {
          RelativeRotation sweep = rotations.turn();
          for (int i = from; i < to; i++) {
            nearest.cells()[i] = visit(sweep, hubs, i);
            nearest.distances()[i] = scale * sweep.angle(sweep.sine());
          }
        };
    space.inRuns(frames.get(0), weights.length, PART, done -> {}, task);
    return nearest;
  }
}
