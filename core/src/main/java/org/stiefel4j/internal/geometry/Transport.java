package org.stiefel4j.internal.geometry;

import java.util.function.UnaryOperator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Exact parallel transport along a geodesic, in O(np²).
 *
 * <p>In the basis that moves with the geodesic, a parallel field [a; b] obeys a linear equation
 * with constant coefficients: a′ = skew(Kᵀb) + (1/2 − 2β)(Ωa − aΩ) and b′ = β(bΩ − Ka).
 */
public final class Transport {
  /** Taylor terms that reach rounding over a step of norm two. */
  private static final int TERMS = 25;

  /** Only a geodesic that winds round many times takes more steps, and can then be cancelled. */
  private static final int BRIEF_STEPS = 100;

  private final Algebra algebra;
  private final double beta;
  private final Span span;
  private final MatrixBuffer velocity;
  private final MatrixBuffer omega;
  private final MatrixBuffer k;

  private final UnaryOperator<MatrixBuffer> horizontal;

  private Transport(
      Algebra algebra, double beta, Span span, UnaryOperator<MatrixBuffer> horizontal) {
    this.horizontal = horizontal;
    this.algebra = algebra;
    this.beta = beta;
    this.span = span;
    velocity = Tangents.projectCoordinates(span.coordinates().copy());
    omega = Buffers.top(velocity);
    k = Buffers.bottom(velocity);
  }

  /**
   * Carries the tangent W at X to the end of the geodesic with velocity V. Only its part within a
   * projection of the coordinates evolves, and it stays within that.
   */
  public static MatrixBuffer along(
      Algebra algebra,
      double beta,
      MatrixBuffer x,
      MatrixBuffer v,
      MatrixBuffer w,
      UnaryOperator<MatrixBuffer> horizontal) {
    Flow.requireReach(algebra.norm(v) * Math.max(1, beta), 1);
    return new Transport(algebra, beta, new Span(algebra, x, v), horizontal).carry(w);
  }

  private MatrixBuffer carry(MatrixBuffer w) {
    MatrixBuffer inside = span.coordinatesOf(w);
    MatrixBuffer outside = Buffers.difference(w, span.lift(inside));
    MatrixBuffer moved =
        algebra.times(
            algebra.exp(Tangents.generator(beta, velocity)),
            integrate(Tangents.projectCoordinates(inside)));
    MatrixBuffer result =
        span.lift(algebra.times(moved, algebra.exp(omega.copy().scale(1 - 2 * beta))));
    return algebra.accumulate(result, 1, outside, algebra.exp(omega.copy().scale(1 - beta)));
  }

  /** Overwrites the field with its value at time one. */
  private MatrixBuffer integrate(MatrixBuffer field) {
    double rate =
        Math.max(Math.abs(1 - 4 * beta), beta) * algebra.spectralNorm(omega)
            + Math.sqrt(beta) * algebra.spectralNorm(k);
    int steps = (int) Math.ceil(rate / 2);
    for (int step = 0; step < steps; step++) {
      if (step > BRIEF_STEPS) {
        Checks.notInterrupted();
      }
      double negligible = 1e-17 * field.norm();
      MatrixBuffer term = field;
      for (int order = 1; order <= TERMS && term.norm() > negligible; order++) {
        term = horizontal.apply(derivative(horizontal.apply(term))).scale(1.0 / steps / order);
        field.add(1, term);
      }
    }
    return field;
  }

  private MatrixBuffer derivative(MatrixBuffer field) {
    MatrixBuffer a = Buffers.top(field);
    MatrixBuffer b = Buffers.bottom(field);
    MatrixBuffer top =
        Buffers.skew(algebra.accumulate(algebra.cross(k, b), 1 - 4 * beta, omega, a));
    return Buffers.stack(top, algebra.accumulate(algebra.times(b, omega), -1, k, a).scale(beta));
  }
}
