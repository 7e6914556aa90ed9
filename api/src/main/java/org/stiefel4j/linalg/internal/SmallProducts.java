package org.stiefel4j.linalg.internal;

import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** Products too small to repay a call into a library, two rows by two columns at a time. */
public final class SmallProducts {
  private SmallProducts() {}

  /** Tells whether a product mixes one or two columns, for which a loop beats a library's call. */
  public static boolean isNarrow(Transpose transpose, MatrixBuffer b, MatrixBuffer c) {
    return b.data().length == 1 || (b.data().length == 4 && c.columns() == 2 && !transpose.left());
  }

  private static MatrixBuffer scaled(double factor, double[] column, double beta, MatrixBuffer c) {
    if (beta == 0) {
      System.arraycopy(column, 0, c.data(), 0, column.length);
      return c.scale(factor);
    }
    double[] sum = beta == 1 ? c.data() : c.scale(beta).data();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * column[i];
    }
    return c;
  }

  private static MatrixBuffer mixed(
      double alpha, double[] pairs, MatrixBuffer b, double beta, MatrixBuffer c) {
    double[] sum = c.data();
    double topLeft = alpha * b.data()[0];
    double topRight = alpha * b.data()[1];
    double bottomLeft = alpha * b.data()[2];
    double bottomRight = alpha * b.data()[3];
    for (int i = 0; i < sum.length - 1; i += 2) {
      double first = pairs[i] * topLeft + pairs[i + 1] * bottomLeft;
      double second = pairs[i] * topRight + pairs[i + 1] * bottomRight;
      sum[i] = beta == 0 ? first : first + beta * sum[i];
      sum[i + 1] = beta == 0 ? second : second + beta * sum[i + 1];
    }
    return c;
  }

  public static MatrixBuffer multiply(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    int inner = transpose.left() ? a.rows() : a.columns();
    int leftRow = transpose.left() ? 1 : inner;
    int leftStep = transpose.left() ? c.rows() : 1;
    int rightColumn = transpose.right() ? inner : 1;
    int rightStep = transpose.right() ? 1 : c.columns();
    double[] left = a.data();
    double[] right = b.data();
    if (c.data().length == 1) {
      store(c, 0, 0, alpha * dot(left, right, 0, inner), beta);
      return c;
    }
    if (isNarrow(transpose, b, c)) {
      return right.length == 1
          ? scaled(alpha * right[0], left, beta, c)
          : mixed(alpha, left, transpose.right() ? b.transposed() : b, beta, c);
    }
    for (int i = 0; i < c.rows(); i += 2) {
      // At an odd edge the last row or column is computed twice, and stored once.
      int below = Math.min(i + 1, c.rows() - 1);
      for (int j = 0; j < c.columns(); j += 2) {
        int beside = Math.min(j + 1, c.columns() - 1);
        double topLeft = 0;
        double topRight = 0;
        double bottomLeft = 0;
        double bottomRight = 0;
        for (int k = 0; k < inner; k++) {
          double top = left[i * leftRow + k * leftStep];
          double bottom = left[below * leftRow + k * leftStep];
          double first = right[j * rightColumn + k * rightStep];
          double second = right[beside * rightColumn + k * rightStep];
          topLeft += top * first;
          topRight += top * second;
          bottomLeft += bottom * first;
          bottomRight += bottom * second;
        }
        store(c, i, j, alpha * topLeft, beta);
        if (beside > j) {
          store(c, i, beside, alpha * topRight, beta);
        }
        if (below > i) {
          store(c, below, j, alpha * bottomLeft, beta);
        }
        if (below > i && beside > j) {
          store(c, below, beside, alpha * bottomRight, beta);
        }
      }
    }
    return c;
  }

  private static void store(MatrixBuffer c, int row, int column, double value, double beta) {
    int at = row * c.columns() + column;
    c.data()[at] = beta == 0 ? value : value + beta * c.data()[at];
  }

  /** Returns the sum of the products over a range of two arrays. */
  public static double dot(double[] a, double[] b, int from, int to) {
    // Four independent sums, because the JIT may not reorder one.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }
}
