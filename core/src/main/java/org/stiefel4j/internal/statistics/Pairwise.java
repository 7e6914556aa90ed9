package org.stiefel4j.internal.statistics;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.stiefel4j.internal.auto.Auto;
import org.stiefel4j.internal.auto.Spatial;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Unjoined;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Fills a distance matrix tile by tile, on all cores. */
public final class Pairwise {
  /** Columns in a panel of frames: wide enough for a product to run at full speed. */
  private static final int PANEL_WIDTH = 256;

  /** The entries in one panel, unless the heap is too small for every core to hold two such. */
  private static final int PANEL_ENTRIES =
      (int)
          Math.min(
              1 << 22,
              Runtime.getRuntime().maxMemory() / 128 / Runtime.getRuntime().availableProcessors());

  private final Space space;
  private final List<Matrix> rows;
  private final List<Matrix> columns;
  private final boolean symmetric;
  private final Listener listener;
  private final MatrixBuffer distances;
  private final AtomicLong unproved = new AtomicLong();

  /** Hears of the work as it is done, from several threads. */
  public interface Listener {
    void progress(long done, long total);

    void failure(int row, int column, Unjoined cause);
  }

  /** The distance between row i and column j of one tile. */
  private interface TileDistances {
    double distance(int i, int j);
  }

  public Pairwise(
      Space space, List<Matrix> rows, List<Matrix> columns, boolean symmetric, Listener listener) {
    this.space = space;
    this.rows = rows;
    this.columns = columns;
    this.symmetric = symmetric;
    this.listener = listener;
    distances = MatrixBuffer.zeros(rows.size(), columns.size());
  }

  /** Returns the distances, with NaN for each failure. */
  public Matrix compute() {
    Matrix first = rows.get(0);
    int size = first.rows() * first.columns();
    // Several tiles for each core, so that all finish together.
    int share =
        Math.max(rows.size(), columns.size())
            / (int) Math.ceil(4 * Math.sqrt(Runtime.getRuntime().availableProcessors()));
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
        space.algebra().backend(),
        space.threads(),
        total <= 1 ? 0 : (long) size * first.columns() * side * side,
        down * across,
        task -> {
          if (!symmetric || task / across <= task % across) {
            int filled =
                space.solve(first, () -> fill(task / across * side, task % across * side, side));
            listener.progress(done.addAndGet(filled), total);
          }
        });
    return Sharing.freeze(distances);
  }

  public long unproved() {
    return unproved.get();
  }

  /** Returns the number of pairs in the tile. */
  private int fill(int top, int left, int side) {
    List<Matrix> xs = rows.subList(top, Math.min(rows.size(), top + side));
    List<Matrix> ys = columns.subList(left, Math.min(columns.size(), left + side));
    TileDistances tile = tile(xs, ys);
    int count = 0;
    for (int i = 0; i < xs.size(); i++) {
      for (int j = symmetric && top == left ? i + 1 : 0; j < ys.size(); j++) {
        double distance = Double.NaN;
        try {
          distance = tile.distance(i, j);
        } catch (Unjoined e) {
          listener.failure(top + i, left + j, e);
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

  private TileDistances tile(List<Matrix> xs, List<Matrix> ys) {
    Matrix first = xs.get(0);
    if (space.isSpatial(first) && first.columns() == 2 && !space.symmetry().flipsColumns()) {
      List<MatrixBuffer> left = xs.stream().map(x -> Spatial.completed(Sharing.view(x))).toList();
      List<MatrixBuffer> right = ys.stream().map(y -> Spatial.completed(Sharing.view(y))).toList();
      return (i, j) -> Spatial.angle(left.get(i), right.get(j));
    }
    if (!(space.method() instanceof Auto)
        || xs.size() * ys.size() == 1
        || !Auto.worksFromOffset(new Pair(first, first), space.beta())) {
      return (i, j) -> length(new Pair(xs.get(i), ys.get(j)));
    }
    if (space.symmetry().dimension(first.rows(), first.columns())
        == (first.rows() - first.columns()) * first.columns()) {
      Offsets offsets = Offsets.plain(space.algebra(), xs, ys);
      return (i, j) -> length(new Pair(xs.get(i), ys.get(j), offsets.between(i, j)));
    }
    // In their nearest forms the frames' differences are small, and so is the rounding in them.
    List<Matrix> left = nearestForms(first, xs);
    List<Matrix> right = nearestForms(first, ys);
    Offsets offsets = Offsets.relative(space.algebra(), left, right);
    return (i, j) -> length(new Pair(left.get(i), right.get(j), offsets.between(i, j)));
  }

  private List<Matrix> nearestForms(Matrix reference, List<Matrix> frames) {
    return frames.stream()
        .map(frame -> space.symmetry().nearest(space.algebra(), reference, frame))
        .toList();
  }

  private double length(Pair pair) {
    Measure measure = space.measure(pair);
    if (!measure.provedShortest()) {
      unproved.incrementAndGet();
    }
    return measure.length();
  }
}
