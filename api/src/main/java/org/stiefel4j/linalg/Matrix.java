package org.stiefel4j.linalg;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.internal.Sharing;

/** An immutable dense matrix of doubles. Indices start at zero. */
public final class Matrix implements DenseMatrix {
  static {
    Sharing.register(Matrix::new, matrix -> matrix.entries);
  }

  private final MatrixBuffer entries;

  private Matrix(MatrixBuffer entries) {
    this.entries = entries;
  }

  /** Copies a matrix from its rows, which must be equally long. */
  public static Matrix ofRows(double[]... rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    MatrixBuffer entries = MatrixBuffer.zeros(rows.length, columns);
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != columns) {
        throw new IllegalArgumentException(
            "rows[" + i + "] has " + rows[i].length + " entries, but rows[0] has " + columns + ".");
      }
      System.arraycopy(rows[i], 0, entries.data(), i * columns, columns);
    }
    return new Matrix(entries);
  }

  /** Copies a matrix from its entries row by row, NumPy's default order. */
  public static Matrix ofRowMajor(int rows, int columns, double[] entries) {
    return new Matrix(MatrixBuffer.wrap(rows, columns, entries.clone()));
  }

  /** Copies a matrix from its entries column by column, the order of MATLAB and R. */
  public static Matrix ofColumnMajor(int rows, int columns, double[] entries) {
    MatrixBuffer.requireLength(rows, columns, entries.length);
    return new Matrix(MatrixBuffer.wrap(columns, rows, entries).transposed());
  }

  /** Copies a matrix from rows in single precision. */
  public static Matrix ofRows(float[][] rows) {
    return ofRows(Stream.of(rows).map(Matrix::widened).toArray(double[][]::new));
  }

  /** Copies a matrix from entries in single precision, row by row. */
  public static Matrix ofRowMajor(int rows, int columns, float[] entries) {
    return ofRowMajor(rows, columns, widened(entries));
  }

  /** Copies a matrix from entries in single precision, column by column, the order of OpenGL. */
  public static Matrix ofColumnMajor(int rows, int columns, float[] entries) {
    return ofColumnMajor(rows, columns, widened(entries));
  }

  private static double[] widened(float[] entries) {
    double[] wide = new double[entries.length];
    Arrays.setAll(wide, i -> entries[i]);
    return wide;
  }

  /** Returns the matrix with ones on its diagonal and zeros elsewhere. */
  public static Matrix identity(int rows, int columns) {
    return new Matrix(MatrixBuffer.identity(rows, columns));
  }

  @Override
  public int rows() {
    return entries.rows();
  }

  @Override
  public int columns() {
    return entries.columns();
  }

  /** Returns an entry, counting from zero. */
  public double get(int row, int column) {
    return entries.get(Objects.checkIndex(row, rows()), Objects.checkIndex(column, columns()));
  }

  @Override
  public Matrix transposed() {
    return new Matrix(entries.transposed());
  }

  @Override
  public Matrix adjoint() {
    return transposed();
  }

  @Override
  public boolean isComplex() {
    return false;
  }

  @Override
  public Matrix parts() {
    return this;
  }

  @Override
  public ComplexMatrix toComplex() {
    return ComplexMatrix.of(this);
  }

  /** Returns this times a number. */
  public Matrix times(double factor) {
    return new Matrix(entries.copy().scale(factor));
  }

  /** Returns the sum with a matrix of the same shape. */
  public Matrix plus(Matrix other) {
    return new Matrix(entries.copy().add(1, other.entries));
  }

  /** Returns this less a matrix of the same shape. */
  public Matrix minus(Matrix other) {
    return new Matrix(entries.copy().add(-1, other.entries));
  }

  /** Returns the Frobenius norm. */
  public double norm() {
    return entries.norm();
  }

  /** Returns a copy of the rows. */
  public double[][] toRows() {
    double[][] rows = new double[rows()][];
    Arrays.setAll(
        rows, i -> Arrays.copyOfRange(entries.data(), i * columns(), (i + 1) * columns()));
    return rows;
  }

  /** Returns a copy of the entries, row by row. */
  public double[] toRowMajor() {
    return entries.data().clone();
  }

  /** Returns a copy of the entries, column by column. */
  public double[] toColumnMajor() {
    return entries.transposed().data();
  }

  /** Returns a mutable copy, for calls to a {@link Backend}. */
  public MatrixBuffer toBuffer() {
    return entries.copy();
  }

  /** Two matrices are equal when they have one shape and their entries agree bit for bit. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matrix that
        && rows() == that.rows()
        && columns() == that.columns()
        && Arrays.equals(entries.data(), that.entries.data());
  }

  @Override
  public int hashCode() {
    return 31 * rows() + Arrays.hashCode(entries.data());
  }

  @Override
  public String toString() {
    return "Matrix "
        + entries
        + (entries.data().length <= 100 ? " " + Arrays.deepToString(toRows()) : "");
  }
}
