package org.stiefel4j.backend.netlib;

import dev.ludovic.netlib.blas.BLAS;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Ranges;

/**
 * Products through sgemm, which is twice as fast as dgemm and repays the conversions when large.
 */
final class SingleProducts {
  private static final int LEAST_ORDER = 64;
  private static final int PARALLEL_ENTRIES = 1 << 16;
  private static final int PARTS = 8;
  private static final ThreadLocal<SoftReference<float[][]>> SCRATCH = new ThreadLocal<>();

  private SingleProducts() {}

  /** Tells whether all three are square, of one order that is large enough. */
  static boolean cover(MatrixBuffer a, MatrixBuffer b, MatrixBuffer c) {
    int n = c.rows();
    return n >= LEAST_ORDER
        && c.columns() == n
        && a.rows() == n
        && a.columns() == n
        && b.rows() == n
        && b.columns() == n;
  }

  static void multiply(
      BLAS blas,
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    int n = c.rows();
    float[][] scratch = scratch(n * n);
    inParts(
        n * n,
        (part, from, to) -> {
          narrow(a.data(), scratch[0], from, to);
          narrow(b.data(), scratch[1], from, to);
        });
    blas.sgemm(
        transpose.right() ? "T" : "N",
        transpose.left() ? "T" : "N",
        n,
        n,
        n,
        1,
        scratch[1],
        n,
        scratch[0],
        n,
        0,
        scratch[2],
        n);
    inParts(n * n, (part, from, to) -> widen(alpha, scratch[2], beta, c.data(), from, to));
    SCRATCH.set(new SoftReference<>(scratch));
  }

  private static void narrow(double[] source, float[] into, int from, int to) {
    for (int i = from; i < to; i++) {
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

  private static void inParts(int length, Ranges.Task task) {
    if (length < PARALLEL_ENTRIES) {
      task.run(0, 0, length);
    } else {
      Ranges.inParallel(length, PARTS, task);
    }
  }

  /**
   * Takes the arrays away while in use: a fork-join worker that waits may start another product.
   */
  private static float[][] scratch(int length) {
    SoftReference<float[][]> reference = SCRATCH.get();
    float[][] scratch = reference == null ? null : reference.get();
    SCRATCH.remove();
    return scratch != null && scratch[0].length == length ? scratch : new float[3][length];
  }
}
