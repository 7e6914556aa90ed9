package org.stiefel4j.internal.shooting;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Factorials;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Passes;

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

  /** Smaller angles have powers that would underflow a float. */
  private static final double SMALLEST_SINGLE_ANGLE = 1e-3;

  private final Algebra algebra;
  private final ErrorBudget budget;

  /** Pₖ at index k − 1. */
  private final List<MatrixBuffer> powers = new ArrayList<>();

  /** TPₖ at index k. */
  private final List<MatrixBuffer> weighted = new ArrayList<>();

  /** The terms of E beyond the order. */
  private final MatrixBuffer high;

  private final MatrixBuffer factor;
  private final @Nullable MatrixBuffer knownSquare;
  private int order;

  /** The norm of the latest power, and its ratio to the one before. */
  private double newest;

  private double growth;

  /** It takes buffers as it grows, so it must not be evaluated inside a later scope. */
  Series(Algebra algebra, int p, ErrorBudget budget) {
    this(algebra, p, budget, null);
  }

  /** Takes a buffer that the caller keeps equal to Ω² for every state, which saves a product. */
  Series(Algebra algebra, int p, ErrorBudget budget, @Nullable MatrixBuffer knownSquare) {
    this.knownSquare = knownSquare;
    this.algebra = algebra;
    this.budget = budget;
    high = algebra.buffer(p, p);
    factor = algebra.buffer(p, p);
  }

  /** Overwrites the buffer with the state Ω − (ΩᵀΩ + T)/2. It may be T. */
  static MatrixBuffer state(Algebra algebra, MatrixBuffer omega, MatrixBuffer gram) {
    algebra.multiply(Transpose.LEFT, 1, omega, omega, 1, gram);
    return Buffers.mix(0, -0.5, gram, gram).add(1, omega);
  }

  MatrixBuffer omega() {
    return power(1);
  }

  MatrixBuffer secondPower() {
    return power(2);
  }

  /** Returns T. */
  MatrixBuffer gram() {
    return slot(weighted, 0);
  }

  /** Evaluates at a state, and leaves the bounds on the angle and the error in the budget. */
  void expand(MatrixBuffer state, Precision precision) {
    MatrixBuffer second = unpack(state);
    double previous = Math.abs(Buffers.trace(second));
    budget.restart(previous);
    double rounding = precision.rounding();
    newest = Math.sqrt(algebra.dot(second, second));
    growth = Math.min(1, newest / budget.angle());
    formGram(singleError(3, growth, rounding));
    for (order = 2; ; order++) {
      double column = raise(rounding);
      newest = Math.sqrt(column);
      growth = Math.sqrt(column / previous);
      previous = column;
      double tail = budget.tail(order, newest);
      if (!((precision.certain() ? tail : likely(tail)) > precision.tail())
          || order == HIGHEST_ORDER) {
        budget.charge(tail);
        sumHigh(0, rounding, high);
        return;
      }
    }
  }

  /** Forms Pₘ and TPₘ₋₁ for the current order m, and returns ‖Aᵐ·I‖². */
  private double raise(double rounding) {
    MatrixBuffer before = power(order - 1);
    if (order > 2) {
      Passes.combine(power(order), -1, weighted.get(order - 2));
      double error = singleError(order, growth, rounding);
      multiply(error, Transpose.NEITHER, 1, omega(), before, 1, power(order));
    }
    double error = singleError(order + 1, order == 2 ? growth : growth * growth, rounding);
    MatrixBuffer last =
        multiply(error, Transpose.NEITHER, 1, gram(), before, 0, slot(weighted, order - 1));
    double lowerLeft = Math.abs(algebra.dot(before, last));
    double column = algebra.dot(power(order), power(order)) + lowerLeft;
    // The lower right block of Aᵐ is no larger than TPₘ₋₂.
    double lowerRight = algebra.dot(weighted.get(order - 2), weighted.get(order - 2));
    budget.observePower(order, column + lowerLeft + lowerRight);
    return column;
  }

  /** Estimates the tail from how fast the powers grow, which is slower than their bound. */
  private double likely(double tail) {
    return tail * Math.pow(Math.min(1, 1.1 * growth / budget.angle()), order + 1);
  }

  /**
   * Moves to a nearby state by renewing only the terms up to order three, if the error bound then
   * stays below the allowed one, and tells whether it did.
   */
  boolean patch(MatrixBuffer state, double allowed) {
    if (order < 3 || budget.angle() > 1 || budget.error() > allowed) {
      return false;
    }
    MatrixBuffer change =
        Passes.combine(factor, new double[] {1, -1, -0.5}, List.of(state, omega(), power(2)));
    double drift = budget.drift(Math.sqrt(algebra.dot(change, change)));
    if (!(budget.error() + drift <= allowed)) {
      return false;
    }
    budget.charge(drift);
    unpack(state);
    formGram(0);
    Passes.combine(factor, 1, power(2), -1, gram());
    algebra.multiply(Transpose.NEITHER, 1, omega(), factor, 0, power(3));
    Buffers.mix(1, 0, power(3), power(3));
    return true;
  }

  /** Sets Ω and P₂, and returns P₂. */
  private MatrixBuffer unpack(MatrixBuffer state) {
    return Passes.combine(power(2), 2, state, -2, Buffers.mix(1, 0, state, omega()));
  }

  private void formGram(double singleError) {
    MatrixBuffer square =
        knownSquare != null
            ? knownSquare
            : multiply(singleError, Transpose.LEFT, -1, omega(), omega(), 0, gram());
    Passes.combine(gram(), 1, square, -1, power(2));
  }

  /**
   * Returns what single precision would cost term k, which is this many times the latest power, or
   * zero if that is more than is allowed.
   */
  private double singleError(int k, double size, double allowed) {
    double error = Algebra.SINGLE * size * newest * Factorials.inverse(k);
    return error < allowed && budget.angle() >= SMALLEST_SINGLE_ANGLE ? error : 0;
  }

  /** Multiplies in single precision, and charges for it, if the error is not zero. */
  private MatrixBuffer multiply(
      double error,
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    budget.charge(error);
    return algebra.multiplyOverField(error > 0, transpose, alpha, a, b, beta, c);
  }

  /** Overwrites the buffer with the given XᵀY − I, less E − I. It may be the offset. */
  MatrixBuffer residual(MatrixBuffer offset, MatrixBuffer into) {
    List<MatrixBuffer> terms = new ArrayList<>(List.of(offset, high));
    terms.addAll(powers);
    double[] weights = Vectors.tabulate(order + 2, i -> i == 0 ? 1 : -Factorials.inverse(i - 1));
    return Passes.combine(into, weights, terms);
  }

  /** Overwrites the buffer with Φ, with the given allowance for single precision. */
  MatrixBuffer phi(double rounding, MatrixBuffer into) {
    return Passes.combine(into, 1, sumHigh(1, rounding, into), 1, combine(order, 1))
        .addToDiagonal(1);
  }

  /** Overwrites the buffer with the sum of Pₖ/(k + shift)! for k above the order, to twice it. */
  private MatrixBuffer sumHigh(int shift, double rounding, MatrixBuffer into) {
    double error = singleError(order + 1 + shift, growth, rounding) / 2;
    multiply(error, Transpose.NEITHER, 1, power(order), combine(order, order + shift), 0, into);
    combine(order - 1, order + 1 + shift).addToDiagonal(Factorials.inverse(order + 1 + shift));
    // Pₘ₋₁T is the transpose of TPₘ₋₁, up to the sign that Pₘ₋₁ takes under transposition.
    return multiply(
        error, Transpose.LEFT, order % 2 == 0 ? 1 : -1, weighted.get(order - 1), factor, 1, into);
  }

  /** Sets the factor to the sum of Pₖ/(k + shift)! for k from 1 to the count, and returns it. */
  private MatrixBuffer combine(int count, int shift) {
    return Passes.combine(factor, Factorials.inverses(shift + 1, count), powers);
  }

  private MatrixBuffer power(int k) {
    return slot(powers, k - 1);
  }

  private MatrixBuffer slot(List<MatrixBuffer> buffers, int index) {
    while (buffers.size() <= index) {
      buffers.add(algebra.bufferLike(high));
    }
    return buffers.get(index);
  }
}
