package org.stiefel4j.internal.distances;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.DoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.iterative.PointTree.Hit;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.samples.Panels;
import org.stiefel4j.internal.samples.Sketch;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Finds each query's nearest frames, exactly. A tree over small frames, or else tiles of overlaps,
 * give lower bounds on the distances, and only the frames that those leave in doubt are measured.
 */
public final class NearestFrames {
  /** The bounds that one task holds, for all its queries together. */
  private static final int MOST_BOUNDS = 1 << 20;

  /** For fewer queries, a tree takes longer to build than it saves. */
  private static final int LEAST_QUERIES = 32;

  private final Space space;
  private final List<Matrix> queries;
  private List<Matrix> frames;

  /** Gives each of those frames' place in the caller's list. */
  private IntUnaryOperator places = i -> i;

  private final boolean ownSet;
  private final int k;
  private final int[][] indices;
  private final MatrixBuffer distances;
  private final LongAdder unproved = new LongAdder();

  /** Takes whether the queries are the frames themselves, so that none is its own neighbour. */
  public NearestFrames(
      Space space, List<Matrix> queries, List<Matrix> frames, boolean ownSet, int k) {
    this.space = space;
    this.queries = queries;
    this.frames = frames;
    this.ownSet = ownSet;
    this.k = k;
    indices = new int[queries.size()][k];
    distances = MatrixBuffer.zeros(queries.size(), k);
  }

  /** Searches, and tells the progress how many queries are done. */
  public NearestFrames run(LongConsumer progress) {
    if (queries.size() < LEAST_QUERIES) {
      return run(null, progress);
    }
    // Ties go to the earlier frame, so a frame's later copies are nobody's neighbours.
    Map<Matrix, Integer> copies = new HashMap<>();
    List<Matrix> all = frames;
    int[] kept = Vectors.where(all.size(), i -> copies.merge(all.get(i), 1, Integer::sum) <= k + 1);
    if (kept.length < all.size()) {
      places = i -> kept[i];
      frames = IntStream.of(kept).mapToObj(all::get).toList();
    }
    return run(SketchTree.of(space, frames), progress);
  }

  /** Searches in a tree over the frames or, without one, by the bounds from their overlaps. */
  public NearestFrames run(@Nullable SketchTree tree, LongConsumer progress) {
    return tree == null ? inTiles(progress) : inTree(tree, progress);
  }

  private NearestFrames inTree(SketchTree tree, LongConsumer progress) {
    Workers.Run task =
        (from, to) -> {
          for (int i = from; i < to; i++) {
            // In the tree's order, one query meets the frames that the last left in the cache.
            int query = ownSet && frames.size() == queries.size() ? tree.tree.order()[i] : i;
            double[] point = tree.sketch.of(queries.get(query));
            search(query, tree.nearest(point, firstCandidates()), far -> tree.within(point, far));
          }
        };
    space.inRuns(frames.get(0), queries.size(), Panels.WIDTH, progress, task);
    return this;
  }

  private int firstCandidates() {
    return (int) Math.min(frames.size(), 2L * k + 1);
  }

  private NearestFrames inTiles(LongConsumer progress) {
    int side = Panels.WIDTH / frames.get(0).columns();
    int height =
        Math.max(1, Math.min(Math.min(side, MOST_BOUNDS / frames.size()), queries.size() / 8));
    Workers.Run task =
        (from, to) -> {
          double[][] bounds = new double[to - from][frames.size()];
          new Panels(queries.subList(from, to))
              .meet(space, frames, (i, j, overlaps) -> bounds[i][j] = space.lowerBound(overlaps));
          for (int i = from; i < to; i++) {
            double[] own = bounds[i - from];
            List<Hit> lowest = within(own, lowest(own, firstCandidates()));
            lowest.sort(Hit.NEARER);
            search(i, lowest, radius -> within(own, radius));
          }
        };
    space.inRuns(frames.get(0), queries.size(), height, progress, task);
    return this;
  }

  /** Returns each query's neighbours, nearest first, with −1 where too few can be joined to it. */
  public int[][] indices() {
    return indices;
  }

  public Matrix distances() {
    return Sharing.freeze(distances);
  }

  public long unproved() {
    return unproved.sum();
  }

  private record Met(int index, double distance, boolean proved) {}

  /** Ties go to the earlier frame. */
  private static final Comparator<Met> NEARER =
      Comparator.comparingDouble(Met::distance).thenComparingInt(Met::index);

  /**
   * The lowest bounds go first, and then any others that the distances they found leave in doubt.
   */
  private void search(int query, List<Hit> lowest, DoubleFunction<List<Hit>> within) {
    PriorityQueue<Met> nearest = new PriorityQueue<>(NEARER.reversed());
    if (!settles(query, lowest, nearest)) {
      List<Hit> rest = within.apply(reach(nearest));
      rest.removeAll(new HashSet<>(lowest));
      rest.sort(Hit.NEARER);
      settles(query, rest, nearest);
    }
    List<Met> found = nearest.stream().sorted(NEARER).toList();
    for (int rank = 0; rank < k; rank++) {
      Met met = rank < found.size() ? found.get(rank) : new Met(-1, Double.NaN, true);
      indices[query][rank] = met.index;
      distances.set(query, rank, met.distance);
      unproved.add(met.proved ? 0 : 1);
    }
  }

  /** Measures candidates in turn, and tells whether one's bound ruled out all that follow. */
  private boolean settles(int query, List<Hit> candidates, PriorityQueue<Met> nearest) {
    for (Hit candidate : candidates) {
      if (candidate.distance() > reach(nearest)) {
        return true;
      }
      if (!ownSet || places.applyAsInt(candidate.index()) != query) {
        measure(query, candidate.index(), nearest);
      }
    }
    return false;
  }

  private double reach(PriorityQueue<Met> nearest) {
    return nearest.size() < k
        ? Double.POSITIVE_INFINITY
        : nearest.element().distance + Sketch.SLACK;
  }

  private void measure(int query, int index, PriorityQueue<Met> nearest) {
    int place = places.applyAsInt(index);
    try {
      Measure measure = space.measure(new Pair(queries.get(query), frames.get(index)));
      nearest.add(new Met(place, measure.length(), measure.provedShortest()));
    } catch (Unsolved e) {
      if (!e.isDisconnected()) {
        throw e.about("Frames " + (query + 1) + " and " + (place + 1));
      }
    }
    if (nearest.size() > k) {
      nearest.remove();
    }
  }

  /** Returns the finite value that so many of the bounds do not exceed. */
  private static double lowest(double[] bounds, int count) {
    PriorityQueue<Double> kept = new PriorityQueue<>(Comparator.reverseOrder());
    double limit = Double.MAX_VALUE;
    for (double bound : bounds) {
      if (bound < limit) {
        kept.add(bound);
        limit = kept.size() > count ? kept.remove() : limit;
      }
    }
    return limit;
  }

  private static List<Hit> within(double[] bounds, double radius) {
    int[] near = Vectors.where(bounds.length, i -> bounds[i] <= radius);
    return new ArrayList<>(Lists.map(near, i -> new Hit(i, bounds[i])));
  }
}
