package org.stiefel4j.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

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

  /**
   * Whether the field is kept in the frame's own columns, as [RᵀaR; bR] for the twist R. A
   * projection is only constant there, but K then turns with time.
   */
  private final boolean twisted;

  /**
   * Takes the span of a geodesic. Only a tangent's part within the projection, if there is one,
   * evolves.
   */
  public Transport(
      Algebra algebra, double beta, Span span, @Nullable UnaryOperator<MatrixBuffer> horizontal) {
    this.horizontal = horizontal == null ? UnaryOperator.identity() : horizontal;
    twisted = horizontal != null && beta != 0.5;
    this.algebra = algebra;
    this.beta = beta;
    this.span = span;
    velocity = Tangents.projectCoordinates(span.coordinates().copy());
    omega = Buffers.top(velocity);
    k = Buffers.bottom(velocity);
  }

  /** Carries a tangent at the start to the end. */
  public MatrixBuffer carry(MatrixBuffer w) {
    MatrixBuffer inside = span.coordinatesOf(w);
    MatrixBuffer outside = Buffers.difference(w, span.lift(inside));
    MatrixBuffer twist = algebra.exp(omega.copy().scale(1 - 2 * beta));
    MatrixBuffer field = integrate(Tangents.projectCoordinates(inside));
    if (twisted) {
      field.setBlock(0, 0, algebra.times(twist, Buffers.top(field)));
    }
    MatrixBuffer moved = algebra.times(algebra.exp(Tangents.generator(beta, velocity)), field);
    MatrixBuffer result = span.lift(twisted ? moved : algebra.times(moved, twist));
    return algebra.accumulate(result, 1, outside, algebra.exp(omega.copy().scale(1 - beta)));
  }

  /** Overwrites the field with its value at time one. */
  private MatrixBuffer integrate(MatrixBuffer field) {
    double skewPart = twisted ? 1 + 2 * beta : Math.max(Math.abs(1 - 4 * beta), beta);
    double rate =
        skewPart * algebra.spectralNorm(omega) + Math.sqrt(beta) * algebra.spectralNorm(k);
    int steps = (int) Math.ceil(rate / 2);
    MatrixBuffer twistRate = omega.copy().scale((1 - 2 * beta) / Math.max(1, steps));
    for (int step = 0; step < steps; step++) {
      if (step > BRIEF_STEPS) {
        Checks.notInterrupted();
      }
      double negligible = 1e-17 * field.norm();
      List<MatrixBuffer> terms = new ArrayList<>(List.of(horizontal.apply(field).copy()));
      List<MatrixBuffer> ks =
          new ArrayList<>(
              List.of(twisted ? algebra.times(k, algebra.exp(twistRate.copy().scale(step))) : k));
      for (int order = 1; order <= TERMS && terms.get(order - 1).norm() > negligible; order++) {
        terms.add(horizontal.apply(derivative(terms, ks)).scale(1.0 / steps / order));
        field.add(1, terms.get(order));
        if (twisted) {
          ks.add(algebra.times(ks.get(order - 1), twistRate).scale(1.0 / order));
        }
      }
    }
    return field;
  }

  /** Returns the latest Taylor term of the derivative, given those of the field and of K. */
  private MatrixBuffer derivative(List<MatrixBuffer> terms, List<MatrixBuffer> ks) {
    MatrixBuffer latest = terms.get(terms.size() - 1);
    MatrixBuffer top = algebra.times(omega, Buffers.top(latest)).scale(twisted ? -1 : 1 - 4 * beta);
    MatrixBuffer bottom =
        algebra.times(Buffers.bottom(latest), omega).scale(twisted ? 1 - beta : beta);
    for (int j = 0; j < ks.size(); j++) {
      MatrixBuffer term = terms.get(terms.size() - 1 - j);
      algebra.multiply(Transpose.LEFT, 1, ks.get(j), Buffers.bottom(term), 1, top);
      algebra.accumulate(bottom, -beta, ks.get(j), Buffers.top(term));
    }
    return Buffers.stack(Buffers.skew(top), bottom);
  }
}
