package org.stiefel4j.io.internal.model;

import java.util.Arrays;
import java.util.List;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.MatrixBuffer;

/** A declared shape: a count of matrices, each rows × columns. */
public record Extent(long count, long rows, long columns) {
  /** The objects around each matrix's array. */
  private static final int OVERHEAD = 80;

  public Extent {

    if (count <= 0 || rows <= 0 || columns <= 0) {
      throw new Unreadable("holds an empty array.");
    }
  }

  /** Takes NumPy's order of axes, k×n×p. A vector is a column. */
  public static Extent countFirst(long[] axes) {
    return axes.length == 3 ? new Extent(axes[0], axes[1], axes[2]) : countLast(axes);
  }

  /** Takes MATLAB's order of axes, n×p×k. */
  public static Extent countLast(long[] axes) {
    if (axes.length > 3) {
      throw new Unreadable(
          "holds an array of %s dimensions; a matrix has two, and a collection three. If it holds"
              + " modes on a grid, pass --grid.",
          axes.length);
    }
    long[] padded = {1, 1, 1};
    System.arraycopy(axes, 0, padded, 0, axes.length);
    return new Extent(padded[2], padded[0], padded[1]);
  }

  /** Returns sizes that a file stores as any numbers. */
  public static long[] axes(double[] sizes) {
    return Arrays.stream(sizes).mapToLong(size -> (long) size).toArray();
  }

  /** Returns the number of an array's entries, as a double so that no header can overflow it. */
  public static double product(long... axes) {
    return Arrays.stream(axes).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  public double entries() {
    return (double) count * (double) rows * (double) columns;
  }

  /** Returns this shape if it fits, with so many numbers for each entry. */
  public Extent checked(int numbers) {
    if ((double) rows * (double) columns * numbers > (double) Limits.LARGEST_ARRAY
        || count > Limits.LARGEST_ARRAY) {
      throw new Unreadable(
          "declares %s, but a matrix holds fewer than 2³¹ entries%s",
          this, numbers == 1 ? "." : ", of which a complex one counts as two.");
    }
    Limits.requireHeap(numbers * (8 * entries() + (double) OVERHEAD * (double) count));
    return this;
  }

  public List<MatrixBuffer> allocate() {
    checked(1);
    return Lists.tabulate((int) count, k -> MatrixBuffer.zeros((int) rows, (int) columns));
  }

  @Override
  public String toString() {
    return (count == 1 ? "" : count + " matrices of ") + rows + "×" + columns;
  }
}
