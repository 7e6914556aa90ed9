package org.stiefel4j;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Checks;
import org.stiefel4j.internal.Orthonormal;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** A point of the Stiefel manifold St(n,p): an n×p matrix with orthonormal columns. */
public final class Frame {
  private final Matrix matrix;

  /** Takes over a buffer that is known to be orthonormal. */
  Frame(MatrixBuffer entries) {
    matrix = Sharing.freeze(entries);
  }

  /**
   * Takes over a buffer that is orthonormal in exact arithmetic, so that rounding cannot build up.
   */
  static Frame computed(Algebra algebra, MatrixBuffer entries) {
    MatrixBuffer defect = Orthonormal.defect(algebra, entries);
    if (!(defect.maxAbs() <= Orthonormal.CORRECTABLE)) {
      throw new IllegalArgumentException(
          "The step is too long for double precision: its end is orthonormal only to "
              + Checks.figure(defect.maxAbs())
              + ".");
    }
    return new Frame(Orthonormal.corrected(algebra, entries, defect));
  }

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
