package org.stiefel4j.internal.statistics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** A weighted sum of logarithms at one centre, with the other sums that the same pass gives. */
public final class LogSum implements Serializable {
  private static final long serialVersionUID = 1;

  /** Needed only while frames are added, and as a record it could not pass through Kryo. */
  private final transient Kernel kernel;

  private double[] sum = {};

  /**
   * The sums of the weights, and of the weights times the kernel, distance and squared distance.
   */
  double weight;

  double strength;
  double distances;
  double squares;

  /** The weight of the frames that are at the centre. */
  double resting;

  double farthest;
  long unproved;

  /** The distance to the nearest frame that is not at the centre, and that frame's entries. */
  double nearest = Double.POSITIVE_INFINITY;

  double[] nearestEntries = {};

  /** A median's flat Hessian, where the logarithms were kept. */
  transient @Nullable UnaryOperator<MatrixBuffer> hessian;

  public LogSum(Kernel kernel) {
    this.kernel = kernel;
  }

  /** Adds one frame by its logarithm, and returns the velocity. */
  public MatrixBuffer add(double frameWeight, Matrix frame, Solution log) {
    MatrixBuffer velocity = log.velocity();
    addVelocity(count(frameWeight, log.length()), velocity.data());
    unproved += log.provedShortest() ? 0 : 1;
    if (kernel.median() && log.length() > Kernel.COINCIDENT && log.length() < nearest) {
      nearest = log.length();
      nearestEntries = Sharing.view(log.endFor(frame)).data();
    }
    return velocity;
  }

  /** Adds a frame to all but the sum of logarithms, and returns its factor in that. */
  double count(double frameWeight, double distance) {
    double factor = frameWeight * kernel.pullAt(distance);
    weight += frameWeight;
    strength += factor;
    distances += frameWeight * distance;
    squares += frameWeight * distance * distance;
    resting += distance <= Kernel.COINCIDENT ? frameWeight : 0;
    farthest = distance > farthest ? distance : farthest;
    return factor;
  }

  void addVelocity(double factor, double[] velocity) {
    if (sum.length == 0) {
      sum = new double[velocity.length];
    }
    for (int i = 0; i < velocity.length; i++) {
      sum[i] += factor * velocity[i];
    }
  }

  /** Adds the sums over other frames. */
  public LogSum merge(LogSum other) {
    addVelocity(1, other.sum);
    weight += other.weight;
    strength += other.strength;
    distances += other.distances;
    squares += other.squares;
    resting += other.resting;
    farthest = Math.max(farthest, other.farthest);
    unproved += other.unproved;
    if (other.nearest < nearest) {
      nearest = other.nearest;
      nearestEntries = other.nearestEntries;
    }
    return this;
  }

  /** Returns a copy of the sum, in the shape of a frame. */
  MatrixBuffer sum(Matrix like) {
    return MatrixBuffer.wrap(
        like.rows(), like.columns(), Arrays.copyOf(sum, like.rows() * like.columns()));
  }
}
