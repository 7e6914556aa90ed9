package org.stiefel4j.internal.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Passes;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** The exponential of a skew matrix, from products alone. */
public final class SkewSeries {
  /** This reaches rounding for thousands of half turns, whose widest angle is overestimated. */
  private static final int HIGHEST_DEGREE = 64;

  private SkewSeries() {}

  /**
   * Returns exp(B) − I, with an error of at most the allowed Frobenius norm. Leaving out the
   * identity keeps the relative accuracy of a small rotation.
   */
  public static MatrixBuffer expMinusIdentity(Algebra algebra, MatrixBuffer b, double allowed) {
    return expMinusIdentity(algebra, b, algebra.times(b, b), allowed, algebra.bufferLike(b));
  }

  /** Writes exp(B) − I into a given buffer, for a caller who has B², which may be overwritten. */
  public static MatrixBuffer expMinusIdentity(
      Algebra algebra, MatrixBuffer b, MatrixBuffer square, double allowed, MatrixBuffer result) {
    try (var unused = algebra.scope()) {
      MatrixBuffer cube = algebra.times(b, square);
      // The widest angle is a double singular value.
      double angle = Math.cbrt(Math.sqrt(Passes.dot(cube, cube) / 2));
      int halvings = angle <= 1 ? 0 : Math.min(60, Math.getExponent(angle) + 1);
      double scale = Math.scalb(1.0, -halvings);
      series(
          algebra.overReals(),
          List.of(b, square, cube),
          cube,
          scale,
          angle,
          allowed * scale / 2,
          result);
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
      UnaryOperator<MatrixBuffer> cut = a -> algebra.block(a, 0, 0, b.rows(), result.columns());
      MatrixBuffer first = cut.apply(b);
      List<MatrixBuffer> powers =
          List.of(first, cut.apply(square), product(algebra, square, first), cut.apply(fourth));
      double angle = Math.pow(Passes.dot(fourth, fourth) / 2, 0.125);
      return series(algebra, powers, fourth, 1, angle, allowed, result).addToDiagonal(1);
    }
  }

  private static MatrixBuffer product(Algebra algebra, MatrixBuffer a, MatrixBuffer b) {
    return algebra.multiplyOverField(false, Transpose.NEITHER, 1, a, b, 0, algebra.bufferLike(b));
  }

  /** Sums exp(sB) − I by Horner's rule in the highest power, from some columns of each power. */
  private static MatrixBuffer series(
      Algebra algebra,
      List<MatrixBuffer> powers,
      MatrixBuffer highest,
      double scale,
      double angle,
      double allowed,
      MatrixBuffer result) {
    int stride = powers.size();
    double size = Math.sqrt(Passes.dot(powers.get(stride - 1), powers.get(stride - 1)));
    double[] weights = new double[HIGHEST_DEGREE + 2 * stride];
    Arrays.setAll(weights, k -> k == 0 ? 1 : weights[k - 1] * scale / k);
    // The terms beyond a degree are at most a geometric series from the first of them.
    int degree = stride;
    double step = Math.pow(angle, stride);
    double power = size * angle;
    for (;
        degree < HIGHEST_DEGREE
            && power * weights[degree + 1] > allowed * (1 - angle * scale / (degree + 2));
        degree += stride) {
      power *= step;
    }
    MatrixBuffer sum = algebra.bufferLike(result);
    MatrixBuffer spare = algebra.bufferLike(result);
    for (int top = degree; top > 0; top -= stride, power /= step) {
      MatrixBuffer next = top == stride ? result : spare;
      Passes.combine(next, Arrays.copyOfRange(weights, top - stride + 1, top + 1), powers);
      if (top < degree) {
        // This product adds the terms from degree top + 1, so its rounding scales with them.
        boolean rough =
            angle > 1e-3 && top <= 9 && Algebra.SINGLE * power * weights[top + 1] < allowed / 4;
        algebra.multiplyOverField(rough, Transpose.NEITHER, 1, highest, sum, 1, next);
      }
      spare = sum;
      sum = next;
    }
    return result;
  }
}
