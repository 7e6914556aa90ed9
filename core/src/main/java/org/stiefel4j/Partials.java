package org.stiefel4j;

import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Embedding;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The partial derivatives of a real function in the entries of a matrix. For complex entries they
 * are ∂f/∂Re + i·∂f/∂Im, as in PyTorch.
 */
public final class Partials implements DenseValue {
  private final DenseMatrix entries;

  private Partials(DenseMatrix entries) {
    this.entries = entries;
  }

  Partials(MatrixBuffer stored, Field field) {
    this(field.dense(Sharing.freeze(stored)));
  }

  /**
   * Takes the partial derivatives in real or in complex entries.
   *
   * @param entries one for each entry of the matrix
   */
  public static Partials of(DenseMatrix entries) {
    return new Partials(entries);
  }

  @Override
  public DenseMatrix dense() {
    return entries;
  }

  /** Returns the partial derivatives in real entries, or in the real parts of complex ones. */
  @Override
  public Matrix matrix() {
    return isComplex() ? complexMatrix().real() : entries.parts();
  }

  /** Returns the derivatives as a frame stores its entries. They must not be written. */
  MatrixBuffer at(Frame frame) {
    Matrix own = frame.isComplex() ? Embedding.of(complexMatrix()) : matrix();
    Checks.sameShape(frame.entries(), Sharing.view(own), frame.field());
    return Sharing.view(own);
  }

  @Override
  public String toString() {
    return "Partials of " + entries.rows() + "×" + entries.columns();
  }
}
