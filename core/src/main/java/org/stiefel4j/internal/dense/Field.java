package org.stiefel4j.internal.dense;

import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The numbers that frames hold. Every algorithm works on real matrices, in which a complex entry a
 * + bi is the 2×2 block [a b; −b a]. Sums, products and transposes keep that form, and complex
 * frames become a totally geodesic part of the real ones, with lengths times √2.
 */
public enum Field {
  REAL(1),
  COMPLEX(2);

  private final int width;

  Field(int width) {
    this.width = width;
  }

  public static Field of(boolean complex) {
    return complex ? COMPLEX : REAL;
  }

  /** Returns the number of real rows, and of real columns, that stand for one entry. */
  public int width() {
    return width;
  }

  /** Returns how much longer than the truth a length is in the real matrices. */
  public double stretch() {
    return Math.sqrt(width);
  }

  /** Returns the dimension of the rotations, or of the unitary changes, of so many columns. */
  public int turnDimension(int columns) {
    return this == REAL ? columns * (columns - 1) / 2 : columns * columns;
  }

  /** Overwrites a matrix with the nearest one that stands for a matrix over this field. */
  public MatrixBuffer restrict(MatrixBuffer a) {
    if (this == COMPLEX) {
      double[] data = a.data();
      int columns = a.columns();
      for (int row = 0; row < data.length; row += 2 * columns) {
        for (int top = row; top < row + columns; top += 2) {
          double real = 0.5 * (data[top] + data[top + columns + 1]);
          double imaginary = 0.5 * (data[top + 1] - data[top + columns]);
          data[top] = real;
          data[top + 1] = imaginary;
          data[top + columns] = -imaginary;
          data[top + columns + 1] = real;
        }
      }
    }
    return a;
  }

  /** Returns the real matrix that stands for one over this field. */
  public Matrix stored(DenseMatrix matrix) {
    return this == REAL ? matrix.parts() : Embedding.of(matrix.toComplex());
  }

  /** Returns the matrix that a real one stands for. */
  public DenseMatrix dense(Matrix stored) {
    return this == REAL ? stored : Embedding.toComplex(stored);
  }

  /** Returns the modulus of each entry. */
  public MatrixBuffer moduli(MatrixBuffer a) {
    MatrixBuffer moduli = MatrixBuffer.zeros(a.rows() / width, a.columns() / width);
    for (int i = 0; i < moduli.rows(); i++) {
      for (int j = 0; j < moduli.columns(); j++) {
        double real = a.get(width * i, width * j);
        double imaginary = this == REAL ? 0 : a.get(2 * i, 2 * j + 1);
        moduli.set(i, j, Math.sqrt(real * real + imaginary * imaginary));
      }
    }
    return moduli;
  }
}
