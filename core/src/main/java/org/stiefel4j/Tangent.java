package org.stiefel4j;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** A velocity at a frame X: an n×p matrix V with XᵀV skew. */
public final class Tangent {
  private final Frame base;
  private final Matrix matrix;

  /** Set if the base is the end of a geodesic, which may miss the frame it was aimed at. */
  private final @Nullable Space aimed;

  Tangent(Frame base, MatrixBuffer entries) {
    this(base, entries, null);
  }

  Tangent(Frame base, MatrixBuffer entries, @Nullable Space aimed) {
    this.base = base;
    this.aimed = aimed;
    matrix = Sharing.freeze(entries);
  }

  /** Returns the frame X. */
  public Frame base() {
    return base;
  }

  /** Returns the entries of V. */
  public Matrix matrix() {
    return matrix;
  }

  /**
   * Returns a multiple of this tangent.
   *
   * @throws IllegalArgumentException if the factor or the result is not finite
   */
  public Tangent times(double factor) {
    return with(entries().copy().scale(Checks.finite(factor, "The factor")));
  }

  /**
   * Adds a tangent at the same frame.
   *
   * @throws IllegalArgumentException if it is at another frame, or the sum overflows
   */
  public Tangent plus(Tangent other) {
    return with(entries().copy().add(1, other.entriesAt(this)));
  }

  /**
   * Subtracts a tangent at the same frame.
   *
   * @throws IllegalArgumentException if it is at another frame, or the difference overflows
   */
  public Tangent minus(Tangent other) {
    return with(Buffers.difference(entries(), other.entriesAt(this)));
  }

  private Tangent with(MatrixBuffer entries) {
    return new Tangent(base, Checks.finite(entries), aimed);
  }

  MatrixBuffer entries() {
    return Sharing.view(matrix);
  }

  /** Returns the entries as a tangent at the base of another. */
  MatrixBuffer entriesAt(Tangent other) {
    return entriesAt(other.base, aimed != null ? aimed : other.aimed);
  }

  /**
   * Returns the entries, after checking that the base is the given frame up to a solver's error.
   */
  MatrixBuffer entriesAt(Frame frame, @Nullable Space solver) {
    Checks.sameShape(frame.entries(), entries());
    double gap =
        base.equals(frame) ? 0 : Buffers.difference(frame.entries(), base.entries()).maxAbs();
    if (gap <= Orthonormal.CORRECTABLE) {
      return entries();
    }
    if (solver == null || gap > slack(solver, frame)) {
      throw new IllegalArgumentException(
          "The tangent belongs to another frame, whose entries differ by up to "
              + Checks.figure(gap)
              + ". Transport it first.");
    }
    return solver.project(frame.matrix(), entries());
  }

  /** Returns how far any method's geodesic may end from its target. */
  static double slack(Space space, Frame like) {
    return Math.max(
        Orthonormal.CORRECTABLE, Math.min(0.1, 10 * Math.sqrt(like.columns()) * space.tolerance()));
  }

  /** Two tangents are equal when their frames and entries agree bit for bit. */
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
