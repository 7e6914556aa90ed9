package org.stiefel4j.internal.distances;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import org.stiefel4j.internal.auto.Auto;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.samples.Panels;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Fills a distance matrix tile by tile, on all cores. */
@SuppressWarnings("ReferenceEquality") // One list on both sides halves the work.
public final class Pairwise {
  /** Frames of this many rows for each column of a panel cost more to multiply than to solve. */
  private static final int TALL = 8;

  private final Space space;
  private final List<Matrix> rows;
  private final List<Matrix> columns;
  private final OnFailure listener;
  private final LongAdder unproved = new LongAdder();

  /** Hears of each pair that has no distance, from several threads. */
  public interface OnFailure {
    void failure(int row, int column, Unsolved cause);
  }

  public Pairwise(Space space, List<Matrix> rows, List<Matrix> columns, OnFailure listener) {
    this.space = space;
    this.rows = rows;
    this.columns = columns;
    this.listener = listener;
  }

  /** Returns the distances, with NaN for each failure. */
  public Matrix compute(BiConsumer<Long, Long> report) {
    long total = pairs(rows, columns);
    AtomicLong done = new AtomicLong();
    IntConsumer progress = count -> report.accept(done.addAndGet(count), total);
    return new Table(rows, columns)
        .filled(
            space, side(rows.get(0)), (xs, ys, top, left) -> block(xs, ys, top, left, progress));
  }

  public long unproved() {
    return unproved.sum();
  }

  /**
   * Tall frames get wide tiles, whose own work is shared; short ones several tiles for each core.
   */
  private int side(Matrix first) {
    long side = Panels.WIDTH / first.columns();
    if (first.rows() < TALL * Panels.WIDTH) {
      int tiles = (int) Math.ceil(4 * Math.sqrt(Runtime.getRuntime().availableProcessors()));
      side = Math.min(side, Math.max(rows.size(), columns.size()) / tiles);
    }
    return (int) Math.max(1, Math.min(side, space.manifold(first).mostInTable(first)));
  }

  /** Tells of the pairs that are done. */
  private MatrixBuffer block(
      List<Matrix> xs, List<Matrix> ys, int top, int left, IntConsumer done) {
    boolean diagonal = xs == ys;
    MatrixBuffer known = space.manifold(xs.get(0)).table(xs, ys).orElse(null);
    MatrixBuffer block = known != null ? known : MatrixBuffer.zeros(xs.size(), ys.size());
    if (known != null && !Double.isNaN(known.dot(known))) {
      done.accept((int) pairs(xs, ys));
    } else {
      Buffers.Entries solved =
          known == null ? tile(xs, ys) : (i, j) -> length(new Pair(xs.get(i), ys.get(j)));
      Buffers.Entries tile =
          (i, j) ->
              known == null || Double.isNaN(known.get(i, j)) ? solved.at(i, j) : known.get(i, j);
      IntConsumer fill =
          i -> {
            int first = diagonal ? i + 1 : 0;
            space.solve(xs.get(0), () -> fillRow(tile, top, left, i, first, block));
            done.accept(ys.size() - first);
          };
      space.forEach(xs.get(0), xs.size(), fill);
    }
    return diagonal ? block.add(1, block.transposed()) : block;
  }

  private MatrixBuffer fillRow(
      Buffers.Entries tile, int top, int left, int i, int from, MatrixBuffer block) {
    for (int j = from; j < block.columns(); j++) {
      try {
        block.set(i, j, tile.at(i, j));
      } catch (Unsolved e) {
        block.set(i, j, Double.NaN);
        listener.failure(top + i, left + j, e);
      }
    }
    return block;
  }

  private Buffers.Entries tile(List<Matrix> xs, List<Matrix> ys) {
    Matrix first = xs.get(0);
    if (!space.execution().isAuto()
        || xs.size() * ys.size() == 1
        || !Auto.worksFromOffset(new Pair(first, first), space.beta())) {
      return (i, j) -> length(new Pair(xs.get(i), ys.get(j)));
    }
    // In their nearest forms the frames' differences are small, and so is the rounding in them.
    List<Matrix> left = nearestRepresentatives(first, xs);
    List<Matrix> right = xs == ys ? left : nearestRepresentatives(first, ys);
    Offsets offsets = Offsets.relative(space, left, right);
    return (i, j) -> length(new Pair(left.get(i), right.get(j), offsets.between(i, j)));
  }

  private List<Matrix> nearestRepresentatives(Matrix reference, List<Matrix> frames) {
    return Lists.map(frames, frame -> space.nearest(reference, frame));
  }

  private double length(Pair pair) {
    Measure measure = space.measure(pair);
    unproved.add(measure.provedShortest() ? 0 : 1);
    return measure.length();
  }

  private static long pairs(List<Matrix> xs, List<Matrix> ys) {
    return xs == ys ? xs.size() * (xs.size() - 1L) / 2 : (long) xs.size() * ys.size();
  }
}
