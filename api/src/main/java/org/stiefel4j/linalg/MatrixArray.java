package org.stiefel4j.linalg;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Matrices of one shape that follow each other in memory, which may be the caller's. Each lies row
 * by row, and a complex entry is its real part followed by its imaginary part, as in NumPy. Threads
 * may read and write different matrices at once.
 */
public abstract class MatrixArray {
  private final int count;
  private final int rows;
  private final int columns;
  private final boolean complex;

  /** Takes the number of matrices, and the shape and the field of each. */
  protected MatrixArray(int count, int rows, int columns, boolean complex) {
    if (count < 0
        || rows < 0
        || columns < 0
        || (complex ? 2L : 1L) * rows * columns > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(
          "No array holds " + count + " matrices of " + rows + "×" + columns + ".");
    }
    this.count = count;
    this.rows = rows;
    this.columns = columns;
    this.complex = complex;
  }

  /** Returns an array over the remaining numbers of a buffer. Nothing is copied. */
  public static MatrixArray wrap(DoubleBuffer memory, int rows, int columns, boolean complex) {
    long size = (complex ? 2L : 1L) * rows * columns;
    if (size <= 0 || memory.remaining() % size != 0) {
      throw new IllegalArgumentException(
          memory.remaining()
              + " numbers are no whole number of matrices of "
              + rows
              + "×"
              + columns
              + ".");
    }
    DoubleBuffer own = memory.slice();
    return new MatrixArray((int) (own.remaining() / size), rows, columns, complex) {
      @Override
      public void read(int first, int length, double[] into, int at) {
        own.get(first * size(), into, at, length * size());
      }

      @Override
      public void write(int first, int length, double[] from) {
        own.put(first * size(), from, 0, length * size());
      }
    };
  }

  /**
   * Returns a view of some matrices of one shape, which is complex if any of them is. It cannot be
   * written.
   */
  public static MatrixArray of(List<? extends DenseMatrix> matrices) {
    if (matrices.isEmpty()) {
      throw new IllegalArgumentException("The collection is empty.");
    }
    DenseMatrix first = matrices.get(0);
    boolean complex = false;
    for (int i = 0; i < matrices.size(); i++) {
      DenseMatrix own = matrices.get(i);
      complex |= own.isComplex();
      if (own.rows() != first.rows() || own.columns() != first.columns()) {
        throw new IllegalArgumentException(
            "The shapes differ: frame 1 is %s×%s, and frame %s is %s×%s."
                .formatted(first.rows(), first.columns(), i + 1, own.rows(), own.columns()));
      }
    }
    return new MatrixArray(matrices.size(), first.rows(), first.columns(), complex) {
      @Override
      public DenseMatrix get(int index) {
        return isComplex() ? matrices.get(index).toComplex() : matrices.get(index);
      }

      @Override
      public void read(int first, int length, double[] into, int at) {
        for (int i = 0; i < length; i++) {
          System.arraycopy(
              Sharing.view(get(first + i).parts()).data(), 0, into, at + i * size(), size());
        }
      }
    };
  }

  /** Returns a new array of zeros. It may hold more numbers than one Java array can. */
  public static MatrixArray zeros(int count, int rows, int columns, boolean complex) {
    return new PagedArray(count, rows, columns, complex);
  }

  /** Copies so many matrices, from the first on, to a place in an array. */
  public abstract void read(int first, int length, double[] into, int at);

  /** Overwrites so many matrices, from the first on, with the leading numbers of an array. */
  public void write(int first, int length, double[] from) {
    throw new UnsupportedOperationException("These matrices cannot be written.");
  }

  /** Returns one matrix, which no later write changes. */
  public DenseMatrix get(int index) {
    double[] parts = new double[size()];
    read(Objects.checkIndex(index, count), 1, parts, 0);
    return over(parts);
  }

  DenseMatrix over(double[] parts) {
    return DenseMatrix.ofParts(
        Sharing.freeze(MatrixBuffer.wrap(rows, complex ? 2 * columns : columns, parts)), complex);
  }

  /** Overwrites one matrix. */
  public void set(int index, DenseMatrix matrix) {
    write(Objects.checkIndex(index, count), 1, partsOf(matrix));
  }

  double[] partsOf(DenseMatrix matrix) {
    if (matrix.rows() != rows || matrix.columns() != columns || (matrix.isComplex() && !complex)) {
      throw new IllegalArgumentException("The matrix does not fit into " + this + ".");
    }
    return Sharing.view(complex ? matrix.toComplex().parts() : matrix.parts()).data();
  }

  /** Returns a view of the matrices at these places, which may repeat. It cannot be written. */
  public MatrixArray select(int length, IntUnaryOperator place) {
    MatrixArray all = this;
    return new MatrixArray(length, rows, columns, complex) {
      @Override
      public DenseMatrix get(int index) {
        return all.get(place.applyAsInt(index));
      }

      @Override
      public void read(int first, int many, double[] into, int at) {
        for (int i = 0; i < many; i++) {
          all.read(place.applyAsInt(first + i), 1, into, at + i * size());
        }
      }

      @Override
      public String nameOf(int index) {
        return all.nameOf(place.applyAsInt(index));
      }

      @Override
      public MatrixArray source() {
        return all.source();
      }

      @Override
      public int placeOf(int index) {
        return all.placeOf(place.applyAsInt(index));
      }
    };
  }

  /** Returns the array that this one selects from, which unless it is such a view is itself. */
  public MatrixArray source() {
    return this;
  }

  /** Returns the place of one matrix in the {@link #source}. */
  public int placeOf(int index) {
    return index;
  }

  /** Returns what a message calls one matrix. */
  public String nameOf(int index) {
    return "Matrix " + (index + 1);
  }

  /** Returns the number of matrices. */
  public int count() {
    return count;
  }

  /** Returns the number of rows of each. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns of each. */
  public int columns() {
    return columns;
  }

  /** Tells whether the entries are complex. */
  public boolean isComplex() {
    return complex;
  }

  /** Returns the number of doubles in each. */
  public int size() {
    return (complex ? 2 : 1) * rows * columns;
  }

  @Override
  public String toString() {
    return count + (complex ? " complex" : "") + " matrices of " + rows + "×" + columns;
  }
}
