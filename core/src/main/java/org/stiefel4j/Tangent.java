package org.stiefel4j;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** A velocity at a frame X: an n×p matrix V with XᵀV skew. */
public final class Tangent implements DenseValue {
  private final Frame base;

  private final DenseMatrix dense;

  /** Set if the base is the end of a geodesic, which may miss the frame it was aimed at. */
  private final @Nullable Space aimed;

  Tangent(Frame base, MatrixBuffer entries) {
    this(base, entries, null);
  }

  /** Takes the entries in the real form of the field, or just the upper rows of that. */
  Tangent(Frame base, MatrixBuffer entries, @Nullable Space aimed) {
    this(
        base,
        entries.rows() == base.rows()
            ? DenseMatrix.ofParts(Sharing.freeze(entries), base.isComplex())
            : base.field().dense(Sharing.freeze(entries)),
        aimed);
  }

  Tangent(Frame base, DenseMatrix dense, @Nullable Space aimed) {
    this.base = base;
    this.dense = dense;
    this.aimed = aimed;
  }

  /** Returns the frame X. */
  public Frame base() {
    return base;
  }

  @Override
  public DenseMatrix dense() {
    return dense;
  }

  /**
   * Returns the angular velocity ω of two or three real axes in space, in the space's own
   * coordinates: each column x moves by ω × x. In the body's it is Xᵀω.
   *
   * @throws IllegalArgumentException for any other frame, or one with a mass
   */
  public double[] angularVelocity() {
    requireAxesInSpace(base);
    return Tangents.angularVelocity(base.entries(), entries());
  }

  /** Takes ω in the coordinates of the space, or in the frame's own axes. */
  static Tangent ofAngularVelocity(Frame base, double[] omega, boolean inBody) {
    requireAxesInSpace(base);
    return new Tangent(base, Tangents.ofAngularVelocity(base.entries(), omega, inBody));
  }

  private static void requireAxesInSpace(Frame base) {
    if (base.isComplex() || base.rows() != 3 || base.columns() < 2 || base.mass() != null) {
      throw Checks.refusal(
          "An angular velocity needs real frames of 3×3 or 3×2, with no mass; got %s.",
          base.space());
    }
  }

  /** Returns the same tangent over a field that includes its own. */
  Tangent over(Field wider) {
    return wider == base.field() ? this : new Tangent(base.over(wider), complexMatrix(), aimed);
  }

  /**
   * Returns a multiple of this tangent.
   *
   * @param factor any finite number
   * @throws IllegalArgumentException if the factor or the result is not finite
   */
  public Tangent times(double factor) {
    return with(entries().copy().scale(Checks.finite(factor, "The factor")));
  }

  /**
   * Adds a tangent at the same frame.
   *
   * @param other a tangent at the same frame
   * @throws IllegalArgumentException if it is at another frame, or the sum overflows
   */
  public Tangent plus(Tangent other) {
    return plus(1, other);
  }

  /**
   * Subtracts a tangent at the same frame.
   *
   * @param other a tangent at the same frame
   * @throws IllegalArgumentException if it is at another frame, or the difference overflows
   */
  public Tangent minus(Tangent other) {
    return plus(-1, other);
  }

  private Tangent plus(double sign, Tangent other) {
    Tangent own = other.isComplex() ? over(Field.COMPLEX) : this;
    return own.with(own.entries().copy().add(sign, other.entriesAt(own)));
  }

  private Tangent with(MatrixBuffer entries) {
    return new Tangent(base, Checks.finite(entries, base.field()), aimed);
  }

  MatrixBuffer entries() {
    return Sharing.view(base.field().stored(dense));
  }

  /** Returns the entries as a tangent at the base of another. */
  MatrixBuffer entriesAt(Tangent other) {
    return entriesAt(other.base, aimed != null ? aimed : other.aimed);
  }

  /**
   * Returns the entries, after checking that the base is the given frame up to a solver's error.
   */
  MatrixBuffer entriesAt(Frame frame, @Nullable Space solver) {
    if (frame.isComplex() && !isComplex()) {
      return over(Field.COMPLEX).entriesAt(frame, solver);
    }
    Checks.sameShape(frame.entries(), entries(), frame.field());
    double gap =
        base.equals(frame) ? 0 : Buffers.difference(frame.entries(), base.entries()).maxAbs();
    if (gap <= Orthonormal.CORRECTABLE) {
      return entries();
    }
    if (solver == null || gap > slack(solver, frame)) {
      throw Checks.refusal(
          "The tangent belongs to another frame, whose entries differ by up to %s. Transport it"
              + " first.",
          Checks.figure(gap));
    }
    return solver.project(frame.stored(), entries());
  }

  /** Returns how far any method's geodesic may end from its target. */
  static double slack(Space space, Frame like) {
    return Math.max(
        Orthonormal.CORRECTABLE, Math.min(0.1, 10 * Math.sqrt(like.columns()) * space.tolerance()));
  }

  /** Two tangents are equal when their frames and entries agree bit for bit. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tangent that && base.equals(that.base) && dense.equals(that.dense);
  }

  @Override
  public int hashCode() {
    return 31 * base.hashCode() + dense.hashCode();
  }

  @Override
  public String toString() {
    return "Tangent on " + base.space();
  }
}
