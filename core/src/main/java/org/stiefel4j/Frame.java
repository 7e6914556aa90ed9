package org.stiefel4j;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Embedding;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A point of the Stiefel manifold St(n,p): an n×p matrix with orthonormal columns, real or complex.
 * A real frame that meets a complex one is taken as complex.
 */
public final class Frame implements DenseValue {
  private final DenseMatrix dense;

  /** The inner product that the columns are orthonormal in, if it is not the plain one. */
  private final @Nullable Mass mass;

  /** The real form of complex entries, which lasts only as long as some computation needs it. */
  private volatile @Nullable WeakReference<Matrix> embedded;

  /** Takes a matrix that is known to be orthonormal. */
  Frame(DenseMatrix dense, @Nullable Mass mass) {
    this.dense = dense;
    this.mass = mass;
  }

  /** Takes such a matrix in the real form of its field. */
  Frame(Matrix stored, @Nullable Mass mass, Field field) {
    this(field.dense(stored), mass);
    embedded = isComplex() ? new WeakReference<>(stored) : null;
  }

  @Nullable Mass mass() {
    return mass;
  }

  @Override
  public DenseMatrix dense() {
    return dense;
  }

  /** Returns n, the dimension of the space. */
  public int rows() {
    return dense.rows();
  }

  /** Returns p, the number of vectors. */
  public int columns() {
    return dense.columns();
  }

  Field field() {
    return Field.of(isComplex());
  }

  /** Returns the entries in the real form of their field. */
  Matrix stored() {
    if (dense instanceof Matrix real) {
      return real;
    }
    WeakReference<Matrix> kept = embedded;
    Matrix stored = kept == null ? null : kept.get();
    if (stored == null) {
      stored = Embedding.of(complexMatrix());
      embedded = new WeakReference<>(stored);
    }
    return stored;
  }

  MatrixBuffer entries() {
    return Sharing.view(stored());
  }

  /** Returns the same frame over a field that includes its own. */
  Frame over(Field wider) {
    return wider == field() ? this : new Frame(complexMatrix(), mass);
  }

  /** Two frames are equal when they have one field and their entries agree bit for bit. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frame that && dense.equals(that.dense);
  }

  @Override
  public int hashCode() {
    return dense.hashCode();
  }

  String space() {
    return (isComplex() ? "complex St(" : "St(") + rows() + "," + columns() + ")";
  }

  @Override
  public String toString() {
    return "Frame on " + space();
  }
}
