package org.stiefel4j.linalg;

import java.util.Objects;

/**
 * A mutable matrix over one array, stored row by row: what a {@link Backend} reads and writes.
 *
 * <p>Row-major libraries use the array as it is, and column-major ones see the transpose in it, so
 * a product needs no change of layout. Methods that return {@code this} work in place. A buffer is
 * not safe to write from two threads.
 */
public final class MatrixBuffer {
  private static final int MAX_ENTRIES = Integer.MAX_VALUE - 8;
  private static final int TILE = 32;

  private final int rows;
  private final int columns;
  private final double[] data;

  private MatrixBuffer(int rows, int columns, double[] data) {
    this.rows = rows;
    this.columns = columns;
    this.data = data;
  }

  /** Returns a new buffer of zeros. */
  public static MatrixBuffer zeros(int rows, int columns) {
    if (rows < 0 || columns < 0 || (long) rows * columns > MAX_ENTRIES) {
      throw new IllegalArgumentException(
          "A matrix cannot be "
              + rows
              + "×"
              + columns
              + ": it holds from 0 to "
              + MAX_ENTRIES
              + " entries.");
    }
    return new MatrixBuffer(rows, columns, new double[rows * columns]);
  }

  /** Returns a new buffer with ones on its diagonal. */
  public static MatrixBuffer identity(int rows, int columns) {
    return zeros(rows, columns).addToDiagonal(1);
  }

  /** Wraps an array of exactly {@code rows * columns} entries without copying it. */
  public static MatrixBuffer wrap(int rows, int columns, double[] data) {
    requireLength(rows, columns, data.length);
    return new MatrixBuffer(rows, columns, data);
  }

  static void requireLength(int rows, int columns, int length) {
    if (rows < 0 || columns < 0 || (long) rows * columns != length) {
      throw new IllegalArgumentException(
          length + " entries do not make a " + rows + "×" + columns + " matrix.");
    }
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int columns() {
    return columns;
  }

  /** Returns the live array; entry (i, j) is at {@code i * columns() + j}. */
  public double[] data() {
    return data;
  }

  /**
   * Returns an entry; indices start at zero.
   *
   * @throws IndexOutOfBoundsException if the place is outside the matrix
   */
  public double get(int row, int column) {
    return data[Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns)];
  }

  /**
   * Overwrites an entry; indices start at zero.
   *
   * @throws IndexOutOfBoundsException if the place is outside the matrix
   */
  public void set(int row, int column, double value) {
    data[Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns)] = value;
  }

  /** Returns a buffer with the same entries in an array of its own. */
  public MatrixBuffer copy() {
    return new MatrixBuffer(rows, columns, data.clone());
  }

  /** Returns an immutable copy. */
  public Matrix toMatrix() {
    return Matrix.ofRowMajor(rows, columns, data);
  }

  /** Returns the transpose in a new buffer. */
  public MatrixBuffer transposed() {
    return new MatrixBuffer(columns, rows, new double[data.length]).setTransposed(this);
  }

  /** Overwrites this buffer with the transpose of another. */
  public MatrixBuffer setTransposed(MatrixBuffer source) {
    if (source.rows != columns || source.columns != rows || source.data == data) {
      throw new IllegalArgumentException(
          "The transpose of a "
              + source
              + " matrix needs a separate buffer of its shape; got "
              + this
              + ".");
    }
    for (int top = 0; top < rows; top += TILE) {
      for (int left = 0; left < columns; left += TILE) {
        int right = Math.min(columns, left + TILE);
        for (int i = top; i < Math.min(rows, top + TILE); i++) {
          for (int j = left; j < right; j++) {
            data[i * columns + j] = source.data[j * rows + i];
          }
        }
      }
    }
    return this;
  }

  /** Returns a copy of the block whose first entry is (top, left). */
  public MatrixBuffer block(int top, int left, int height, int width) {
    Objects.checkFromIndexSize(top, height, rows);
    Objects.checkFromIndexSize(left, width, columns);
    MatrixBuffer block = zeros(height, width);
    for (int i = 0; i < height; i++) {
      System.arraycopy(data, (top + i) * columns + left, block.data, i * width, width);
    }
    return block;
  }

  /** Overwrites the block whose first entry is (top, left). */
  public MatrixBuffer setBlock(int top, int left, MatrixBuffer block) {
    Objects.checkFromIndexSize(top, block.rows, rows);
    Objects.checkFromIndexSize(left, block.columns, columns);
    for (int i = 0; i < block.rows; i++) {
      System.arraycopy(
          block.data, i * block.columns, data, (top + i) * columns + left, block.columns);
    }
    return this;
  }

  /** Multiplies every entry by a factor. */
  public MatrixBuffer scale(double factor) {
    for (int i = 0; i < data.length; i++) {
      data[i] *= factor;
    }
    return this;
  }

  /** Adds {@code factor * other}. */
  public MatrixBuffer add(double factor, MatrixBuffer other) {
    requireSameShape(other);
    double[] source = other.data;
    for (int i = 0; i < data.length; i++) {
      data[i] += factor * source[i];
    }
    return this;
  }

  /** Adds a multiple of the identity. */
  public MatrixBuffer addToDiagonal(double value) {
    for (int i = 0; i < Math.min(rows, columns); i++) {
      data[i * columns + i] += value;
    }
    return this;
  }

  /** Returns the sum of the products of corresponding entries. */
  public double dot(MatrixBuffer other) {
    requireSameShape(other);
    double[] source = other.data;
    // Four independent sums, because the JIT may not reorder one.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < data.length; i += 4) {
      first += data[i] * source[i];
      second += data[i + 1] * source[i + 1];
      third += data[i + 2] * source[i + 2];
      fourth += data[i + 3] * source[i + 3];
    }
    for (; i < data.length; i++) {
      first += data[i] * source[i];
    }
    return (first + second) + (third + fourth);
  }

  /** Returns the Frobenius norm, free of overflow and underflow. */
  public double norm() {
    double squares = dot(this);
    if (squares > 1e-280 && squares < 1e280) {
      return Math.sqrt(squares);
    }
    double largest = maxAbs();
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double scaled = 0;
    for (double entry : data) {
      scaled += (entry / largest) * (entry / largest);
    }
    return largest * Math.sqrt(scaled);
  }

  /** Returns the largest absolute value of an entry, or NaN if an entry is NaN. */
  public double maxAbs() {
    double largest = 0;
    for (double entry : data) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  private void requireSameShape(MatrixBuffer other) {
    if (rows != other.rows || columns != other.columns) {
      throw new IllegalArgumentException("The shapes " + this + " and " + other + " differ.");
    }
  }

  /** Returns the shape, such as {@code 6×2}. */
  @Override
  public String toString() {
    return rows + "×" + columns;
  }
}
