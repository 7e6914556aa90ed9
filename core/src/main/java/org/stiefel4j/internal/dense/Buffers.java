package org.stiefel4j.internal.dense;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Parallel;
import org.stiefel4j.linalg.internal.Passes;

/** Operations on buffers that need no backend. */
public final class Buffers {
  private static final int TILE = 16;

  /** The entries of a matrix that need not be stored. */
  public interface Entries {
    double at(int row, int column);
  }

  private Buffers() {}

  public static MatrixBuffer tabulate(int rows, int columns, Entries entries) {
    MatrixBuffer a = MatrixBuffer.zeros(rows, columns);
    Arrays.setAll(a.data(), at -> entries.at(at / columns, at % columns));
    return a;
  }

  /** Returns a view of some numbers in the shape of a matrix, where none stand for zeros. */
  public static MatrixBuffer shaped(Matrix like, double... entries) {
    return entries.length == 0
        ? MatrixBuffer.zeros(like.rows(), like.columns())
        : MatrixBuffer.wrap(like.rows(), like.columns(), entries);
  }

  public static double[] rowOf(MatrixBuffer a, int row) {
    return a.block(row, 0, 1, a.columns()).data();
  }

  /** Returns a copy of some whole columns. */
  public static MatrixBuffer columns(MatrixBuffer a, int first, int count) {
    return a.block(0, first, a.rows(), count);
  }

  /** Returns one row over the same numbers. */
  public static MatrixBuffer row(double... entries) {
    return MatrixBuffer.wrap(1, entries.length, entries);
  }

  public static MatrixBuffer skew(MatrixBuffer a) {
    return a.transposed().scale(-0.5).add(0.5, a);
  }

  public static MatrixBuffer sym(MatrixBuffer a) {
    return a.transposed().scale(0.5).add(0.5, a);
  }

  /**
   * Sets the leading square of {@code into} to the given multiples of the skew and symmetric parts
   * of A's. It may be A.
   */
  public static MatrixBuffer mix(double skew, double symmetric, MatrixBuffer a, MatrixBuffer into) {
    if (a.data().length < Passes.PARALLEL_ENTRIES) {
      mixTiles(skew, symmetric, a, into.data(), 0, 1);
    } else {
      int parts = Passes.PARTS;
      Parallel.inRanges(
          parts, parts, (part, from, to) -> mixTiles(skew, symmetric, a, into.data(), part, parts));
    }
    return into;
  }

  private static void mixTiles(
      double skew, double symmetric, MatrixBuffer a, double[] to, int part, int parts) {
    int n = a.columns();
    double[] from = a.data();
    for (int top = part * TILE; top < n; top += parts * TILE) {
      for (int j = top; j < n; j++) {
        int end = j < top + TILE ? j + 1 : top + TILE;
        for (int i = top; i < end; i++) {
          double upper = from[i * n + j];
          double lower = from[j * n + i];
          double even = 0.5 * symmetric * (upper + lower);
          double odd = 0.5 * skew * (upper - lower);
          to[i * n + j] = even + odd;
          to[j * n + i] = even - odd;
        }
      }
    }
  }

  /** Overwrites a buffer with another of its shape. */
  public static MatrixBuffer assign(MatrixBuffer into, MatrixBuffer from) {
    System.arraycopy(from.data(), 0, into.data(), 0, into.data().length);
    return into;
  }

  /** Overwrites a buffer with the block of A whose first entry is (top, left). */
  public static MatrixBuffer copyBlock(MatrixBuffer a, int top, int left, MatrixBuffer into) {
    int width = into.columns();
    for (int i = 0; i < into.rows(); i++) {
      System.arraycopy(a.data(), (top + i) * a.columns() + left, into.data(), i * width, width);
    }
    return into;
  }

  /** Returns the dot product of each row with the one in its place in another matrix. */
  public static double[] rowDots(MatrixBuffer a, MatrixBuffer b) {
    int width = a.columns();
    return Vectors.tabulate(
        a.rows(), i -> Passes.dot(a.data(), b.data(), i * width, (i + 1) * width));
  }

  /** Returns the dot product of each column with the one in its place in another matrix. */
  public static double[] columnDots(MatrixBuffer a, MatrixBuffer b) {
    double[] sums = new double[a.columns()];
    double[] left = a.data();
    double[] right = b.data();
    for (int row = 0; row < left.length; row += sums.length) {
      for (int j = 0; j < sums.length; j++) {
        sums[j] += left[row + j] * right[row + j];
      }
    }
    return sums;
  }

  /** Returns the rows at some places. */
  public static MatrixBuffer at(MatrixBuffer a, int[] places) {
    MatrixBuffer rows = MatrixBuffer.zeros(places.length, a.columns());
    for (int i = 0; i < places.length; i++) {
      System.arraycopy(
          a.data(), places[i] * a.columns(), rows.data(), i * a.columns(), a.columns());
    }
    return rows;
  }

  /** Returns a copy with each row scaled. */
  public static MatrixBuffer withScaledRows(MatrixBuffer a, double[] factors) {
    return scaleColumns(a.transposed(), factors).transposed();
  }

  /** Returns up to so many items, evenly spaced from the first on. */
  public static <T> List<T> spreadOver(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return Lists.tabulate(count, i -> items.get((int) ((long) i * items.size() / count)));
  }

  public static MatrixBuffer difference(MatrixBuffer a, MatrixBuffer b) {
    return a.copy().add(-1, b);
  }

  public static double trace(MatrixBuffer a) {
    double sum = 0;
    for (int i = 0; i < a.rows(); i++) {
      sum += a.get(i, i);
    }
    return sum;
  }

  /** Scales each column in place. */
  public static MatrixBuffer scaleColumns(MatrixBuffer a, double[] factors) {
    double[] data = a.data();
    for (int i = 0; i < a.rows(); i++) {
      for (int j = 0; j < factors.length; j++) {
        data[i * factors.length + j] *= factors[j];
      }
    }
    return a;
  }

  public static MatrixBuffer stack(MatrixBuffer top, MatrixBuffer bottom) {
    return MatrixBuffer.zeros(top.rows() + bottom.rows(), top.columns())
        .setBlock(0, 0, top)
        .setBlock(top.rows(), 0, bottom);
  }

  public static MatrixBuffer beside(MatrixBuffer left, MatrixBuffer right) {
    return MatrixBuffer.zeros(left.rows(), left.columns() + right.columns())
        .setBlock(0, 0, left)
        .setBlock(0, left.columns(), right);
  }

  /** Returns the leading square of a tall matrix. */
  public static MatrixBuffer top(MatrixBuffer a) {
    return a.block(0, 0, a.columns(), a.columns());
  }

  /** Returns what lies below the leading square of a tall matrix. */
  public static MatrixBuffer bottom(MatrixBuffer a) {
    return a.block(a.columns(), 0, a.rows() - a.columns(), a.columns());
  }

  public static MatrixBuffer gaussian(int rows, int columns, RandomGenerator random) {
    MatrixBuffer a = MatrixBuffer.zeros(rows, columns);
    Arrays.setAll(a.data(), i -> random.nextGaussian());
    return a;
  }

  /** Returns a generator that the JDK specifies exactly, with neighbouring seeds kept apart. */
  public static RandomGenerator seeded(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  /** Returns the sum of the sizes of a few entries, spread over the matrix. */
  public static double glimpse(MatrixBuffer a) {
    double sum = 0;
    for (long i = 0; i < a.data().length; i += 1 | (a.data().length >> 8)) {
      sum += Math.abs(a.data()[(int) i]);
    }
    return sum;
  }

  public static Matrix ofRows(List<double[]> rows) {
    return Matrix.ofRows(rows.toArray(double[][]::new));
  }
}
