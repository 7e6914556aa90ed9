package org.stiefel4j.internal.distances;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Unjoined;
import org.stiefel4j.internal.samples.Panels;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Finds each query's nearest frames, exactly. Tiles of overlaps give a lower bound on every
 * distance, and only the frames that those leave in doubt are measured.
 */
public final class NearestFrames {
  /** Columns in a panel of frames: wide enough for a product to run at full speed. */
  private static final int PANEL_WIDTH = 256;

  /** The bounds that one task holds, for all its queries together. */
  private static final int MOST_BOUNDS = 1 << 20;

  private final Space space;
  private final List<Matrix> queries;
  private final List<Matrix> frames;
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
    Matrix first = frames.get(0);
    int side = Math.max(1, PANEL_WIDTH / first.columns());
    int height =
        Math.max(1, Math.min(Math.min(side, MOST_BOUNDS / frames.size()), queries.size() / 8));
    AtomicLong done = new AtomicLong();
    space.forEach(
        first,
        (queries.size() + height - 1) / height,
        task -> {
          int top = task * height;
          int count = Math.min(height, queries.size() - top);
          double[][] floors = floors(queries.subList(top, top + count), side);
          for (int i = 0; i < count; i++) {
            search(top + i, floors[i]);
          }
          progress.accept(done.addAndGet(count));
        });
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

  private double[][] floors(List<Matrix> some, int side) {
    int p = frames.get(0).columns();
    double[][] floors = new double[some.size()][frames.size()];
    Panels left = new Panels(some);
    MatrixBuffer block = MatrixBuffer.zeros(p, p);
    for (int first = 0; first < frames.size(); first += side) {
      List<Matrix> others = frames.subList(first, Math.min(frames.size(), first + side));
      MatrixBuffer tile = left.overlaps(space, new Panels(others));
      for (int i = 0; i < some.size(); i++) {
        for (int j = 0; j < others.size(); j++) {
          floors[i][first + j] = space.floor(Buffers.copyBlock(tile, i * p, j * p, block));
        }
      }
    }
    return floors;
  }

  private record Met(int index, double distance, boolean proved) {}

  /** Ties go to the earlier frame. */
  private static final Comparator<Met> NEARER =
      Comparator.comparingDouble(Met::distance).thenComparingInt(Met::index);

  private void search(int query, double[] floors) {
    PriorityQueue<Met> nearest = new PriorityQueue<>(NEARER.reversed());
    if (ownSet) {
      floors[query] = Double.POSITIVE_INFINITY;
    }
    // The lowest bounds go first, and then all that the distances they found leave in doubt.
    double limit = lowest(floors, 2 * k);
    for (double passed = -1; passed < limit; ) {
      for (int index : between(floors, passed, limit)) {
        if (nearest.size() == k && floors[index] > nearest.element().distance) {
          break;
        }
        measure(query, index, nearest);
      }
      passed = limit;
      limit = nearest.size() == k ? nearest.element().distance : Double.MAX_VALUE;
    }
    List<Met> found = nearest.stream().sorted(NEARER).toList();
    for (int rank = 0; rank < k; rank++) {
      Met met = rank < found.size() ? found.get(rank) : new Met(-1, Double.NaN, true);
      indices[query][rank] = met.index;
      distances.set(query, rank, met.distance);
      unproved.add(met.proved ? 0 : 1);
    }
  }

  private void measure(int query, int index, PriorityQueue<Met> nearest) {
    Measure measure;
    try {
      measure = space.measure(new Pair(queries.get(query), frames.get(index)));
    } catch (Unjoined e) {
      if (e.reason().isDisconnected()) {
        return;
      }
      throw e.about("Frames " + (query + 1) + " and " + (index + 1));
    }
    nearest.add(new Met(index, measure.length(), measure.provedShortest()));
    if (nearest.size() > k) {
      nearest.remove();
    }
  }

  /** Returns the finite value that so many of the bounds do not exceed. */
  private static double lowest(double[] floors, int count) {
    PriorityQueue<Double> kept = new PriorityQueue<>(Comparator.reverseOrder());
    double limit = Double.MAX_VALUE;
    for (double floor : floors) {
      if (floor < limit) {
        kept.add(floor);
        limit = kept.size() > count ? kept.remove() : limit;
      }
    }
    return limit;
  }

  /** Returns the indices whose bounds are above one value and up to another, lowest first. */
  private static List<Integer> between(double[] floors, double above, double upTo) {
    List<Integer> found = new ArrayList<>();
    for (int i = 0; i < floors.length; i++) {
      if (floors[i] > above && floors[i] <= upTo) {
        found.add(i);
      }
    }
    found.sort(Comparator.comparingDouble(i -> floors[i]));
    return found;
  }
}
