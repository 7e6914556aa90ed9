package org.stiefel4j.linalg;

import java.util.Arrays;
import java.util.Objects;

/** An immutable matrix that stores only some of its entries, by rows. Indices start at zero. */
public final class SparseMatrix {
  /** The terms in a product from which it is shared among the cores. */
  private static final long PARALLEL_WORK = 1 << 18;

  private final int columns;
  private final int[] starts;
  private final int[] indices;
  private final double[] values;

  private SparseMatrix(int columns, int[] starts, int[] indices, double[] values) {
    this.columns = columns;
    this.starts = starts;
    this.indices = indices;
    this.values = values;
  }

  /**
   * Copies a matrix from the rows, columns and values of its entries, in any order. Entries at one
   * place are added up, as finite element assembly expects.
   *
   * @throws IllegalArgumentException if the arrays differ in length, or an index is out of range
   */
  public static SparseMatrix ofEntries(
      int rows, int columns, int[] rowOf, int[] columnOf, double[] values) {
    if (rows < 0
        || columns < 0
        || rowOf.length != values.length
        || columnOf.length != values.length) {
      throw new IllegalArgumentException(
          "A sparse matrix needs a shape that is not negative, and a row and a column for each"
              + " value.");
    }
    int[] starts = new int[rows + 1];
    for (int k = 0; k < values.length; k++) {
      if (rowOf[k] < 0 || rowOf[k] >= rows || columnOf[k] < 0 || columnOf[k] >= columns) {
        throw new IllegalArgumentException(
            "The index ("
                + rowOf[k]
                + ", "
                + columnOf[k]
                + ") is outside a "
                + rows
                + "×"
                + columns
                + " matrix.");
      }
      starts[rowOf[k] + 1]++;
    }

    for (int i = 0; i < rows; i++) {
      starts[i + 1] += starts[i];
    }
    long[] places = new long[values.length];
    int[] next = starts.clone();
    for (int k = 0; k < values.length; k++) {
      places[next[rowOf[k]]++] = (long) columnOf[k] << 32 | k;
    }
    int[] indices = new int[values.length];
    double[] sums = new double[values.length];
    int count = 0;
    for (int i = 0; i < rows; i++) {
      int from = starts[i];
      Arrays.sort(places, from, next[i]);
      starts[i] = count;
      for (int k = from; k < next[i]; k++) {
        count += k > from && places[k] >> 32 == places[k - 1] >> 32 ? 0 : 1;
        indices[count - 1] = (int) (places[k] >> 32);
        sums[count - 1] += values[(int) places[k]];
      }
    }
    starts[rows] = count;
    return new SparseMatrix(
        columns, starts, Arrays.copyOf(indices, count), Arrays.copyOf(sums, count));
  }

  /** Hears of one stored entry. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes the entry's place and value. */
    void visit(int row, int column, double value);
  }

  /** Returns the number of rows. */
  public int rows() {
    return starts.length - 1;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns the number of entries that are stored. */
  public int stored() {
    return values.length;
  }

  /**
   * Returns an entry, which is zero if it is not stored.
   *
   * @throws IndexOutOfBoundsException if the place is outside the matrix
   */
  public double get(int row, int column) {
    Objects.checkIndex(row, rows());
    int at =
        Arrays.binarySearch(
            indices, starts[row], starts[row + 1], Objects.checkIndex(column, columns));
    return at < 0 ? 0 : values[at];
  }

  /** Visits the stored entries, row by row. */
  public void forEach(Visitor visitor) {
    for (int i = 0; i < rows(); i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        visitor.visit(i, indices[k], values[k]);
      }
    }
  }

  /**
   * Returns the product with a dense matrix, in a new buffer.
   *
   * @throws IllegalArgumentException if the shapes do not fit
   */
  public MatrixBuffer times(MatrixBuffer a) {
    if (a.rows() != columns) {
      throw new IllegalArgumentException(
          "Cannot multiply " + rows() + "×" + columns + " by " + a + ".");
    }
    int width = a.columns();
    MatrixBuffer product = MatrixBuffer.zeros(rows(), width);
    double[] from = a.data();
    double[] into = product.data();
    Parallel.inRanges(
        rows(),
        (long) values.length * width < PARALLEL_WORK ? 1 : 16,
        (part, first, end) -> {
          for (int i = first; i < end; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
              for (int j = 0, source = indices[k] * width; j < width; j++) {
                into[i * width + j] += values[k] * from[source + j];
              }
            }
          }
        });
    return product;
  }
}
