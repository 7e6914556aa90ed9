package org.stiefel4j.internal.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.geometry.Quaternions;
import org.stiefel4j.internal.geometry.RelativeRotation;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The gradients of a regression of rotations. A residual r at exp(w) pulls w by J·r, for the left
 * Jacobian J of the exponential, and the base by exp(w)·r = r + w × J·r.
 */
final class RotationRegression implements Manifold.RegressionGradients {
  private final RotationGroup rotations;
  private final MatrixBuffer covariates;
  private final double[] weights;
  private final double[] targets;
  private final boolean mirrored;

  /** Takes frames that can all be joined to each other. */
  RotationRegression(
      RotationGroup rotations, MatrixBuffer covariates, List<Matrix> frames, double[] weights) {
    this.rotations = rotations;
    this.covariates = covariates;
    this.weights = weights;
    targets = Quaternions.of(frames);
    mirrored = Quaternions.isMirrored(Sharing.view(frames.get(0)).data());
  }

  @Override
  public Optional<List<MatrixBuffer>> at(List<Matrix> model, double[] distances) {
    double[] base = Sharing.view(model.get(0)).data();
    RelativeRotation turn = rotations.turn();
    if (!turn.joins(mirrored, Quaternions.isMirrored(base))) {
      return Optional.empty();
    }
    double[] start = Quaternions.of(model.subList(0, 1));
    double[][] directions = new double[covariates.columns()][];
    Arrays.setAll(directions, j -> Quaternions.axis(base, Sharing.view(model.get(j + 1)).data()));
    double[][] sums = new double[model.size()][];
    Arrays.setAll(sums, j -> new double[3]);
    for (int i = 0; i < weights.length; i++) {
      distances[i] = rotations.scale * add(i, start, directions, turn, sums);
    }
    List<MatrixBuffer> gradients = new ArrayList<>();
    for (double[] axis : sums) {
      gradients.add(Quaternions.velocity(model.get(0), axis[0], axis[1], axis[2]));
    }
    return Optional.of(gradients);
  }

  /** Adds one frame's pulls to the sums, and returns its angle from the model. */
  private double add(
      int frame, double[] start, double[][] directions, RelativeRotation turn, double[][] sums) {
    double x = 0;
    double y = 0;
    double z = 0;
    for (int j = 0; j < directions.length; j++) {
      double time = covariates.get(frame, j);
      x += time * directions[j][0];
      y += time * directions[j][1];
      z += time * directions[j][2];
    }
    double square = x * x + y * y + z * z;
    double quarter = Angles.sinc(Math.sqrt(square) / 4);
    double cosine = 1 - square * quarter * quarter / 8;
    double half = Angles.sinc(Math.sqrt(square) / 2) / 2;
    turn.set(Quaternions.times(start, cosine, half * x, half * y, half * z), 0, targets, 4 * frame);
    double sine = turn.sine();
    double angle = turn.angle(sine);
    double gain = -Math.copySign(weights[frame] * angle / (sine + Double.MIN_NORMAL), turn.w);
    double across = 2 * half * cosine;
    double bend = 2 * half * half;
    double along =
        (1 - across) * (x * turn.x + y * turn.y + z * turn.z) / (square + Double.MIN_NORMAL);
    double pullX = gain * (across * turn.x + bend * (y * turn.z - z * turn.y) + along * x);
    double pullY = gain * (across * turn.y + bend * (z * turn.x - x * turn.z) + along * y);
    double pullZ = gain * (across * turn.z + bend * (x * turn.y - y * turn.x) + along * z);
    sums[0][0] += gain * turn.x + y * pullZ - z * pullY;
    sums[0][1] += gain * turn.y + z * pullX - x * pullZ;
    sums[0][2] += gain * turn.z + x * pullY - y * pullX;
    for (int j = 0; j < directions.length; j++) {
      double time = covariates.get(frame, j);
      sums[j + 1][0] += time * pullX;
      sums[j + 1][1] += time * pullY;
      sums[j + 1][2] += time * pullZ;
    }
    return angle;
  }
}
