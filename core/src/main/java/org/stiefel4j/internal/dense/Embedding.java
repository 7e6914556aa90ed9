package org.stiefel4j.internal.dense;

import java.util.function.UnaryOperator;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Moves complex matrices into the real form that {@link Field} describes, and out of it. */
public final class Embedding {
  private Embedding() {}

  public static Matrix of(ComplexMatrix matrix) {
    Checks.storedEntries(matrix.rows(), matrix.columns(), Field.COMPLEX);
    return Sharing.freeze(ofUpperRows(Sharing.view(matrix.interleaved())));
  }

  /** Returns the matrix whose even rows are the given ones. */
  public static MatrixBuffer ofUpperRows(MatrixBuffer upper) {
    return addUpperRows(upper, 0, MatrixBuffer.zeros(2 * upper.rows(), upper.columns()));
  }

  /** Sets a matrix to a multiple of itself, plus the one whose even rows are the given ones. */
  static MatrixBuffer addUpperRows(MatrixBuffer upper, double kept, MatrixBuffer whole) {
    int columns = upper.columns();
    double[] from = upper.data();
    double[] to = whole.data();
    for (int row = 0; row < from.length; row += columns) {
      for (int at = row; at < row + columns; at += 2) {
        double real = kept == 0 ? from[at] : from[at] + kept * to[row + at];
        double imaginary = kept == 0 ? from[at + 1] : from[at + 1] + kept * to[row + at + 1];
        to[row + at] = real;
        to[row + at + 1] = imaginary;
        to[row + at + columns] = -imaginary;
        to[row + at + columns + 1] = real;
      }
    }
    return whole;
  }

  /** Returns the even rows, which hold the real and imaginary parts in turn. */
  public static MatrixBuffer upperRows(MatrixBuffer a) {
    return copyUpperRows(a, MatrixBuffer.zeros(a.rows() / 2, a.columns()));
  }

  static MatrixBuffer copyUpperRows(MatrixBuffer a, MatrixBuffer into) {
    return Buffers.copyBlock(
        MatrixBuffer.wrap(a.rows() / 2, 2 * a.columns(), a.data()), 0, 0, into);
  }

  static MatrixBuffer copyEvenColumns(MatrixBuffer a, MatrixBuffer into) {
    double[] from = a.data();
    double[] to = into.data();
    for (int i = 0; i < to.length; i++) {
      to[i] = from[2 * i];
    }
    return into;
  }

  public static ComplexMatrix toComplex(Matrix embedded) {
    return ComplexMatrix.ofInterleaved(Sharing.freeze(upperRows(Sharing.view(embedded))));
  }

  /** Applies a real map of the complex rows, such as a mass matrix. */
  public static MatrixBuffer mapRows(UnaryOperator<MatrixBuffer> map, MatrixBuffer a) {
    return ofUpperRows(map.apply(upperRows(a)));
  }
}
