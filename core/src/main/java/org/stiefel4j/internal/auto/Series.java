package org.stiefel4j.internal.auto;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/**
 * The first block column [E; KΦ] of exp(A), from p×p products alone.
 *
 * <p>The top left block of Aᵏ is Pₖ, with Pₖ₊₁ = ΩPₖ − TPₖ₋₁ and T = KᵀK. Since Pₘ₊ⱼ = PₘPⱼ −
 * Pₘ₋₁TPⱼ₋₁, the terms up to order m give a Taylor sum of degree 2m for two more products. The
 * buffers are kept from one evaluation to the next.
 */
final class Series {
  /** Degree 32 reaches rounding for any angle up to π. */
  private static final int HIGHEST_ORDER = 16;

  private static final double[] INVERSE_FACTORIALS = new double[2 * HIGHEST_ORDER + 2];

  static {
    INVERSE_FACTORIALS[0] = 1;
    for (int k = 1; k < INVERSE_FACTORIALS.length; k++) {
      INVERSE_FACTORIALS[k] = INVERSE_FACTORIALS[k - 1] / k;
    }
  }

  private final Algebra algebra;
  private final int p;

  /** Pₖ at index k − 1. */
  private final List<MatrixBuffer> powers = new ArrayList<>();

  /** TPₖ at index k. */
  private final List<MatrixBuffer> weighted = new ArrayList<>();

  private final MatrixBuffer factor;
  private int order;
  private double angleBound;
  private double tailBound;

  Series(Algebra algebra, int p) {
    this.algebra = algebra;
    this.p = p;
    factor = MatrixBuffer.zeros(p, p);
  }

  MatrixBuffer omega() {
    return power(1);
  }

  /** Returns T. */
  MatrixBuffer gram() {
    return slot(weighted, 0);
  }

  /** Returns an upper bound on ‖A‖₂, the largest rotation angle. */
  double angleBound() {
    return angleBound;
  }

  /** Returns an upper bound on the Frobenius norm of the terms left out. */
  double tailBound() {
    return tailBound;
  }

  /** Expands at the state Ω + P₂/2, far enough that the tail is below the allowed error. */
  void expand(MatrixBuffer state, double allowed) {
    Buffers.mix(1, 0, state, omega());
    MatrixBuffer second = Buffers.assign(power(2), 2, state).add(-2, omega());
    algebra.multiply(Transpose.LEFT, -1, omega(), omega(), 0, gram()).add(-1, second);
    double previous = Math.abs(Buffers.trace(second));
    angleBound = Math.sqrt(previous);
    for (order = 2; ; order++) {
      if (order > 2) {
        algebra.accumulate(
            Buffers.assign(power(order), -1, weighted.get(order - 2)),
            1,
            omega(),
            power(order - 1));
      }
      MatrixBuffer last =
          algebra.multiply(
              Transpose.NEITHER, 1, gram(), power(order - 1), 0, slot(weighted, order - 1));
      double column = Math.abs(power(order).dot(power(order)) + power(order - 1).dot(last));
      tightenAngle(column, previous);
      tailBound =
          Math.sqrt(column) * Math.pow(angleBound, order + 1) * INVERSE_FACTORIALS[2 * order + 1];
      if (!(tailBound > allowed) || order == HIGHEST_ORDER) {
        return;
      }
      previous = column;
    }
  }

  /**
   * With cₘ the squared norm of the first block column of Aᵐ, the largest angle a obeys 2a²ᵐ ≤
   * ‖Aᵐ‖² ≤ cₘ + a²cₘ₋₁. Putting an upper bound into the right side gives a better one.
   */
  private void tightenAngle(double column, double previous) {
    for (int i = 0; i < (order == 2 ? 4 : 2); i++) {
      angleBound =
          Math.min(
              angleBound, Math.pow((column + angleBound * angleBound * previous) / 2, 0.5 / order));
    }
  }

  /** Overwrites the buffer with E − I. */
  MatrixBuffer endpoint(MatrixBuffer into) {
    return sum(0, into);
  }

  /** Returns Φ. */
  MatrixBuffer phi() {
    return sum(1, MatrixBuffer.zeros(p, p)).addToDiagonal(1);
  }

  /** Sums Pₖ/(k + shift)! for k from 1 to twice the order. */
  private MatrixBuffer sum(int shift, MatrixBuffer into) {
    combine(into, order, shift);
    algebra.accumulate(into, 1, power(order), combine(factor, order, order + shift));
    combine(factor, order - 1, order + 1 + shift)
        .addToDiagonal(INVERSE_FACTORIALS[order + 1 + shift]);
    // Pₘ₋₁T is the transpose of TPₘ₋₁, up to the sign that Pₘ₋₁ takes under transposition.
    return algebra.multiply(
        Transpose.LEFT, order % 2 == 0 ? 1 : -1, weighted.get(order - 1), factor, 1, into);
  }

  /** Overwrites the buffer with the sum of Pₖ/(k + shift)! for k from 1 to the count. */
  private MatrixBuffer combine(MatrixBuffer into, int count, int shift) {
    Buffers.assign(into, INVERSE_FACTORIALS[count + shift], power(count));
    for (int k = count - 1; k >= 1; k--) {
      into.add(INVERSE_FACTORIALS[k + shift], power(k));
    }
    return into;
  }

  private MatrixBuffer power(int k) {
    return slot(powers, k - 1);
  }

  private MatrixBuffer slot(List<MatrixBuffer> buffers, int index) {
    while (buffers.size() <= index) {
      buffers.add(MatrixBuffer.zeros(p, p));
    }
    return buffers.get(index);
  }
}
