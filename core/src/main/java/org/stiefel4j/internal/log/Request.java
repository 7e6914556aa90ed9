package org.stiefel4j.internal.log;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.geometry.Flow;
import org.stiefel4j.internal.geometry.Span;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * What is asked of a pair: a geodesic under the metric β whose end is within the tolerance.
 *
 * @param hint what the solution of a nearby pair left to start from
 */
public record Request(
    Algebra algebra, double beta, double tolerance, Pair pair, @Nullable Hint hint, Effort effort) {
  /**
   * A formula meets no finer tolerance than this for certain, so its result must then be checked.
   */
  public static final double FORMULA_ACCURACY = 1e-12;

  public Request(Algebra algebra, double beta, double tolerance, Pair pair, @Nullable Hint hint) {
    this(algebra, beta, tolerance, pair, hint, Effort.FULL);
  }

  public Request with(double otherTolerance, Effort otherEffort) {
    return new Request(algebra, beta, otherTolerance, pair, hint, otherEffort);
  }

  /** Returns the same request of another pair. */
  public Request about(Pair other, @Nullable Hint start) {
    return new Request(algebra, beta, tolerance, other, start, effort);
  }

  /** Builds a basis for the pair, which costs several n-sized products. */
  public Span span() {
    Span span = new Span(algebra, pair.x(), pair.y());
    if (span.coordinates().rows() < pair.p() + pair.r()) {
      throw new IllegalArgumentException(
          "The mass matrix has a rank below 2p, and these frames are too far apart for that. Leave"
              + " out its massless rows, and theirs.");
    }
    return span;
  }

  /** Follows a velocity at the first frame, and returns how far from a target it ends. */
  public double residualOf(MatrixBuffer velocity, Matrix target) {
    return algebra.norm(
        new Flow(algebra, beta, pair.x(), velocity).pointAt(1).add(-1, Sharing.view(target)));
  }

  /** Returns a velocity at the first frame as [Ω; K]. */
  public Matrix coordinatesOf(MatrixBuffer velocity) {
    return Sharing.freeze(new Span(algebra, pair.x(), velocity).coordinates());
  }

  /** Returns the same problem for a target that is given by its coordinates. */
  public ReducedPair reducedTo(MatrixBuffer target) {
    return new ReducedPair(algebra.inCoordinates(), beta, tolerance, target);
  }
}
