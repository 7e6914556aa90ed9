package org.stiefel4j.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Samples in memory, which can also say which centre each of them is nearest to. */
public abstract class ListedSamples implements Samples {
  final Space space;

  /**
   * The frames that have a weight, in the order of their keys, and their places in the caller's
   * list.
   */
  final List<Matrix> frames;

  final int[] places;
  final double[] weights;

  /** Each frame's nearest centre, and its distance to it. */
  public record Nearest(int[] cells, double[] distances) {}

  ListedSamples(Space space, List<Matrix> frames, int[] places, double[] weights) {
    this.space = space;
    this.frames = frames;
    this.places = places;
    this.weights = weights;
  }

  public static ListedSamples of(Space space, List<Matrix> given) {
    double[] weights = new double[given.size()];
    Arrays.fill(weights, 1);
    return of(space, given, weights);
  }

  /** Takes weights that are not negative, and not all zero. */
  public static ListedSamples of(Space space, List<Matrix> given, double[] givenWeights) {
    // Each key shares a long with its index, which sorts several times faster than objects do.
    int bits = 32 - Integer.numberOfLeadingZeros(given.size());
    long[] keys = new long[given.size()];
    int count = 0;
    double largest = 0;
    for (int i = 0; i < keys.length; i++) {
      if (givenWeights[i] > 0) {
        keys[count++] =
            (long) Math.scalb(space.symmetry().key(given.get(i)), 62 - bits) << bits | i;
        largest = Math.max(largest, givenWeights[i]);
      }
    }
    Arrays.sort(keys, 0, count);
    int[] places = new int[count];
    double[] weights = new double[count];
    List<Matrix> frames = new ArrayList<>(count);
    double total = 0;
    for (int i = 0; i < count; i++) {
      places[i] = (int) (keys[i] & ((1L << bits) - 1));
      frames.add(given.get(places[i]));
      weights[i] = givenWeights[places[i]] / largest;
      total += weights[i];
    }
    MatrixBuffer.wrap(1, count, weights).scale(1 / total);
    return Quaternions.cover(space, frames)
        ? new RotationSamples(space, frames, places, weights)
        : new FrameSamples(space, frames, places, weights);
  }

  /** Returns the nearest centres in the order of the keys. */
  abstract Nearest nearest(List<Matrix> centers);

  /**
   * Returns values that are in the order of the keys in the caller's order; none may have been left
   * out.
   */
  public Nearest inGivenOrder(Nearest sorted) {
    Nearest given = new Nearest(new int[places.length], new double[places.length]);
    for (int i = 0; i < places.length; i++) {
      given.cells()[places[i]] = sorted.cells()[i];
      given.distances()[places[i]] = sorted.distances()[i];
    }
    return given;
  }

  public Nearest assign(List<Matrix> centers) {
    return inGivenOrder(nearest(centers));
  }

  @Override
  public long count() {
    return frames.size();
  }

  @Override
  public List<Matrix> leading(int count) {
    return frames.subList(0, Math.min(count, frames.size()));
  }

  @Override
  public MatrixBuffer sum() {
    MatrixBuffer sum = MatrixBuffer.zeros(frames.get(0).rows(), frames.get(0).columns());
    for (int i = 0; i < weights.length; i++) {
      sum.add(weights[i], Sharing.view(frames.get(i)));
    }
    return sum;
  }

  @Override
  public double cost(List<Matrix> centers) {
    return cost(nearest(centers).distances());
  }

  private double cost(double[] distances) {
    double cost = 0;
    for (int i = 0; i < weights.length; i++) {
      cost += share(i, distances);
    }
    return cost;
  }

  private double share(int i, double[] distances) {
    return distances[i] > Kernel.COINCIDENT ? weights[i] * distances[i] * distances[i] : 0;
  }

  @Override
  public @Nullable Matrix draw(List<Matrix> centers, long seed) {
    double[] distances = nearest(centers).distances();
    double rest = new SplittableRandom(seed).nextDouble() * cost(distances);
    Matrix drawn = null;
    for (int i = 0; i < weights.length && rest >= 0; i++) {
      drawn = share(i, distances) > 0 ? frames.get(i) : drawn;
      rest -= share(i, distances);
    }
    return drawn;
  }
}
