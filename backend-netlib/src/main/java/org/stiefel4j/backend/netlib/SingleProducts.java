package org.stiefel4j.backend.netlib;

import dev.ludovic.netlib.blas.BLAS;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/**
 * Products through sgemm, which is twice as fast as dgemm and repays the conversions when large.
 */
final class SingleProducts {
  private static final int LEAST_ORDER = 64;

  private static final ThreadLocal<WeakReference<float[][]>> SCRATCH = new ThreadLocal<>();

  private SingleProducts() {}

  /** Tells whether the shapes fit, and every side is long enough. */
  static boolean cover(Transpose transpose, MatrixBuffer a, MatrixBuffer b, MatrixBuffer c) {
    int inner = transpose.left() ? a.rows() : a.columns();
    return Math.min(inner, Math.min(c.rows(), c.columns())) >= LEAST_ORDER
        && inner == (transpose.right() ? b.columns() : b.rows())
        && c.rows() == (transpose.left() ? a.columns() : a.rows())
        && c.columns() == (transpose.right() ? b.rows() : b.columns());
  }

  static void multiply(
      BLAS blas,
      Products products,
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    int longest = Math.max(c.data().length, Math.max(a.data().length, b.data().length));
    float[][] scratch = scratch(longest);
    int inner = transpose.left() ? a.rows() : a.columns();
    int width = c.columns();
    long work = (long) inner * c.data().length;
    products.inRows(
        work,
        c,
        (part, from, to) -> {
          narrow(a.data(), scratch[0], from, to, c.rows());
          narrow(b.data(), scratch[1], from, to, c.rows());
        });
    products.inRows(
        work,
        c,
        (part, from, to) -> {
          blas.sgemm(
              transpose.right() ? "T" : "N",
              transpose.left() ? "T" : "N",
              width,
              to - from,
              inner,
              1,
              scratch[1],
              0,
              b.columns(),
              scratch[0],
              transpose.left() ? from : from * inner,
              a.columns(),
              0,
              scratch[2],
              from * width,
              width);
          widen(alpha, scratch[2], beta, c.data(), from * width, to * width);
        });
    SCRATCH.set(new WeakReference<>(scratch));
  }

  /** Converts the share of an array that some rows are of all the rows. */
  private static void narrow(double[] source, float[] into, long from, long to, int rows) {
    for (int i = (int) (source.length * from / rows), end = (int) (source.length * to / rows);
        i < end;
        i++) {
      into[i] = (float) source[i];
    }
  }

  private static void widen(
      double alpha, float[] source, double beta, double[] into, int from, int to) {
    if (beta == 0) {
      Arrays.fill(into, from, to, 0);
    }
    for (int i = from; i < to; i++) {
      into[i] = beta * into[i] + alpha * source[i];
    }
  }

  private static float[][] scratch(int length) {
    WeakReference<float[][]> reference = SCRATCH.get();
    float[][] scratch = reference == null ? null : reference.get();

    return scratch != null && scratch[0].length >= length ? scratch : new float[3][length];
  }
}
