package org.stiefel4j.internal.dense;

import java.util.SplittableRandom;
import org.stiefel4j.linalg.MatrixArray;

/**
 * The Gaussian numbers of {@link Buffers#seeded}, to rounding, for one thread. The JDK's own
 * generator spends most of its time on being safe to share.
 */
public final class Gaussians {
  private static final long MULTIPLIER = 0x5DEECE66DL;
  private static final long MASK = (1L << 48) - 1;

  private long state;
  private double spare = Double.NaN;

  public Gaussians(long seed) {
    state = (new SplittableRandom(seed).nextLong() ^ MULTIPLIER) & MASK;
  }

  private long bits(int count) {
    state = (state * MULTIPLIER + 11) & MASK;
    return state >>> (48 - count);
  }

  private double signed() {
    return ((bits(26) << 27) + bits(27)) * 0x1.0p-52 - 1;
  }

  /** Draws by Marsaglia's polar method, as {@link java.util.Random} specifies. */
  public double next() {
    double kept = spare;
    spare = Double.NaN;
    while (Double.isNaN(kept)) {
      double x = signed();
      double y = signed();
      double square = x * x + y * y;
      if (square < 1 && square > 0) {
        double factor = Math.sqrt(-2 * Math.log(square) / square);
        kept = x * factor;
        spare = y * factor;
      }
    }
    return kept;
  }

  /**
   * Fills an array with matrices that are drawn in the real form of their field, as {@link
   * Algebra#gaussian} draws them.
   */
  public MatrixArray fill(MatrixArray array) {
    int stride = array.size() / array.rows();
    int run = Math.max(1, Math.min(array.count(), (1 << 12) / array.size()));
    double[] entries = new double[run * array.size()];
    for (int first = 0; first < array.count(); first += run) {
      Checks.notInterrupted();
      for (int row = 0; row < entries.length; row += stride) {
        for (int at = row; at < row + stride; at++) {
          entries[at] = next();
        }
        for (int at = row; array.isComplex() && at < row + stride; at += 2) {
          entries[at + 1] -= next();
          entries[at] += next();
        }
      }
      array.write(first, Math.min(run, array.count() - first), entries);
    }
    return array;
  }
}
