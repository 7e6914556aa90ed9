package org.stiefel4j;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.Retractions;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;

/** A cheap map from tangents to frames that agrees with the exponential to first order. */
public enum Retraction {
  /** The Q factor of X + V, with the diagonal of R positive. */
  QR,
  /** The frame nearest to X + V. */
  POLAR,
  /** The Cayley transform of the canonical generator, applied to X. */
  CAYLEY;

  /** An inverse that misses by more than this solved its equation on the wrong branch. */
  private static final double ROUND_TRIP = 1e-8;

  /**
   * Returns the retraction with this name, in either case.
   *
   * @param name its name, in either case
   * @throws IllegalArgumentException if there is none
   */
  public static Retraction named(String name) {
    return Checks.named(values(), name, "retraction");
  }

  MatrixBuffer apply(Algebra algebra, MatrixBuffer x, MatrixBuffer v) {
    MatrixBuffer y =
        switch (this) {
          case QR -> Retractions.qr(algebra, x, v);
          case POLAR -> Orthonormal.polar(algebra, x.copy().add(1, v));
          case CAYLEY -> v.norm() < 1e100 ? Retractions.cayley(algebra, x, v) : null;
        };
    if (y == null) {
      throw new IllegalArgumentException(
          "A tangent of norm " + Checks.figure(v.norm()) + " is too long to retract.");
    }
    return y;
  }

  MatrixBuffer invert(Algebra algebra, MatrixBuffer x, MatrixBuffer y) {
    LinearAlgebraException singular = null;
    try {
      MatrixBuffer v =
          switch (this) {
            case QR -> Retractions.inverseQr(algebra, x, y);
            case POLAR -> Retractions.inversePolar(algebra, x, y);
            case CAYLEY -> Retractions.inverseCayley(algebra, x, y);
          };
      if (Buffers.difference(apply(algebra, x, v), y).maxAbs() <= ROUND_TRIP) {
        return v;
      }
    } catch (LinearAlgebraException e) {
      singular = e;
    }
    String text =
        "No tangent leads there by the %s retraction: the frames are too far apart, at ‖Y − X‖ ="
            + " %s.";
    throw new IllegalArgumentException(
        text.formatted(this, Checks.figure(Buffers.difference(y, x).norm())), singular);
  }
}
