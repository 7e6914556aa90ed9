package org.stiefel4j.internal.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.Passes;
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

  /** The relative error of a product in single precision, with a margin. */
  private static final double SINGLE = 1e-6;

  /** Up to this angle a few products invert Φ sooner than an LU factorisation does. */
  private static final double NEWTON_SCHULZ_ANGLE = 0.7;

  private static final double[] INVERSE_FACTORIALS = new double[2 * HIGHEST_ORDER + 2];

  static {
    INVERSE_FACTORIALS[0] = 1;
    for (int k = 1; k < INVERSE_FACTORIALS.length; k++) {
      INVERSE_FACTORIALS[k] = INVERSE_FACTORIALS[k - 1] / k;
    }
  }

  private final Algebra algebra;
  private final Workspace workspace;

  /** Pₖ at index k − 1. */
  private final List<MatrixBuffer> powers = new ArrayList<>();

  /** TPₖ at index k. */
  private final List<MatrixBuffer> weighted = new ArrayList<>();

  private final MatrixBuffer factor;
  private int order;
  private double angleBound;
  private double tailBound;

  /** The norm of the latest power, and its ratio to the one before. */
  private double newest;

  private double growth;

  /** The rounding that this evaluation can afford. */
  private double slack;

  private double rounding;

  Series(Algebra algebra, Workspace workspace) {
    this.algebra = algebra;
    this.workspace = workspace;
    factor = workspace.take();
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

  /** Returns an upper bound on the terms left out, plus any rounding to single precision. */
  double errorBound() {
    return tailBound + rounding;
  }

  /**
   * Expands at the state Ω + P₂/2, far enough that the tail is below the allowed error: by its
   * upper bound if it must be certain, else by an estimate, which saves an order or so.
   */
  void expand(MatrixBuffer state, double allowed, boolean certain) {
    Buffers.mix(1, 0, state, omega());
    MatrixBuffer second = Passes.combine(power(2), 2, state, -2, omega());
    double previous = Math.abs(Buffers.trace(second));
    angleBound = Math.sqrt(previous);
    // Very small angles would underflow a float.
    rounding = 0;
    slack = certain || angleBound < 1e-3 ? 0 : allowed;
    newest = Math.sqrt(Passes.dot(second, second));
    growth = Math.min(1, newest / angleBound);
    algebra.multiply(affordSingle(3, growth), Transpose.LEFT, -1, omega(), omega(), 0, gram());
    Passes.combine(gram(), 1, gram(), -1, second);
    for (order = 2; ; order++) {
      if (order > 2) {
        algebra.multiply(
            affordSingle(order, growth),
            Transpose.NEITHER,
            1,
            omega(),
            power(order - 1),
            1,
            Passes.combine(power(order), -1, weighted.get(order - 2)));
      }
      MatrixBuffer last =
          algebra.multiply(
              affordSingle(order + 1, order == 2 ? growth : growth * growth),
              Transpose.NEITHER,
              1,
              gram(),
              power(order - 1),
              0,
              slot(weighted, order - 1));
      double column =
          Math.abs(Passes.dot(power(order), power(order)) + Passes.dot(power(order - 1), last));
      tightenAngle(column, previous);
      newest = Math.sqrt(column);
      growth = Math.sqrt(column / previous);
      tailBound = newest * Math.pow(angleBound, order + 1) * INVERSE_FACTORIALS[2 * order + 1];
      double typical = Math.min(1, 1.1 * growth / angleBound);
      double tail = certain ? tailBound : tailBound * Math.pow(typical, order + 1);
      if (!(tail > allowed) || order == HIGHEST_ORDER) {
        return;
      }
      previous = column;
    }
  }

  /**
   * Tells whether term k, this many times the latest power, can do with single precision, and if so
   * counts its error.
   */
  private boolean affordSingle(int k, double size) {
    double error = SINGLE * size * newest * INVERSE_FACTORIALS[k];
    rounding += error < slack ? error : 0;
    return error < slack;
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

  /** Overwrites the buffer with Φ. */
  MatrixBuffer phi(MatrixBuffer into) {
    return sum(1, into).addToDiagonal(1);
  }

  /** Returns Φ⁻¹ in a new buffer, with the given relative accuracy. */
  MatrixBuffer phiInverse(double accuracy) {
    slack = angleBound < 1e-3 ? 0 : accuracy / 2;
    MatrixBuffer phi = phi(workspace.take());
    if (angleBound > NEWTON_SCHULZ_ANGLE) {
      return algebra.inverse(phi);
    }
    // From I − Ω/2 + Ω²/4 − P₂/6, each Newton-Schulz step squares the error.
    MatrixBuffer inverse =
        Passes.combine(
                phi.copy(), new double[] {0.25, 1.0 / 12, -0.5}, List.of(gram(), power(2), omega()))
            .addToDiagonal(1);
    MatrixBuffer error =
        algebra.multiply(Transpose.NEITHER, -1, phi, inverse, 0, workspace.take()).addToDiagonal(1);
    MatrixBuffer square = workspace.take();
    for (double size = error.norm(); size > accuracy; ) {
      double next =
          size * size <= accuracy
              ? 0
              : algebra
                  .multiply(
                      SINGLE * size * size < slack, Transpose.NEITHER, 1, error, error, 0, square)
                  .norm();
      // If the cube is negligible, one product takes in both terms.
      boolean last = next * size <= accuracy;
      algebra.multiply(
          SINGLE * size < slack,
          Transpose.NEITHER,
          1,
          Buffers.assign(factor, inverse),
          last && next > 0 ? error.add(1, square) : error,
          1,
          inverse);
      size = last ? 0 : next;
      Buffers.assign(error, square);
    }
    return inverse;
  }

  /** Sums Pₖ/(k + shift)! for k from 1 to twice the order. */
  private MatrixBuffer sum(int shift, MatrixBuffer into) {
    combine(into, order, shift);
    boolean rough = affordSingle(order + 1 + shift, growth);
    algebra.multiply(
        rough, Transpose.NEITHER, 1, power(order), combine(factor, order, order + shift), 1, into);
    combine(factor, order - 1, order + 1 + shift)
        .addToDiagonal(INVERSE_FACTORIALS[order + 1 + shift]);
    // Pₘ₋₁T is the transpose of TPₘ₋₁, up to the sign that Pₘ₋₁ takes under transposition.
    return algebra.multiply(
        rough, Transpose.LEFT, order % 2 == 0 ? 1 : -1, weighted.get(order - 1), factor, 1, into);
  }

  /** Overwrites the buffer with the sum of Pₖ/(k + shift)! for k from 1 to the count. */
  private MatrixBuffer combine(MatrixBuffer into, int count, int shift) {
    return Passes.combine(
        into, Arrays.copyOfRange(INVERSE_FACTORIALS, shift + 1, shift + 1 + count), powers);
  }

  private MatrixBuffer power(int k) {
    return slot(powers, k - 1);
  }

  private MatrixBuffer slot(List<MatrixBuffer> buffers, int index) {
    while (buffers.size() <= index) {
      buffers.add(workspace.take());
    }
    return buffers.get(index);
  }
}
