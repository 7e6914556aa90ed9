package org.stiefel4j.internal.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The tiles of one thread, which all hold as many matrices, and whose memory the next frames reuse.
 *
 * <p>A formula on tiles covers the ordinary cases only. It declines a frame for which it would lose
 * digits, and the caller then takes that frame alone through the general method. What a tile holds
 * for a declined frame is arbitrary.
 */
public final class Tiles {
  /**
   * So many frames make a loop long enough for vector instructions, and so few do not repay one.
   */
  private static final int MOST_FRAMES = 256;

  public static final int LEAST_LANES = 16;

  /** Beyond so many numbers in a matrix, a backend's product is quicker than lanes are. */
  private static final int LANE_ENTRIES = 240;

  /** The numbers in one tile of frames, of which several fit in a core's cache. */
  private static final int ENTRIES = 1 << 14;

  final Algebra algebra;
  final int capacity;
  int count;
  final boolean[] declined;

  /**
   * How many numbers stand for one entry in a row of a frame, where that is not stored in its real
   * form.
   */
  private final int width;

  private final @Nullable List<Tile> pool;
  private int used;
  private double[] staging = {};

  /**
   * Takes the most frames that a tile will hold. A complex frame holds only the upper rows of its
   * real form.
   */
  public Tiles(Algebra algebra, int capacity) {
    this(algebra, capacity, algebra.field().width(), new ArrayList<>());
  }

  /** Returns tiles in which a complex frame is in its whole real form. */
  public static Tiles ofRealForms(Algebra algebra, int capacity) {
    return new Tiles(algebra, capacity, 1, new ArrayList<>());
  }

  private Tiles(Algebra algebra, int capacity, int width, @Nullable List<Tile> pool) {
    this.algebra = algebra;
    this.capacity = capacity;
    this.width = width;
    this.pool = pool;
    count = capacity;
    declined = new boolean[capacity];
  }

  /**
   * Returns a tile over one matrix in the real form of its field. What is computed from it is never
   * reused.
   */
  public static Tile of(Algebra algebra, MatrixBuffer matrix) {
    return new Slices(new Tiles(algebra.onHeap(), 1, 1, null), matrix);
  }

  /** Work on the frames of one tile, from the first of them on. */
  public interface Task {
    void on(Tiles tiles, int first);
  }

  /**
   * Shares the tiles of an array among the threads. Takes a way to make tiles of a given capacity.
   */
  public static void forEach(
      Workers workers,
      MatrixArray like,
      IntFunction<Tiles> maker,
      LongConsumer progress,
      Task task) {
    int capacity = capacityFor(like.count(), like.size());
    Queue<Tiles> idle = new ConcurrentLinkedQueue<>();
    Workers.Run ofTile =
        (from, to) -> {
          Tiles tiles = Objects.requireNonNullElseGet(idle.poll(), () -> maker.apply(capacity));
          task.on(tiles.start(to - from), from);
          idle.add(tiles);
        };
    long work = (long) like.size() * like.size() / like.rows();
    workers.inRuns(work, like.count(), capacity, progress, ofTile);
  }

  /** Returns how many of some frames, of so many numbers each, go into one tile. */
  public static int capacityFor(int frames, int size) {
    return Math.max(1, Math.min(Math.min(frames, MOST_FRAMES), ENTRIES / size));
  }

  /** Frees every tile, to start on so many frames. */
  public Tiles start(int frames) {
    count = frames;
    used = 0;
    readmit();
    return this;
  }

  /** Takes the declined frames back, once the caller has mended what the tiles hold for them. */
  public void readmit() {
    Arrays.fill(declined, false);
  }

  public int count() {
    return count;
  }

  public Algebra algebra() {
    return algebra;
  }

  /**
   * Returns by how much a sum over a p×p matrix counts each entry more often than one over a frame
   * does.
   */
  public int width() {
    return width;
  }

  /** Returns a number for each frame. */
  public double[] each(IntToDoubleFunction number) {
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = number.applyAsDouble(i);
    }
    return numbers;
  }

  /** Declines the frames that fail a test. */
  public void require(IntPredicate test) {
    for (int i = 0; i < count; i++) {
      if (!test.test(i)) {
        declined[i] = true;
      }
    }
  }

  /** Tells whether no frame's number is above a limit, or is NaN. */
  public boolean areWithin(double[] numbers, double limit) {
    for (int i = 0; i < count; i++) {
      if (!(numbers[i] <= limit)) {
        return false;
      }
    }
    return true;
  }

  public void decline(int frame) {
    declined[frame] = true;
  }

  public void forDeclined(IntConsumer task) {
    for (int i = 0; i < count; i++) {
      if (declined[i]) {
        task.accept(i);
      }
    }
  }

  public boolean isDeclined(int frame) {
    return declined[frame];
  }

  /**
   * Returns the largest of some numbers that are not negative, over the frames that are not
   * declined.
   */
  public double largest(double[] numbers) {
    double largest = 0;
    for (int i = 0; i < count; i++) {
      largest = numbers[i] > largest && !declined[i] ? numbers[i] : largest;
    }
    return largest;
  }

  /** Returns a tile with arbitrary entries. */
  public Tile take(int rows, int columns) {
    return take(rows, columns, suitLanes(rows, columns));
  }

  private boolean suitLanes(int rows, int columns) {
    return capacity >= LEAST_LANES && (long) rows * columns <= LANE_ENTRIES && algebra.mayLoop();
  }

  Tile take(int rows, int columns, boolean lanes) {
    if (pool == null) {
      return Slices.zeros(this, rows, columns);
    }
    int at = used;
    while (at < pool.size() && !pool.get(at).is(rows, columns, lanes)) {
      at++;
    }
    if (at == pool.size()) {
      pool.add(lanes ? new Lanes(this, rows, columns) : Slices.zeros(this, rows, columns));
    }
    Collections.swap(pool, at, used);
    return pool.get(used++);
  }

  public Tile zeros(int rows, int columns) {
    return pool == null ? take(rows, columns) : take(rows, columns).clear();
  }

  /** Returns the tile whose matrices are single rows of these numbers. */
  public Tile row(double[]... entries) {
    Tile row = take(1, entries.length);
    for (int j = 0; j < entries.length; j++) {
      row.set(0, j, entries[j]);
    }
    return row;
  }

  /** Copies the matrices from one on. */
  public Tile read(MatrixArray array, int first) {
    return take(array.rows(), array.size() / array.rows()).read(array, first);
  }

  /**
   * Returns the matrices from one on, without a copy where the array allows. It must not be
   * written.
   */
  public Tile view(MatrixArray array, int first) {
    return capacity == 1 ? repeat(Sharing.view(array.get(first).parts())) : read(array, first);
  }

  /** Returns a tile in which every frame has the same matrix. It must not be written. */
  public Tile repeat(MatrixBuffer matrix) {
    if (!suitLanes(matrix.rows(), matrix.columns())) {
      return new Slices(this, matrix);
    }
    Tile tile = take(matrix.rows(), matrix.columns());
    for (int e = 0; e < tile.data.length; e++) {
      Arrays.fill(tile.data[e], 0, count, matrix.data()[e]);
    }
    return tile;
  }

  /** Returns a tile over some matrices that outlives the next start. It must not be written. */
  public Tile keep(List<Matrix> matrices) {
    Matrix first = matrices.get(0);
    return suitLanes(first.rows(), first.columns())
        ? new Lanes(this, first.rows(), first.columns()).read(MatrixArray.of(matrices), 0)
        : new Slices(this, matrices.stream().map(Sharing::view).toArray(MatrixBuffer[]::new));
  }

  /** Lets a tile outlive the next start. */
  public Tile keep(Tile tile) {
    if (pool != null && pool.remove(tile)) {
      used--;
    }
    return tile;
  }

  double[] staging(int size) {
    staging = staging.length < capacity * size ? new double[capacity * size] : staging;
    return staging;
  }
}
