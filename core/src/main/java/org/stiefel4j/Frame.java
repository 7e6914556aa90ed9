package org.stiefel4j;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Embedding;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A point of the Stiefel manifold St(n,p): an n×p matrix with orthonormal columns, real or complex.
 * A real frame that meets a complex one is taken as complex.
 */
public final class Frame {
  private final Matrix stored;

  /** The inner product that the columns are orthonormal in, if it is not the plain one. */
  private final @Nullable Mass mass;

  private final Field field;

  /** A complex frame's own entries, once they have been needed. */
  private volatile @Nullable ComplexMatrix complex;

  /** Takes a matrix that is known to be orthonormal, in the real form of its field. */
  Frame(Matrix stored, @Nullable Mass mass, Field field) {
    this.stored = stored;
    this.mass = mass;
    this.field = field;
  }

  @Nullable Mass mass() {
    return mass;
  }

  /** Tells whether the entries are complex numbers, even if their imaginary parts are zero. */
  public boolean isComplex() {
    return field == Field.COMPLEX;
  }

  /**
   * Returns the n×p entries of a real frame.
   *
   * @throws IllegalStateException if it is complex
   */
  public Matrix matrix() {
    return asReal(stored);
  }

  /** Returns the n×p entries as complex numbers. */
  public ComplexMatrix complexMatrix() {
    ComplexMatrix kept = complex;
    if (kept == null) {
      kept = isComplex() ? Embedding.toComplex(stored) : ComplexMatrix.of(stored);
      complex = isComplex() ? kept : null;
    }
    return kept;
  }

  /** Returns n, the dimension of the space. */
  public int rows() {
    return stored.rows() / field.width();
  }

  /** Returns p, the number of vectors. */
  public int columns() {
    return stored.columns() / field.width();
  }

  Field field() {
    return field;
  }

  Matrix stored() {
    return stored;
  }

  MatrixBuffer entries() {
    return Sharing.view(stored);
  }

  /** Returns the same frame over a field that includes its own. */
  Frame over(Field wider) {
    return wider == field ? this : new Frame(Embedding.of(complexMatrix()), mass, wider);
  }

  /** Reads a matrix that is stored as this frame's is. */
  Matrix asReal(Matrix like) {
    if (isComplex()) {
      throw new IllegalStateException("The entries are complex. Use complexMatrix().");
    }
    return like;
  }

  /** Two frames are equal when they have one field and their entries agree bit for bit. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frame that
        && field == that.field
        && (isComplex()
            ? complexMatrix().equals(that.complexMatrix())
            : stored.equals(that.stored));
  }

  @Override
  public int hashCode() {
    return isComplex() ? complexMatrix().hashCode() : stored.hashCode();
  }

  String space() {
    return (isComplex() ? "complex St(" : "St(") + rows() + "," + columns() + ")";
  }

  @Override
  public String toString() {
    return "Frame on " + space();
  }
}
