package org.stiefel4j;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** A point of the Stiefel manifold St(n,p): an n×p matrix with orthonormal columns. */
public final class Frame {
  private final Matrix matrix;

  /** The inner product that the columns are orthonormal in, if it is not the plain one. */
  private final @Nullable Mass mass;

  /** Takes a matrix that is known to be orthonormal. */
  Frame(Matrix matrix, @Nullable Mass mass) {
    this.matrix = matrix;
    this.mass = mass;
  }

  @Nullable Mass mass() {
    return mass;
  }

  /** Returns the n×p entries. */
  public Matrix matrix() {
    return matrix;
  }

  /** Returns n, the dimension of the space. */
  public int rows() {
    return matrix.rows();
  }

  /** Returns p, the number of vectors. */
  public int columns() {
    return matrix.columns();
  }

  MatrixBuffer entries() {
    return Sharing.view(matrix);
  }

  /** Two frames are equal when their entries agree bit for bit. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frame that && matrix.equals(that.matrix);
  }

  @Override
  public int hashCode() {
    return matrix.hashCode();
  }

  @Override
  public String toString() {
    return "Frame on St(" + rows() + "," + columns() + ")";
  }
}
