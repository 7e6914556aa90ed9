package org.stiefel4j.internal.samples;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.accumulators.Accumulator;
import org.stiefel4j.internal.accumulators.Centrality;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.iterative.PointTree;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Samples in memory, which can also say which centre each of them is nearest to. */
public abstract class ListedSamples implements Samples {
  /**
   * An accumulator is taken in at most this many parts, and in fewer if each would be large or
   * brief.
   */
  private static final int MOST_PARTS = 16;

  private static final long TALLY_ENTRIES = 1 << 23;
  private static final int FRAMES_IN_A_PART = 8;

  /** A part's frames come in at least so many runs, so that the hard ones are shared out. */
  private static final int LEAST_RUNS = 32;

  /** The mean of so many frames is within a hundredth of their spread. */
  private static final int ENOUGH = 10_000;

  /** Up to this many square frames are ranked by their overlaps pair by pair. */
  private static final int FEW_SQUARES = 1000;

  private final Manifold manifold;
  final Space space;

  /** The frames that have a weight, and their places in the caller's list. */
  final List<Matrix> frames;

  final int[] places;
  final double[] weights;
  private int @Nullable [] order;
  private Lazy<Optional<Centrality>> centrality = new Lazy<>(Samples.super::centrality);

  private final Lazy<Optional<Sketched>> sketched = new Lazy<>(this::sketch);

  /** The frames' points in a sketch, a row for each, and a tree over them. */
  public record Sketched(Sketch sketch, MatrixBuffer points, Lazy<PointTree> tree) {}

  /** Each frame's nearest centre, and its distance to it. */
  public record Nearest(int[] cells, double[] distances) {}

  ListedSamples(Manifold manifold, List<Matrix> frames, int[] places, double[] weights) {
    this.manifold = manifold;
    space = manifold.space();
    this.frames = frames;
    this.places = places;
    this.weights = weights;
  }

  public static ListedSamples of(Space space, List<Matrix> given) {
    return of(space, given, Vectors.filled(given.size(), 1));
  }

  /** Takes weights that are not negative, and not all zero. */
  public static ListedSamples of(Space space, List<Matrix> given, double[] givenWeights) {
    int[] places = Vectors.where(given.size(), i -> givenWeights[i] > 0);
    double[] weights = Vectors.at(givenWeights, places);
    double largest = Buffers.row(weights).maxAbs();
    Arrays.setAll(weights, i -> weights[i] / largest);
    Vectors.scale(weights, 1 / Vectors.sum(weights));
    List<Matrix> frames = places.length == given.size() ? given : Lists.map(places, given::get);
    return space.manifold(frames.get(0)).samples(frames, places, weights);
  }

  /** Returns other frames with the places and weights of these. */
  ListedSamples with(Space other, List<Matrix> own) {
    return other.manifold(own.get(0)).samples(own, places, weights);
  }

  /** Returns some of the frames, by their indices here, with their weights scaled to sum to one. */
  public ListedSamples subset(int[] indices) {
    return subset(indices, Vectors.sum(Vectors.at(weights, indices)));
  }

  private ListedSamples subset(int[] indices, double total) {
    int[] own = Vectors.indices(indices.length, i -> places[indices[i]]);
    double[] shares = Vectors.map(Vectors.at(weights, indices), weight -> weight / total);
    return space.manifold(frames.get(0)).samples(Lists.map(indices, frames::get), own, shares);
  }

  private Optional<Sketched> sketch() {
    Sketch sketch = Sketch.of(space, frames);
    if (sketch == null) {
      return Optional.empty();
    }
    MatrixBuffer points = sketch.of(frames);
    return Optional.of(new Sketched(sketch, points, new Lazy<>(() -> new PointTree(points))));
  }

  /** Returns nothing unless the frames are many and small. */
  public Optional<Sketched> sketched() {
    return sketched.get();
  }

  /**
   * Returns the sketch if flat centres may be taken in it. Square frames may be of two
   * determinants, which those would mix.
   */
  public Optional<Sketched> flat() {
    return frames.get(0).rows() == frames.get(0).columns() ? Optional.empty() : sketched();
  }

  @Override
  public Manifold manifold() {
    return manifold;
  }

  @Override
  public Samples near(Matrix center, double reach) {
    Sketched own = Double.isFinite(reach) ? sketched().orElse(null) : null;
    List<PointTree.Hit> hits =
        own == null ? List.of() : own.tree.get().within(own.sketch.of(center), reach);
    return hits.isEmpty() || hits.size() > frames.size() / 2
        ? this
        : subset(hits.stream().mapToInt(PointTree.Hit::index).toArray(), 1);
  }

  public double weightOf(int index) {
    return weights[index];
  }

  /** Drops what the last pass left to start from, so that the next does not depend on it. */
  public void forget() {}

  /** Returns each frame's nearest centre. */
  public abstract Nearest nearest(List<Matrix> centers, Fidelity fidelity);

  /**
   * Returns the logarithm of one frame, in full accuracy, to the representative that its last pass
   * took.
   */
  public Solution log(Matrix center, int index) {
    return space.finer().log(center, frames.get(index));
  }

  @Override
  public Space space() {
    return space;
  }

  public List<Matrix> frames() {
    return frames;
  }

  @Override
  public long count() {
    return frames.size();
  }

  @Override
  public List<Matrix> some(int count) {
    return Buffers.spreadOver(frames, count);
  }

  @Override
  public List<Matrix> leading(int count) {
    return Arrays.stream(order()).limit(count).mapToObj(frames::get).toList();
  }

  @Override
  public Samples enough() {
    int[] leading = Arrays.copyOf(order(), Math.min(frames.size(), ENOUGH));
    // Those that are left out must not be the ones that weigh.
    double share = Vectors.sum(Vectors.at(weights, leading));
    return leading.length < frames.size() && 2 * share * frames.size() > ENOUGH
        ? subset(leading)
        : this;
  }

  @Override
  public List<Matrix> subsample() {
    return frames;
  }

  @Override
  public ListedSamples inOwnOrder() {
    ListedSamples sorted = subset(order());
    sorted.order = Vectors.indices(frames.size(), i -> i);
    sorted.centrality = centrality;
    return sorted;
  }

  /** Returns the indices of all the frames in the order of {@link #leading}. */
  public int[] order() {
    if (order == null) {
      double[] keys = keys();
      // Each key shares a long with its index, which sorts several times faster than objects do.
      int bits = 32 - Integer.numberOfLeadingZeros(keys.length);
      long[] packed = new long[keys.length];
      Arrays.setAll(packed, i -> (long) Math.scalb(keys[i], 62 - bits) << bits | i);
      Arrays.sort(packed);
      order = Vectors.indices(keys.length, i -> (int) (packed[i] & ((1L << bits) - 1)));
    }
    return order;
  }

  @Override
  public Optional<Centrality> centrality() {
    return centrality.get();
  }

  /** Returns a number from 0 to 1 for each frame. */
  double[] keys() {
    Matrix first = frames.get(0);
    Centrality sums = centrality().orElse(null);
    boolean fewSquares = first.rows() == first.columns() && frames.size() <= FEW_SQUARES;
    ToDoubleFunction<Matrix> plain = fewSquares ? this::quarticKey : space.symmetry()::key;
    double[] keys = new double[frames.size()];
    Workers.Run task =
        (from, to) -> {
          List<Matrix> some = frames.subList(from, to);
          double[] own = sums != null ? sums.keysOf(algebra(), some) : Vectors.of(some, plain);
          System.arraycopy(own, 0, keys, from, own.length);
        };
    space.inRuns(
        first, keys.length, Math.max(1, Panels.WIDTH / 2 / first.columns()), done -> {}, task);
    return keys;
  }

  /** All square frames have the same span, so only higher powers of overlaps tell groups apart. */
  private double quarticKey(Matrix frame) {
    Blocks blocks = space.symmetry().groups(space.field(), frame.columns());
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      MatrixBuffer overlaps =
          space.algebra().overlap(Sharing.view(frame), Sharing.view(frames.get(i)));
      for (double square : blocks.squaredNorms(overlaps).data()) {
        sum += weights[i] * square * square;
      }
    }
    return Centrality.scrambled(sum);
  }

  /** Deals the frames to a fixed number of parts, so that sums do not depend on the threads. */
  <T> T inParts(int parts, Supplier<T> empty, ObjIntConsumer<T> add, BinaryOperator<T> merge) {
    // Among very many frames, neighbours go together, since fetching one costs more than its sum.
    int run = 1 + frames.size() / (parts * LEAST_RUNS);
    IntFunction<T> sumPart =
        part -> {
          T sum = empty.get();
          for (int from = part * run; from < frames.size(); from += parts * run) {
            for (int i = from; i < from + run && i < frames.size(); i++) {
              add.accept(sum, i);
            }
          }
          return sum;
        };
    return space.sum(frames.get(0), parts, sumPart, merge);
  }

  private int parts() {
    Matrix first = frames.get(0);
    long n = first.rows();
    long size = n * first.columns() * (n <= Algebra.DENSE_ROWS ? n : 1);
    long most = Math.min(frames.size() / FRAMES_IN_A_PART, TALLY_ENTRIES / size);
    return (int) Math.max(1, Math.min(Math.max(2, most / 8), Math.min(most, MOST_PARTS)));
  }

  @Override
  public <T extends Accumulator<T>> T accumulate(Matrix center, Accumulator.Maker<T> maker) {
    MatrixBuffer at = Sharing.view(center);
    ObjIntConsumer<T> add =
        (sum, i) -> sum.add(algebra(), at, weights[i], frames.get(i), () -> log(center, i));
    return inParts(parts(), maker::make, add, (all, more) -> all.merge(algebra(), more));
  }

  @Override
  public @Nullable Coordinates coordinates(boolean needed) {
    return Coordinates.of(this, needed);
  }

  /**
   * Returns the same frames in {@link Coordinates} if those are cheap, for work that only their
   * overlaps decide.
   */
  public ListedSamples inFewRows() {
    Coordinates few = coordinates(false);
    return few == null ? this : few.samples();
  }

  @Override
  public double cost(List<Matrix> centers) {
    return cost(nearest(centers, Fidelity.after(1)).distances());
  }

  private double cost(double[] distances) {
    return Vectors.sum(weights.length, i -> share(i, distances));
  }

  private double share(int i, double[] distances) {
    return distances[i] > Loss.COINCIDENT ? weights[i] * distances[i] * distances[i] : 0;
  }

  @Override
  public @Nullable Matrix draw(List<Matrix> centers, long seed) {
    double[] distances = nearest(centers, Fidelity.after(1)).distances();
    double rest = new SplittableRandom(seed).nextDouble() * cost(distances);
    Matrix drawn = null;
    for (int i : order()) {
      drawn = rest >= 0 && share(i, distances) > 0 ? frames.get(i) : drawn;
      rest -= share(i, distances);
    }
    return drawn;
  }
}
