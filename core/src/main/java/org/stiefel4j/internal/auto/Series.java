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
 * unknowns come as one matrix, the state Ω + P₂/2.
 */
final class Series {
  /** Degree 32 reaches rounding for any angle up to π. */
  private static final int HIGHEST_ORDER = 16;

  /** The relative error of a product in single precision, with a margin. */
  private static final double SINGLE = 1e-6;

  /** Smaller angles have powers that would underflow a float. */
  private static final double SMALLEST_SINGLE_ANGLE = 1e-3;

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

  /** The terms of E beyond the order. */
  private final MatrixBuffer high;

  private final MatrixBuffer factor;
  private int order;
  private double angleBound;
  private double errorBound;

  /** The norm of the latest power, and its ratio to the one before. */
  private double newest;

  private double growth;

  /** The rounding that one product can afford. */
  private double slack;

  Series(Algebra algebra, Workspace workspace) {
    this.algebra = algebra;
    this.workspace = workspace;
    high = workspace.take();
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

  /** Returns a bound on the Frobenius norm of the error in E. */
  double errorBound() {
    return errorBound;
  }

  /**
   * Expands at a state, far enough that the tail is below the allowed error: by its upper bound if
   * that must be certain, else by an estimate, which saves an order or so.
   */
  void expand(MatrixBuffer state, double allowed, boolean certain) {
    MatrixBuffer second = unpack(state);
    double previous = Math.abs(Buffers.trace(second));
    angleBound = Math.sqrt(previous);
    errorBound = 0;
    slack = angleBound < SMALLEST_SINGLE_ANGLE ? 0 : certain ? allowed / 6 : allowed;
    newest = Math.sqrt(Passes.dot(second, second));
    growth = Math.min(1, newest / angleBound);
    formGram(affordSingle(3, growth));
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
      double lowerLeft = Passes.dot(power(order - 1), last);
      double column = Math.abs(Passes.dot(power(order), power(order)) + lowerLeft);
      // The largest angle occurs twice in ‖Aᵐ‖², whose lower right block is at most ‖TPₘ₋₂‖².
      double whole =
          column
              + Math.abs(lowerLeft)
              + Passes.dot(weighted.get(order - 2), weighted.get(order - 2));
      angleBound = Math.min(angleBound, Math.pow(whole / 2, 0.5 / order));
      newest = Math.sqrt(column);
      growth = Math.sqrt(column / previous);
      previous = column;
      double tail = newest * Math.pow(angleBound, order + 1) * INVERSE_FACTORIALS[2 * order + 1];
      if (!(tail * (certain ? 1 : Math.pow(Math.min(1, 1.1 * growth / angleBound), order + 1))
              > allowed)
          || order == HIGHEST_ORDER) {
        errorBound += tail;
        sumHigh(0, high);
        return;
      }
    }
  }

  /**
   * Moves to a nearby state by renewing only the terms up to order three, if the error bound then
   * stays below the allowed one, and tells whether it did.
   */
  boolean shift(MatrixBuffer state, double allowed) {
    double a = angleBound;
    if (order < 3 || a > 1 || errorBound > allowed) {
      return false;
    }
    MatrixBuffer change =
        Passes.combine(factor, new double[] {1, -1, -0.5}, List.of(state, omega(), power(2)));
    double drift =
        Math.sqrt(Passes.dot(change, change)) * a * a * (0.25 + 5 * a / 12) / (1 - a / 3);
    if (!(errorBound + drift <= allowed)) {
      return false;
    }
    errorBound += drift;
    unpack(state);
    formGram(false);
    algebra.multiply(
        Transpose.NEITHER,
        1,
        omega(),
        Passes.combine(factor, 1, power(2), -1, gram()),
        0,
        power(3));
    Buffers.mix(1, 0, power(3), power(3));
    return true;
  }

  /** Sets Ω and P₂, and returns P₂. */
  private MatrixBuffer unpack(MatrixBuffer state) {
    return Passes.combine(power(2), 2, state, -2, Buffers.mix(1, 0, state, omega()));
  }

  private void formGram(boolean rough) {
    algebra.multiply(rough, Transpose.LEFT, -1, omega(), omega(), 0, gram());
    Passes.combine(gram(), 1, gram(), -1, power(2));
  }

  /** Tells whether term k, this many times the latest power, can do with single precision. */
  private boolean affordSingle(int k, double size) {
    double error = SINGLE * size * newest * INVERSE_FACTORIALS[k];
    errorBound += error < slack ? error : 0;
    return error < slack;
  }

  /** Overwrites the buffer with the given XᵀY − I, less E − I. */
  MatrixBuffer miss(MatrixBuffer offset, MatrixBuffer into) {
    List<MatrixBuffer> terms = new ArrayList<>(List.of(offset, high));
    terms.addAll(powers);
    double[] weights = new double[order + 2];
    Arrays.setAll(weights, i -> i == 0 ? 1 : -INVERSE_FACTORIALS[i - 1]);
    return Passes.combine(into, weights, terms);
  }

  /** Overwrites the buffer with Φ. */
  MatrixBuffer phi(MatrixBuffer into) {
    return Passes.combine(into, 1, sumHigh(1, into), 1, combine(order, 1)).addToDiagonal(1);
  }

  /** Overwrites the buffer with Φ⁻¹, to the given relative accuracy. */
  MatrixBuffer phiInverse(double accuracy, MatrixBuffer inverse) {
    slack = angleBound < SMALLEST_SINGLE_ANGLE ? 0 : accuracy / 2;
    MatrixBuffer phi = phi(high);
    if (angleBound > NEWTON_SCHULZ_ANGLE) {
      return Buffers.assign(inverse, algebra.inverse(phi));
    }
    // From I − Ω/2 + Ω²/4 − P₂/6, each Newton-Schulz step squares the error.
    Passes.combine(inverse, new double[] {0.25, 1.0 / 12, -0.5}, List.of(gram(), power(2), omega()))
        .addToDiagonal(1);
    MatrixBuffer error =
        algebra.multiply(Transpose.NEITHER, -1, phi, inverse, 0, workspace.take()).addToDiagonal(1);
    MatrixBuffer square = phi;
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
      size = last ? 0 : Buffers.assign(error, square).norm();
    }
    return inverse;
  }

  /** Overwrites the buffer with the sum of Pₖ/(k + shift)! for k above the order, to twice it. */
  private MatrixBuffer sumHigh(int shift, MatrixBuffer into) {
    boolean rough = affordSingle(order + 1 + shift, growth);
    algebra.multiply(
        rough, Transpose.NEITHER, 1, power(order), combine(order, order + shift), 0, into);
    combine(order - 1, order + 1 + shift).addToDiagonal(INVERSE_FACTORIALS[order + 1 + shift]);
    // Pₘ₋₁T is the transpose of TPₘ₋₁, up to the sign that Pₘ₋₁ takes under transposition.
    return algebra.multiply(
        rough, Transpose.LEFT, order % 2 == 0 ? 1 : -1, weighted.get(order - 1), factor, 1, into);
  }

  /** Sets the factor to the sum of Pₖ/(k + shift)! for k from 1 to the count, and returns it. */
  private MatrixBuffer combine(int count, int shift) {
    return Passes.combine(
        factor, Arrays.copyOfRange(INVERSE_FACTORIALS, shift + 1, shift + 1 + count), powers);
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
