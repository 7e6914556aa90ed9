package org.stiefel4j.conformance;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.stiefel4j.linalg.MatrixBuffer;

/** Reference arithmetic that uses no backend, and the comparisons made with it. */
final class Truth {
  private static final double EPSILON = Math.ulp(1.0);
  private static final MathContext DIGITS = new MathContext(50);

  private Truth() {}

  /** The backward error allowed at an order, relative to the norms involved. */
  static double budget(int order) {
    return 20 * (order + 4) * EPSILON;
  }

  static MatrixBuffer times(MatrixBuffer a, MatrixBuffer b) {
    MatrixBuffer c = MatrixBuffer.zeros(a.rows(), b.columns());
    for (int i = 0; i < a.rows(); i++) {
      for (int k = 0; k < b.rows(); k++) {
        double left = a.get(i, k);
        for (int j = 0; j < b.columns(); j++) {
          c.set(i, j, c.get(i, j) + left * b.get(k, j));
        }
      }
    }
    return c;
  }

  /** Returns U·A·Vᵀ. */
  static MatrixBuffer sandwich(MatrixBuffer u, MatrixBuffer a, MatrixBuffer v) {
    return times(times(u, a), v.transposed());
  }

  static MatrixBuffer diagonal(double... values) {
    MatrixBuffer a = MatrixBuffer.zeros(values.length, values.length);
    for (int i = 0; i < values.length; i++) {
      a.set(i, i, values[i]);
    }
    return a;
  }

  /** Sums Taylor's series of A/2¹⁶ in 50 digits, and squares it back. */
  static MatrixBuffer exponential(MatrixBuffer a) {
    int n = a.rows();
    BigDecimal[] small =
        Arrays.stream(a.data())
            .mapToObj(entry -> new BigDecimal(Math.scalb(entry, -16), DIGITS))
            .toArray(BigDecimal[]::new);
    BigDecimal[] sum = new BigDecimal[n * n];
    Arrays.fill(sum, BigDecimal.ZERO);
    for (int k = 14; k >= 1; k--) {
      sum = times(small, sum, n);
      for (int i = 0; i < sum.length; i++) {
        sum[i] =
            sum[i]
                .divide(BigDecimal.valueOf(k), DIGITS)
                .add(i / n == i % n ? BigDecimal.ONE : BigDecimal.ZERO);
      }
    }
    for (int i = 0; i < 16; i++) {
      sum = times(sum, sum, n);
    }
    return MatrixBuffer.wrap(
        n, n, Arrays.stream(sum).mapToDouble(BigDecimal::doubleValue).toArray());
  }

  private static BigDecimal[] times(BigDecimal[] a, BigDecimal[] b, int n) {
    BigDecimal[] c = new BigDecimal[n * n];
    Arrays.fill(c, BigDecimal.ZERO);
    for (int at = 0; at < c.length; at++) {
      for (int k = 0; k < n; k++) {
        c[at] = c[at].add(a[at / n * n + k].multiply(b[k * n + at % n]), DIGITS);
      }
    }
    return c;
  }

  static void require(boolean condition, String what) {
    if (!condition) {
      throw new AssertionError(what);
    }
  }

  static void near(double actual, double expected, double allowed, String what) {
    require(
        Math.abs(actual - expected) <= allowed,
        what + ": got " + actual + ", expected " + expected + " within " + allowed);
  }

  static void near(MatrixBuffer actual, MatrixBuffer expected, double allowed, String what) {
    require(
        actual.rows() == expected.rows() && actual.columns() == expected.columns(),
        what + ": got " + actual + ", expected " + expected);
    near(actual.copy().add(-1, expected).norm(), 0, allowed, what + " (" + expected + ")");
  }

  static void orthonormal(MatrixBuffer q, int columns, String what) {
    near(
        times(q.transposed(), q),
        MatrixBuffer.identity(columns, columns),
        budget(q.rows()) * Math.sqrt(columns),
        what + " is not orthonormal");
  }

  static void refuses(Class<? extends RuntimeException> expected, Runnable call, String what) {
    try {
      call.run();
    } catch (RuntimeException e) {
      if (expected.isInstance(e)) {
        return;
      }
      throw new AssertionError(what + ": expected " + expected.getSimpleName() + ", got " + e, e);
    }
    throw new AssertionError(what + ": expected " + expected.getSimpleName() + ", got an answer");
  }
}
