package org.stiefel4j.internal.samples;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.auto.Spatial;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Passes;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Parallel;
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
  private final boolean anySigns;

  /** The distance for each radian. */
  private final double scale;

  RotationSamples(Space space, List<Matrix> frames, int[] places, double[] weights) {
    super(space, frames, places, weights);
    quaternions = quaternionsOf(frames);
    scratch = new double[parts()][0];
    anySigns = space.symmetry().flipsColumns();
    scale = Math.sqrt(2 * space.beta());
  }

  private static double[] quaternionsOf(List<Matrix> frames) {
    double[] quaternions = new double[4 * frames.size()];
    for (int i = 0; i < frames.size(); i++) {
      Quaternions.write(frames.get(i), quaternions, 4 * i);
    }
    return quaternions;
  }

  /** One part of a pass, with the turn from a centre to the frame that it is at. */
  private final class TurnCursor {
    final double[] centers;
    double w;
    double x;
    double y;
    double z;

    TurnCursor(double[] centers) {
      this.centers = centers;
    }

    /** Finds the nearest centre to a frame, and leaves the turn from it. */
    int visit(int i) {
      int cell = 0;
      double best = 0;
      for (int c = 0; c < centers.length && centers.length > 4; c += 4) {
        double cosine = anySigns ? turn(c, i) : Math.abs(dot(c, 4 * i));
        cell = cosine > best ? c : cell;
        best = Math.max(best, cosine);
      }
      turn(cell, i);
      return cell / 4;
    }

    private double dot(int c, int at) {
      double[] q = quaternions;
      return centers[c] * q[at]
          + centers[c + 1] * q[at + 1]
          + centers[c + 2] * q[at + 2]
          + centers[c + 3] * q[at + 3];
    }

    /** Returns the cosine of half the angle. */
    private double turn(int c, int i) {
      double[] a = centers;
      double[] q = quaternions;
      int at = 4 * i;
      w = dot(c, at);
      x = a[c] * q[at + 1] - a[c + 1] * q[at] - a[c + 2] * q[at + 3] + a[c + 3] * q[at + 2];
      y = a[c] * q[at + 2] - a[c + 2] * q[at] - a[c + 3] * q[at + 1] + a[c + 1] * q[at + 3];
      z = a[c] * q[at + 3] - a[c + 3] * q[at] - a[c + 1] * q[at + 2] + a[c + 2] * q[at + 1];
      if (anySigns && Math.max(Math.abs(y), Math.abs(z)) > Math.max(Math.abs(w), Math.abs(x))) {
        set(-y, -z, w, x);
      }
      if (anySigns && Math.abs(x) > Math.abs(w)) {
        set(-x, w, z, -y);
      }
      return Math.abs(w);
    }

    private void set(double newW, double newX, double newY, double newZ) {
      w = newW;
      x = newX;
      y = newY;
      z = newZ;
    }

    double sine() {
      return Math.sqrt(x * x + y * y + z * z);
    }

    double angle(double sine) {
      return 2 * Angles.atan2(sine, Math.abs(w));
    }
  }

  private void inParts(Parallel.Task task) {
    Checks.notInterrupted();
    try (var unused = space.threads() == 1 ? Parallel.keepToCaller() : null) {
      Parallel.inRanges(weights.length, parts(), task);
    }
  }

  private int parts() {
    return Math.min(256, (weights.length + PART - 1) / PART);
  }

  @Override
  public List<LogSum> pulls(List<Matrix> centers, Kernel kernel, Fidelity fidelity) {
    double[] hubs = quaternionsOf(centers);
    LogSum[][] pulls = new LogSum[parts()][centers.size()];
    double[][] sums = new double[parts()][];
    inParts(
        (part, from, to) -> {
          Arrays.setAll(pulls[part], c -> new LogSum(kernel, false));
          sums[part] =
              centers.size() == 1 && Double.isInfinite(kernel.bandwidth())
                  ? sumAround(hubs, kernel.median(), part, from, to, pulls[part][0])
                  : sum(new TurnCursor(hubs), kernel, from, to, pulls[part]);
        });
    MatrixBuffer total = MatrixBuffer.wrap(centers.size(), SUMS, sums[0]);
    for (int part = 1; part < parts(); part++) {
      total.add(1, MatrixBuffer.wrap(centers.size(), SUMS, sums[part]));
      for (int c = 0; c < centers.size(); c++) {
        pulls[0][c].merge(pulls[part][c]);
      }
    }
    for (int c = 0; c < centers.size(); c++) {
      pulls[0][c].addVelocity(
          1,
          Quaternions.velocity(
                  space.algebra(),
                  centers.get(c),
                  total.get(c, 0),
                  total.get(c, 1),
                  total.get(c, 2))
              .data());
    }
    if (kernel.median()) {
      pulls[0][0].hessian = medianHessian(centers.get(0), sums[0]);
    }
    return List.of(pulls[0]);
  }

  private double[] sum(TurnCursor sweep, Kernel kernel, int from, int to, LogSum[] pulls) {
    double[] sums = new double[SUMS * pulls.length];
    double leastCosine =
        kernel.reach() < Math.PI * scale ? Math.cos(kernel.reach() / scale / 2) : -1;
    for (int i = from; i < to; i++) {
      int cell = sweep.visit(i);
      if (Math.abs(sweep.w) < leastCosine) {
        continue;
      }
      double sine = sweep.sine();
      double angle = sweep.angle(sine);
      double pull = pulls[cell].count(weights[i], scale * angle);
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
  private double[] sumAround(
      double[] hub, boolean median, int part, int from, int to, LogSum pull) {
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
    pull.weight = weight;
    pull.squaredWeights = Passes.dot(weights, weights, from, to);
    pull.strength = weight;
    pull.distances = scale * distances;
    pull.squares = scale * scale * squares;
    pull.farthest = scale * widest;
    return median ? sumDirections(logs, from, to, pull) : new double[] {x, y, z, 0, 0, 0, 0, 0, 0};
  }

  /** Returns each frame's unit axis, its angle, and the cotangent of half that. */
  private double[] logarithms(double[] hub, int from, int to, double[] logs) {

    TurnCursor sweep = new TurnCursor(hub);
    for (int i = from, at = 0; i < to; i++, at += LOG) {
      double cosine = sweep.turn(0, i);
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

  private double[] sumDirections(double[] logs, int from, int to, LogSum pull) {
    double[] sums = new double[SUMS];
    double strength = 0;
    for (int i = from, at = 0; i < to; i++, at += LOG) {
      double distance = scale * logs[at + 3];
      if (distance <= Kernel.COINCIDENT) {
        pull.resting += weights[i];
        continue;
      }
      if (distance < pull.nearest) {
        pull.nearest = distance;
        pull.nearestEntries = Sharing.view(frames.get(i)).data();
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
    pull.strength = strength;
    Arrays.setAll(sums, k -> sums[k] / (k < 3 ? scale : 2 * scale));
    return sums;
  }

  /** Returns Σ (w/d)·(θ/2)·cot(θ/2)·(I − uuᵀ) over the axes u, which is the exact Hessian. */
  private UnaryOperator<MatrixBuffer> medianHessian(Matrix center, double[] s) {
    return v -> {
      MatrixBuffer body = space.algebra().cross(Spatial.completed(Sharing.view(center)), v);
      double third = Quaternions.isMirrored(center) ? -1 : 1;
      double x = third * body.get(2, 1);
      double y = -third * body.get(2, 0);
      double z = body.get(1, 0);
      return Quaternions.velocity(
          space.algebra(),
          center,
          (s[4] + s[5]) * x - s[6] * y - s[7] * z,
          (s[3] + s[5]) * y - s[6] * x - s[8] * z,
          (s[3] + s[4]) * z - s[7] * x - s[8] * y);
    };
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public boolean hasCheapPasses() {
    return true;
  }

  @Override
  public Nearest nearest(List<Matrix> centers, Fidelity fidelity) {
    double[] hubs = quaternionsOf(centers);
    Nearest nearest = new Nearest(new int[weights.length], new double[weights.length]);
    inParts(
        (part, from, to) -> {
          TurnCursor sweep = new TurnCursor(hubs);
          for (int i = from; i < to; i++) {
            nearest.cells()[i] = sweep.visit(i);
            nearest.distances()[i] = scale * sweep.angle(sweep.sine());
          }
        });
    return nearest;
  }
}
