package org.stiefel4j.internal.dense;

import java.nio.DoubleBuffer;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Objects;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.Parallel;

/**
 * The Gaussian numbers of {@link Buffers#seeded}, to rounding, on all cores. The JDK's own
 * generator spends most of its time on being safe to share.
 */
public final class Gaussians {
  private static final long MULTIPLIER = 0x5DEECE66DL;
  private static final long MASK = (1L << 48) - 1;

  /** The points that one task tries, of which it keeps π/4, and the tasks that run at once. */
  private static final int POINTS = 512;

  private static final int MOST_TASKS = 128;

  /** The state after a task's points is the one before them times this, plus the other. */
  private static final long SHIFT = afterPoints(0);

  private static final long FACTOR = afterPoints(1) - SHIFT;

  private long state;
  private final Queue<DoubleBuffer> drawn = new ArrayDeque<>();
  private final Queue<double[]> spare = new ConcurrentLinkedQueue<>();

  private Gaussians(long seed) {
    state = new SplittableRandom(seed).nextLong() ^ MULTIPLIER;
  }

  private static long afterPoints(long before) {
    long after = before;
    for (int i = 0; i < POINTS; i++) {
      after = twoOn(twoOn(after));
    }
    return after;
  }

  /** Returns the number from −1 to 1 that follows a state. */
  private static double signed(long before) {
    long high = (before * MULTIPLIER + 11) & MASK;
    return ((high >>> 22 << 27) + ((twoOn(before) & MASK) >>> 21)) * 0x1.0p-52 - 1;
  }

  // The generator works modulo a power of two, so the overflow is meant.
  @SuppressWarnings("ConstantOverflow")
  private static long twoOn(long before) {
    return before * (MULTIPLIER * MULTIPLIER) + 11 * (MULTIPLIER + 1);
  }

  /**
   * Draws by Marsaglia's polar method, as {@link java.util.Random} specifies. A point outside the
   * circle is overwritten without a branch, and the logarithms come afterwards, where none waits
   * for another.
   */
  private DoubleBuffer draw(long from) {
    double[] numbers = Objects.requireNonNullElseGet(spare.poll(), () -> new double[2 * POINTS]);
    int found = 0;
    long own = from;
    for (int i = 0; i < POINTS; i++, own = twoOn(twoOn(own))) {
      double x = signed(own);
      double y = signed(twoOn(own));
      numbers[found] = x;
      numbers[found + 1] = y;
      found += 2 * (int) (Double.doubleToRawLongBits(x * x + y * y - 1) >>> 63);
    }
    for (int i = 0; i < found; i += 2) {
      double square = numbers[i] * numbers[i] + numbers[i + 1] * numbers[i + 1];
      double factor = Math.sqrt(-2 * Math.log(square) / square);
      numbers[i] *= factor;
      numbers[i + 1] *= factor;
    }
    return DoubleBuffer.wrap(numbers, 0, found);
  }

  /** Overwrites an array with the next numbers, which the cores draw ahead together. */
  private void next(double[] into) {
    for (int at = 0; at < into.length; ) {
      if (drawn.isEmpty()) {
        long[] starts = new long[Math.min(MOST_TASKS, 1 + into.length / POINTS)];
        for (int task = 0; task < starts.length; task++, state = FACTOR * state + SHIFT) {
          starts[task] = state;
        }
        DoubleBuffer[] found = new DoubleBuffer[starts.length];
        Parallel.forEach(starts.length, task -> found[task] = draw(starts[task]));
        Collections.addAll(drawn, found);
      }
      int length = Math.min(into.length - at, drawn.element().remaining());
      if (!drawn.element().get(into, at, length).hasRemaining()) {
        spare.add(drawn.remove().array());
      }
      at += length;
    }
  }

  /**
   * Fills an array with matrices that are drawn in the real form of their field, as {@link
   * Algebra#gaussian} draws them.
   */
  public static MatrixArray fill(MatrixArray array, long seed, int threads) {
    Gaussians source = new Gaussians(seed);
    int stride = array.size() / array.rows();
    int run = Math.max(1, Math.min(array.count(), (1 << 15) / array.size()));
    double[] entries = new double[run * array.size()];
    double[] embedded = array.isComplex() ? new double[2 * entries.length] : entries;
    try (var unused = Parallel.limit(threads)) {
      for (int first = 0; first < array.count(); first += run) {
        Checks.notInterrupted();
        source.next(embedded);
        for (int row = 0; array.isComplex() && row < entries.length; row += stride) {
          for (int at = row; at < row + stride; at += 2) {
            entries[at] = embedded[row + at] + embedded[row + at + stride + 1];
            entries[at + 1] = embedded[row + at + 1] - embedded[row + at + stride];
          }
        }
        array.write(first, Math.min(run, array.count() - first), entries);
      }
    }
    return array;
  }
}
