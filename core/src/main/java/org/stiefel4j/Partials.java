package org.stiefel4j;

import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Embedding;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The partial derivatives of a real function in the entries of a matrix. For complex entries they
 * are ∂f/∂Re + i·∂f/∂Im, as in PyTorch.
 */
public final class Partials {
  private final Matrix stored;
  private final Field field;

  Partials(MatrixBuffer stored, Field field) {
    this.stored = Sharing.freeze(stored);
    this.field = field;
  }

  /**
   * Takes those in real entries.
   *
   * @param entries one for each entry of the matrix
   */
  public static Partials of(Matrix entries) {
    return new Partials(Sharing.view(entries), Field.REAL);
  }

  /**
   * Takes those in complex entries.
   *
   * @param entries one for each entry of the matrix
   */
  public static Partials of(ComplexMatrix entries) {
    return new Partials(Sharing.view(Embedding.of(entries)), Field.COMPLEX);
  }

  /** Tells whether the entries are complex. */
  public boolean isComplex() {
    return field == Field.COMPLEX;
  }

  /** Returns those in real entries, or in the real parts of complex ones. */
  public Matrix matrix() {
    return isComplex() ? complexMatrix().real() : stored;
  }

  /** Returns them as complex numbers. */
  public ComplexMatrix complexMatrix() {
    return isComplex() ? Embedding.toComplex(stored) : ComplexMatrix.of(stored);
  }

  /** Returns them as a frame stores its entries. They must not be written. */
  MatrixBuffer at(Frame frame) {
    Matrix own =
        frame.field() == field
            ? stored
            : frame.isComplex() ? Embedding.of(complexMatrix()) : matrix();
    Checks.sameShape(frame.entries(), Sharing.view(own), frame.field());
    return Sharing.view(own);
  }

  @Override
  public String toString() {
    return "Partials of " + Checks.shape(Sharing.view(stored), field);
  }
}
