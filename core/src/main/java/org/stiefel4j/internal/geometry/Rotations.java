package org.stiefel4j.internal.geometry;

import java.util.Arrays;
import java.util.List;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Passes;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** The exponential of a skew matrix, from products alone. */
public final class Rotations {
  private static final int HIGHEST_DEGREE = 21;

  /** This reaches rounding for thousands of half turns, whose widest angle is overestimated. */
  private static final int HIGHEST_UNHALVED = 64;

  private Rotations() {}

  /**
   * Returns exp(B) − I, with an error of at most the allowed Frobenius norm. Leaving out the
   * identity keeps the relative accuracy of a small rotation.
   */
  public static MatrixBuffer expMinusIdentity(Algebra algebra, MatrixBuffer b, double allowed) {
    return expMinusIdentity(algebra, b, algebra.times(b, b), allowed, algebra.bufferLike(b));
  }

  /** Does the same into a given buffer, for a caller who has B², which may be overwritten. */
  public static MatrixBuffer expMinusIdentity(
      Algebra algebra, MatrixBuffer b, MatrixBuffer square, double allowed, MatrixBuffer result) {
    try (var unused = algebra.scope()) {
      MatrixBuffer cube = algebra.times(b, square);
      double size = Math.sqrt(Passes.dot(cube, cube));
      // The widest angle is a double singular value.
      double angle = Math.cbrt(size / Math.sqrt(2));
      int halvings = angle <= 1 ? 0 : Math.min(60, Math.getExponent(angle) + 1);
      double scale = Math.scalb(1.0, -halvings);
      int degree = degree(size * scale * scale * scale, angle * scale, allowed * scale / 2);
      double[] weights = new double[degree + 1];
      weights[0] = 1;
      for (int k = 1; k <= degree; k++) {
        weights[k] = weights[k - 1] * scale / k;
      }
      List<MatrixBuffer> powers = List.of(b, square, cube);
      MatrixBuffer sum = algebra.bufferLike(b);
      MatrixBuffer inner = algebra.bufferLike(b);
      for (int top = degree; top > 0; top -= 3) {
        MatrixBuffer outer = top == 3 ? result : inner;
        Passes.combine(outer, Arrays.copyOfRange(weights, top - 2, top + 1), powers);
        if (top < degree) {
          // This product adds the terms from degree top + 1, so its rounding scales with them.
          double terms = size * Math.pow(angle, top - 2) * weights[top + 1];
          boolean rough = angle > 1e-3 && top <= 9 && Algebra.SINGLE * terms < allowed * scale / 8;
          algebra.multiply(rough, Transpose.NEITHER, 1, cube, sum, 1, outer);
        }
        inner = sum;
        sum = outer;
      }
      for (int i = 0; i < halvings; i++) {
        algebra.multiply(Transpose.NEITHER, 1, Buffers.assign(square, result), square, 2, result);
      }
      return result;
    }
  }

  /**
   * Overwrites a buffer with as many first columns of exp(B) as it has, to the allowed error. B
   * must be over the field, with angles of at most about a half turn, since nothing is halved.
   */
  public static MatrixBuffer firstColumns(
      Algebra algebra, MatrixBuffer b, double allowed, MatrixBuffer result) {
    try (var unused = algebra.scope()) {
      MatrixBuffer square = product(algebra, b, b);
      MatrixBuffer fourth = product(algebra, square, square);
      MatrixBuffer first = algebra.block(b, 0, 0, b.rows(), result.columns());
      MatrixBuffer second = algebra.block(square, 0, 0, b.rows(), result.columns());
      MatrixBuffer last = algebra.block(fourth, 0, 0, b.rows(), result.columns());
      List<MatrixBuffer> powers = List.of(first, second, product(algebra, square, first), last);
      int degree =
          degreeInFours(last.norm(), Math.pow(Passes.dot(fourth, fourth) / 2, 0.125), allowed);
      MatrixBuffer sum = algebra.bufferLike(result);
      MatrixBuffer spare = algebra.bufferLike(result);
      double[] weights = new double[4];
      for (int below = degree - 4; below >= 0; below -= 4) {
        for (int k = 0; k < 4; k++) {
          weights[k] = (k == 0 ? 1 : weights[k - 1]) / (below + k + 1);
        }
        MatrixBuffer next = Passes.combine(below == 0 ? result : spare, weights, powers);
        if (below + 4 < degree) {
          algebra.multiplyOverField(false, Transpose.NEITHER, weights[3], fourth, sum, 1, next);
        }
        spare = sum;
        sum = next;
      }
      return result.addToDiagonal(1);
    }
  }

  private static MatrixBuffer product(Algebra algebra, MatrixBuffer a, MatrixBuffer b) {
    return algebra.multiplyOverField(false, Transpose.NEITHER, 1, a, b, 0, algebra.bufferLike(b));
  }

  /** Returns the least multiple of four whose tail, as a geometric series, is allowed. */
  private static int degreeInFours(double fourthNorm, double angle, double allowed) {
    int degree = 4;
    double term = fourthNorm * angle / 120;
    while (degree < HIGHEST_UNHALVED && term > allowed * (1 - angle / (degree + 2))) {
      for (int k = 0; k < 4; k++) {
        degree++;
        term *= angle / (degree + 1);
      }
    }
    return degree;
  }

  /** Returns the least multiple of three whose Taylor tail, at an angle up to one, is allowed. */
  private static int degree(double cubeNorm, double angle, double allowed) {
    int degree = 3;
    for (double tail = 1.25 * cubeNorm * angle / 24; tail > allowed && degree < HIGHEST_DEGREE; ) {
      tail *= angle * angle * angle / ((degree + 2) * (degree + 3) * (degree + 4));
      degree += 3;
    }
    return degree;
  }
}
