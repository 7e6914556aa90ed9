package org.stiefel4j.backend.netlib;

import dev.ludovic.netlib.blas.BLAS;
import java.util.Arrays;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Ranges;

/**
 * Products with a tall, narrow factor, in slabs of rows on all cores. OpenBLAS divides the narrow
 * side among its threads, which gains little.
 */
final class TallProducts {
  /** OpenBLAS keeps a product of up to this many terms on the caller's thread. */
  private static final int SLAB_WORK = 1 << 18;

  private static final int WIDEST = 64;
  private static final int LEAST_SLABS = 32;

  /** A fixed number, so that the order of summation does not depend on the machine. */
  private static final int PARTS = 16;

  private TallProducts() {}

  /** Tells whether this is Aᵀ·B or A·B with a tall A and a narrow C. */
  static boolean cover(Transpose transpose, MatrixBuffer a, MatrixBuffer c) {
    return !transpose.right()
        && a.columns() <= WIDEST
        && c.columns() <= WIDEST
        && (long) a.data().length * c.columns() >= (long) LEAST_SLABS * SLAB_WORK;
  }

  static void multiply(
      BLAS blas,
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    int narrow = a.columns();
    int width = c.columns();
    int height = SLAB_WORK / (narrow * width);
    double[][] sums = new double[PARTS][transpose.left() ? narrow * width : 0];
    Ranges.inParallel(
        a.rows(),
        PARTS,
        (part, start, end) -> {
          for (int top = start; top < end; top += height) {
            int rows = Math.min(height, end - top);
            if (transpose.left()) {
              blas.dgemm(
                  "N",
                  "T",
                  width,
                  narrow,
                  rows,
                  alpha,
                  b.data(),
                  top * width,
                  width,
                  a.data(),
                  top * narrow,
                  narrow,
                  1,
                  sums[part],
                  0,
                  width);
            } else {
              blas.dgemm(
                  "N",
                  "N",
                  width,
                  rows,
                  narrow,
                  alpha,
                  b.data(),
                  0,
                  width,
                  a.data(),
                  top * narrow,
                  narrow,
                  beta,
                  c.data(),
                  top * width,
                  width);
            }
          }
        });
    if (transpose.left()) {
      if (beta == 0) {
        Arrays.fill(c.data(), 0);
      }
      c.scale(beta);
      for (double[] sum : sums) {
        c.add(1, MatrixBuffer.wrap(narrow, width, sum));
      }
    }
  }
}
