package org.stiefel4j.internal.dense;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The Gaussian numbers of {@link Buffers#seeded}, to rounding, for one thread. The JDK's own
 * generator spends most of its time on being safe to share.
 */
public final class Gaussians {
  private static final long MULTIPLIER = 0x5DEECE66DL;
  private static final long MASK = (1L << 48) - 1;

  private static final int PAIRS = 256;

  private long state;
  private final double[] drawn = new double[2 * PAIRS];
  private final double[] squares = new double[PAIRS];
  private int used = drawn.length;

  public Gaussians(long seed) {
    state = new SplittableRandom(seed).nextLong() ^ MULTIPLIER;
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
  private void draw() {
    long own = state;
    for (int found = 0; found < PAIRS; own = twoOn(twoOn(own))) {
      double x = signed(own);
      double y = signed(twoOn(own));
      drawn[2 * found] = x;
      drawn[2 * found + 1] = y;
      squares[found] = x * x + y * y;
      found += (int) (Double.doubleToRawLongBits(x * x + y * y - 1) >>> 63);
    }
    state = own;
    for (int i = 0; i < PAIRS; i++) {
      double factor = Math.sqrt(-2 * Math.log(squares[i]) / squares[i]);
      drawn[2 * i] *= factor;
      drawn[2 * i + 1] *= factor;
    }
    used = 0;
  }

  private double next() {
    if (used == drawn.length) {
      draw();
    }
    return drawn[used++];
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

  /** Returns what gives columns of independent Gaussian entries the covariance FᵀF. */
  public static UnaryOperator<MatrixBuffer> withCovariance(Algebra algebra, MatrixBuffer root) {
    return draw -> algebra.cross(root, draw);
  }
}
