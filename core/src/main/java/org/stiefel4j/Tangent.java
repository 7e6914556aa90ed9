package org.stiefel4j;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.Checks;
import org.stiefel4j.internal.Orthonormal;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** A velocity at a frame X: an n×p matrix V with XᵀV skew. */
public final class Tangent {
  private final Frame base;
  private final Matrix matrix;

  Tangent(Frame base, MatrixBuffer entries) {
    this.base = base;
    matrix = Sharing.freeze(entries);
  }

  public Frame base() {
    return base;
  }

  public Matrix matrix() {
    return matrix;
  }

  public Tangent times(double factor) {
    return new Tangent(
        base, Checks.finite(entries().copy().scale(Checks.finite(factor, "The factor"))));
  }

  /** Adds a tangent at the same frame. */
  public Tangent plus(Tangent other) {
    return new Tangent(base, entries().copy().add(1, other.entriesAt(base)));
  }

  /** Subtracts a tangent at the same frame. */
  public Tangent minus(Tangent other) {
    return new Tangent(base, Buffers.difference(entries(), other.entriesAt(base)));
  }

  MatrixBuffer entries() {
    return Sharing.view(matrix);
  }

  /**
   * Returns the entries, after checking that the base is the given frame up to a solver's error.
   */
  MatrixBuffer entriesAt(Frame frame) {
    Checks.sameShape(frame.entries(), entries());
    double gap =
        base.equals(frame) ? 0 : Buffers.difference(frame.entries(), base.entries()).maxAbs();
    if (gap > Orthonormal.CORRECTABLE) {
      throw new IllegalArgumentException(
          "The tangent belongs to another frame, whose entries differ by up to "
              + Checks.figure(gap)
              + ". Transport it first.");
    }
    return entries();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tangent that && base.equals(that.base) && matrix.equals(that.matrix);
  }

  @Override
  public int hashCode() {
    return 31 * base.hashCode() + matrix.hashCode();
  }

  @Override
  public String toString() {
    return "Tangent on St(" + base.rows() + "," + base.columns() + ")";
  }
}
