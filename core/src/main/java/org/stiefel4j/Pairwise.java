package org.stiefel4j;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Workers;
import org.stiefel4j.internal.auto.Auto;
import org.stiefel4j.internal.auto.Spatial;
import org.stiefel4j.internal.log.Offsets;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Fills a distance matrix tile by tile, on all cores. */
final class Pairwise {
  /** Columns in a panel of frames: wide enough for a product to run at full speed. */
  private static final int PANEL_WIDTH = 256;

  private static final int PANEL_ENTRIES = 1 << 22;

  private final Stiefel stiefel;
  private final @Nullable Alignment alignment;
  private final List<Frame> rows;
  private final List<Frame> columns;
  private final boolean symmetric;
  private final MatrixBuffer distances;
  private final Collection<DistanceMatrix.Failure> failures = new ConcurrentLinkedQueue<>();
  private final AtomicLong unproved = new AtomicLong();

  /** The distance between row i and column j of one tile. */
  private interface Tile {
    double distance(int i, int j);
  }

  Pairwise(
      Stiefel stiefel,
      @Nullable Alignment alignment,
      List<Frame> rows,
      List<Frame> columns,
      boolean symmetric) {
    this.stiefel = stiefel;
    this.alignment = alignment;
    this.rows = rows;
    this.columns = columns;
    this.symmetric = symmetric;
    distances = MatrixBuffer.zeros(rows.size(), columns.size());
  }

  DistanceMatrix compute(Progress progress) {
    Frame first = rows.get(0);
    int size = first.entries().data().length;
    // Several tiles for each core, so that all finish together.
    int share =
        Math.max(rows.size(), columns.size()) / (int) Math.ceil(4 * Math.sqrt(stiefel.threads()));
    int side =
        Math.max(1, Math.min(share, Math.min(PANEL_WIDTH / first.columns(), PANEL_ENTRIES / size)));
    int across = (columns.size() + side - 1) / side;
    int down = (rows.size() + side - 1) / side;
    long total =
        symmetric
            ? (long) rows.size() * (rows.size() - 1) / 2
            : (long) rows.size() * columns.size();
    AtomicLong done = new AtomicLong();
    Workers.run(
        stiefel,
        total <= 1 ? 0 : (long) size * first.columns() * side * side,
        down * across,
        task -> {
          if (!symmetric || task / across <= task % across) {
            progress.update(
                done.addAndGet(fill(task / across * side, task % across * side, side)), total);
          }
        });
    List<DistanceMatrix.Failure> ordered =
        failures.stream()
            .sorted(
                Comparator.comparingInt(DistanceMatrix.Failure::row)
                    .thenComparingInt(DistanceMatrix.Failure::column))
            .toList();
    return new DistanceMatrix(Sharing.freeze(distances), ordered, unproved.get());
  }

  /** Returns the number of pairs in the tile. */
  private int fill(int top, int left, int side) {
    List<Frame> xs = rows.subList(top, Math.min(rows.size(), top + side));
    List<Frame> ys = columns.subList(left, Math.min(columns.size(), left + side));
    Tile tile = tile(xs, ys);
    int count = 0;
    for (int i = 0; i < xs.size(); i++) {
      for (int j = symmetric && top == left ? i + 1 : 0; j < ys.size(); j++) {
        double distance = Double.NaN;
        try {
          distance = tile.distance(i, j);
        } catch (GeodesicException e) {
          failures.add(
              new DistanceMatrix.Failure(
                  top + i, left + j, String.valueOf(e.getMessage()).intern()));
        }
        distances.set(top + i, left + j, distance);
        if (symmetric) {
          distances.set(left + j, top + i, distance);
        }
        count++;
      }
    }
    return count;
  }

  private Tile tile(List<Frame> xs, List<Frame> ys) {
    Logarithms logarithms = stiefel.logarithms();
    Alignment chosen = alignment;
    if (chosen != null) {
      return (i, j) ->
          length(logarithms.pair(xs.get(i), stiefel.align(xs.get(i), ys.get(j), chosen)));
    }
    Frame first = xs.get(0);
    boolean auto = stiefel.method().equals(LogMethod.auto());
    if (auto
        && first.rows() == 3
        && first.columns() == 2
        && stiefel.metric().equals(Metric.canonical())) {
      List<MatrixBuffer> left = xs.stream().map(x -> Spatial.completed(x.entries())).toList();
      List<MatrixBuffer> right = ys.stream().map(y -> Spatial.completed(y.entries())).toList();
      return (i, j) -> Spatial.angle(left.get(i), right.get(j));
    }
    if (auto && xs.size() * ys.size() > 1 && Auto.worksFromOffset(logarithms.pair(first, first))) {
      Offsets offsets =
          new Offsets(
              stiefel.algebra(),
              xs.stream().map(Frame::entries).toList(),
              ys.stream().map(Frame::entries).toList());
      return (i, j) ->
          length(logarithms.pair(xs.get(i), ys.get(j)).withOffset(offsets.between(i, j)));
    }
    return (i, j) -> length(logarithms.pair(xs.get(i), ys.get(j)));
  }

  private double length(Pair pair) {
    Solution solution = stiefel.logarithms().solve(pair.needing(Pair.Need.LENGTH));
    if (!solution.provedShortest()) {
      unproved.incrementAndGet();
    }
    return solution.length();
  }
}
