package org.stiefel4j.internal.geometry;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.iterative.Gmres;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The derivative of the exponential at one velocity, and its inverse, the derivative of the
 * logarithm.
 */
public final class Differential {
  private static final double ACCURACY = 1e-13;
  private static final double PULL_ACCURACY = 1e-11;

  private final Algebra algebra;
  private final Span span;
  private final Jacobian jacobian;
  private final MatrixBuffer left;
  private final MatrixBuffer right;
  private final MatrixBuffer outward;

  /** Its inverse, once that has been needed. */
  private @Nullable MatrixBuffer inward;

  public Differential(Algebra algebra, double beta, MatrixBuffer x, MatrixBuffer v) {
    Flow.requireReach(algebra.norm(v) * Math.max(1, beta), 1);
    this.algebra = algebra;
    Ray ray = new Ray(algebra, beta, x, v);
    MatrixBuffer turn = ray.twistAt(1);
    span = ray.span;
    jacobian = new Jacobian(algebra, beta, ray.planes, ray.twist);
    left = ray.planes.flow(algebra, 1, ray.planes.basis().rows());
    right = turn != null ? turn : MatrixBuffer.identity(x.columns(), x.columns());
    outward = ray.outward(1, turn);
  }

  /** Returns how the end moves when the velocity changes by a tangent at the start. */
  public MatrixBuffer ofExp(MatrixBuffer change) {
    MatrixBuffer inside = span.coordinatesOf(change);
    MatrixBuffer outside = Buffers.difference(change, span.lift(inside));
    MatrixBuffer moved = jacobian.apply(Tangents.projectCoordinates(inside));
    return algebra.accumulate(
        span.lift(algebra.times(algebra.times(left, moved), right)), 1, outside, outward);
  }

  /**
   * Returns how the velocity changes when the end moves, or null at a conjugate point. Given a
   * projection of the coordinates, the change stays within it, and the end may change its form
   * instead.
   */
  public @Nullable MatrixBuffer ofLog(
      MatrixBuffer move, @Nullable UnaryOperator<MatrixBuffer> projection) {
    UnaryOperator<MatrixBuffer> horizontal = projection != null ? projection : c -> c;
    MatrixBuffer inside = span.coordinatesOf(move);
    MatrixBuffer outside = Buffers.difference(move, span.lift(inside));
    UnaryOperator<MatrixBuffer> forward =
        c -> {
          MatrixBuffer kept = horizontal.apply(c);
          MatrixBuffer moved = jacobian.apply(kept);
          // A change of form at the end is seen from before the twist.
          MatrixBuffer form = algebra.fromBasis(right, Buffers.top(c).add(-1, Buffers.top(kept)));
          return moved.setBlock(0, 0, form.add(1, Buffers.top(moved)));
        };
    MatrixBuffer both = Gmres.solve(forward, seenFromEnd(inside), ACCURACY);
    if (both == null) {
      return null;
    }
    MatrixBuffer change = horizontal.apply(both);
    if (inside.rows() == move.rows()) {
      return span.lift(change);
    }
    MatrixBuffer inverse = inward();
    return inverse == null ? null : algebra.accumulate(span.lift(change), 1, outside, inverse);
  }

  private MatrixBuffer seenFromEnd(MatrixBuffer inside) {
    return Tangents.projectCoordinates(algebra.outer(algebra.cross(left, inside), right));
  }

  /** Returns the end of the geodesic. */
  public MatrixBuffer end() {
    return algebra.restricted(
        span.lift(algebra.times(Buffers.columns(left, 0, right.rows()), right)));
  }

  private @Nullable MatrixBuffer inward() {
    if (inward == null) {
      double[] stretches = algebra.singularValues(outward);
      inward = stretches[stretches.length - 1] < 1e-11 ? null : algebra.inverse(outward);
    }
    return inward;
  }

  /** Turns partial derivatives in the endpoint into those in the velocity. */
  public MatrixBuffer pullExp(MatrixBuffer partials) {
    MatrixBuffer inside = span.pairedWith(partials);
    MatrixBuffer pulled = jacobian.adjoint(seenFromEnd(inside));
    return withOutside(pulled, partials, inside, outward);
  }

  /** Turns partial derivatives in a logarithm into those in its end; null if they are conjugate. */
  public @Nullable MatrixBuffer pullLog(
      MatrixBuffer partials, @Nullable UnaryOperator<MatrixBuffer> projection) {
    MatrixBuffer inside = span.pairedWith(partials);
    MatrixBuffer wanted = Tangents.projectCoordinates(inside.copy());
    UnaryOperator<MatrixBuffer> horizontal = projection != null ? projection : c -> c;
    UnaryOperator<MatrixBuffer> backward =
        c -> {
          MatrixBuffer form =
              c.copy().scale(0).setBlock(0, 0, algebra.inBasis(right, Buffers.top(c)));
          return Buffers.difference(form, horizontal.apply(form))
              .add(1, horizontal.apply(jacobian.adjoint(c)));
        };
    UnaryOperator<MatrixBuffer> adjoint = projection == null ? jacobian::adjoint : backward;
    MatrixBuffer solved = Gmres.solve(adjoint, horizontal.apply(wanted), PULL_ACCURACY);
    MatrixBuffer inverse = inside.rows() == partials.rows() ? outward : inward();
    return solved == null || inverse == null
        ? null
        : withOutside(algebra.times(algebra.times(left, solved), right), partials, inside, inverse);
  }

  /** Lifts pulled coordinates, and adds what lies outside the span times a factor's transpose. */
  private MatrixBuffer withOutside(
      MatrixBuffer pulled, MatrixBuffer partials, MatrixBuffer inside, MatrixBuffer factor) {
    MatrixBuffer lifted = span.lift(Buffers.difference(pulled, algebra.outer(inside, factor)));
    return algebra.restricted(algebra.outer(partials, factor).add(1, algebra.weighted(lifted)));
  }
}
