package org.stiefel4j.internal.samples;

import java.io.Serializable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.auto.NarrowSpans;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** A weighted sum of logarithms at one centre, with the other sums that the same pass gives. */
public final class LogSum implements Serializable {
  private static final long serialVersionUID = 1;

  /** Below a right angle, d·cot d is at least one less this multiple of d² (Becker and Stark). */
  static final double RIGHT_ANGLES = 4 / (Math.PI * Math.PI);

  /** Needed only while frames are added, and as a record it could not pass through Kryo. */
  private final transient Loss loss;

  private double[] sum = {};

  /** The sums of the weights, and of the weights times the pull, distance and squared distance. */
  public double weight;

  public double strength;
  public double distances;
  public double squares;

  /** An upper bound on the weighted sum of d·tan d, which is infinite from a right angle on. */
  double steepness;

  /** The weight of the frames that are at the centre. */
  public double resting;

  public double farthest;
  public long unproved;

  /** The distance to the nearest frame that is not at the centre, and that frame's entries. */
  public double nearest = Double.POSITIVE_INFINITY;

  public double[] nearestEntries = {};

  /** A median's flat Hessian, where the logarithms were kept. */
  public transient @Nullable UnaryOperator<MatrixBuffer> hessian;

  /** The sum of the squared weights. */
  public double squaredWeights;

  private final boolean proving;

  /** Takes whether to count the logarithms that are not proved shortest, which may be costly. */
  public LogSum(Loss loss, boolean proving) {
    this.loss = loss;
    this.proving = proving;
  }

  /** Adds one frame by its logarithm. */
  public void add(double frameWeight, Matrix frame, Solution log) {
    sum = sum.length == 0 ? Buffers.shaped(frame).data() : sum;
    log.addUpToVertical(count(frameWeight, frame, log), Buffers.shaped(frame, sum));
  }

  /** Adds a frame that the formula has just measured. */
  void add(double frameWeight, double[] frame, NarrowSpans formula, double distance) {
    sum = sum.length == 0 ? new double[frame.length] : sum;
    formula.addTo(sum, count(frameWeight, distance), frame);
  }

  /** Adds one frame by its logarithm, and returns the velocity. */
  MatrixBuffer addAndReturn(double frameWeight, Matrix frame, Solution log) {
    MatrixBuffer velocity = log.velocity();
    addVelocity(count(frameWeight, frame, log), velocity.data());
    return velocity;
  }

  private double count(double frameWeight, Matrix frame, Solution log) {
    unproved += proving && !log.provedShortest() ? 1 : 0;
    approach(frame, log);
    return count(frameWeight, log.length());
  }

  /** Notes a frame as the nearest, if it is and the loss has a kink there. */
  void approach(Matrix frame, Solution log) {
    if (loss.hasKinks() && log.length() > Loss.COINCIDENT && log.length() < nearest) {
      nearest = log.length();
      nearestEntries = Sharing.view(log.endFor(frame)).data();
    }
  }

  /** Adds a frame to all but the sum of logarithms, and returns its factor in that. */
  public double count(double frameWeight, double distance) {
    double factor = frameWeight * loss.weightAt(distance);
    weight += frameWeight;
    squaredWeights += frameWeight * frameWeight;
    strength += factor;
    distances += frameWeight * distance;
    squares += frameWeight * distance * distance;
    double room = 1 - RIGHT_ANGLES * distance * distance;
    steepness += room > 0 ? frameWeight * distance * distance / room : Double.POSITIVE_INFINITY;
    resting += distance <= Loss.COINCIDENT ? frameWeight : 0;
    farthest = distance > farthest ? distance : farthest;
    return factor;
  }

  void addVelocity(double factor, double[] velocity) {
    sum = sum.length == 0 ? new double[velocity.length] : sum;
    if (velocity.length > 0) {
      Buffers.row(sum).add(factor, Buffers.row(velocity));
    }
  }

  /** Adds the sums over other frames. */
  public LogSum merge(LogSum other) {
    addVelocity(1, other.sum);
    weight += other.weight;
    squaredWeights += other.squaredWeights;
    strength += other.strength;
    distances += other.distances;
    squares += other.squares;
    steepness += other.steepness;
    resting += other.resting;
    farthest = Math.max(farthest, other.farthest);
    unproved += other.unproved;
    if (other.nearest < nearest) {
      nearest = other.nearest;
      nearestEntries = other.nearestEntries;
    }
    return this;
  }

  /** Returns the sum in a new buffer, as a horizontal tangent at the centre. */
  public MatrixBuffer sum(Space space, Matrix center) {
    return space.tangent(center, Buffers.shaped(center, sum));
  }

  static List<LogSum> mergeEach(List<LogSum> sums, List<LogSum> others) {
    return Lists.tabulate(sums.size(), c -> sums.get(c).merge(others.get(c)));
  }
}
