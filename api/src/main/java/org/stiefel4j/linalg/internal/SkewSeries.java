package org.stiefel4j.linalg.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** The exponential of a skew matrix, from products alone. */
public final class SkewSeries {
  /** The relative error of a product in single precision, with a margin. */
  public static final double SINGLE = 1e-6;

  /** This reaches rounding for thousands of half turns, whose widest angle is overestimated. */
  private static final int HIGHEST_DEGREE = 64;

  private SkewSeries() {}

  /** Where the series gets its buffers and its products. */
  public interface Products {
    /** Returns a buffer of the same shape, with arbitrary entries. */
    MatrixBuffer bufferLike(MatrixBuffer a);

    /** Sets C to A·B + beta·C and returns it. A rough product needs only single precision. */
    MatrixBuffer product(
        boolean rough, MatrixBuffer a, MatrixBuffer b, double beta, MatrixBuffer c);

    default MatrixBuffer product(MatrixBuffer a, MatrixBuffer b) {
      return product(false, a, b, 0, bufferLike(b));
    }
  }

  private record OnHeap(Backend backend) implements Products {
    @Override
    public MatrixBuffer bufferLike(MatrixBuffer a) {
      return MatrixBuffer.zeros(a.rows(), a.columns());
    }

    @Override
    public MatrixBuffer product(
        boolean rough, MatrixBuffer a, MatrixBuffer b, double beta, MatrixBuffer c) {
      if (rough) {
        backend.multiplyRoughly(Transpose.NEITHER, 1, a, b, beta, c);
      } else {
        backend.multiply(Transpose.NEITHER, 1, a, b, beta, c);
      }
      return c;
    }
  }

  /** Returns exp(B) − I, with an error of at most the allowed Frobenius norm. */
  public static MatrixBuffer expMinusIdentity(Backend backend, MatrixBuffer b, double allowed) {
    Products products = new OnHeap(backend);
    return expMinusIdentity(products, b, products.product(b, b), allowed, products.bufferLike(b));
  }

  /** Writes exp(B) − I into a given buffer, for a caller who has B², which may be overwritten. */
  public static MatrixBuffer expMinusIdentity(
      Products products, MatrixBuffer b, MatrixBuffer square, double allowed, MatrixBuffer result) {
    MatrixBuffer cube = products.product(b, square);
    // The widest angle is a double singular value.
    double angle = Math.cbrt(Math.sqrt(Passes.dot(cube, cube) / 2));
    int halvings = angle <= 1 ? 0 : Math.min(60, Math.getExponent(angle) + 1);
    double scale = Math.scalb(1.0, -halvings);
    series(products, List.of(b, square, cube), cube, scale, angle, allowed * scale / 2, result);
    for (int i = 0; i < halvings; i++) {
      products.product(false, Passes.combine(square, 1, result), square, 2, result);
    }
    return result;
  }

  /**
   * Overwrites a buffer with as many first columns of exp(B) as it has, to the allowed error. The
   * angles must be at most about a half turn, since nothing is halved.
   *
   * @param cut gives as many first columns of a matrix
   */
  public static MatrixBuffer firstColumns(
      Products products,
      MatrixBuffer b,
      double allowed,
      UnaryOperator<MatrixBuffer> cut,
      MatrixBuffer result) {
    MatrixBuffer square = products.product(b, b);
    MatrixBuffer fourth = products.product(square, square);
    MatrixBuffer first = cut.apply(b);
    List<MatrixBuffer> powers =
        List.of(first, cut.apply(square), products.product(square, first), cut.apply(fourth));
    double angle = Math.pow(Passes.dot(fourth, fourth) / 2, 0.125);
    return series(products, powers, fourth, 1, angle, allowed, result).addToDiagonal(1);
  }

  /** Sums exp(sB) − I by Horner's rule in the highest power, from some columns of each power. */
  private static MatrixBuffer series(
      Products products,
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
    MatrixBuffer sum = products.bufferLike(result);
    MatrixBuffer spare = products.bufferLike(result);
    for (int top = degree; top > 0; top -= stride, power /= step) {
      MatrixBuffer next = top == stride ? result : spare;
      Passes.combine(next, Arrays.copyOfRange(weights, top - stride + 1, top + 1), powers);
      if (top < degree) {
        // This product adds the terms from degree top + 1, so its rounding scales with them.
        boolean rough = angle > 1e-3 && top <= 9 && SINGLE * power * weights[top + 1] < allowed / 4;
        products.product(rough, highest, sum, 1, next);
      }
      spare = sum;
      sum = next;
    }
    return result;
  }
}
