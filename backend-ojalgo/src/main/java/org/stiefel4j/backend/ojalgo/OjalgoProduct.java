package org.stiefel4j.backend.ojalgo;

import static org.stiefel4j.backend.ojalgo.OjalgoBackend.SERIAL_ORDER;
import static org.stiefel4j.backend.ojalgo.OjalgoBackend.transposeView;

import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Parallel;
import org.stiefel4j.linalg.Transpose;

/**
 * C = alpha·op(A)·op(B) + beta·C. The fast product of ojAlgo neither transposes nor accumulates, so
 * those go through scratch space.
 */
record OjalgoProduct(
    Transpose transpose,
    double alpha,
    MatrixBuffer a,
    MatrixBuffer b,
    double beta,
    MatrixBuffer c) {

  /** The terms in a narrow product that repay cutting it into slices for the threads. */
  private static final long SLICED_WORK = 1 << 17;

  private static final int NARROW_SLICE_ROWS = 256;

  void form(int threads) {
    MatrixBuffer right =
        transpose.right() ? Scratch.RIGHT.take(b.columns(), b.rows()).setTransposed(b) : b;
    if (Math.min(c.rows(), c.columns()) <= SERIAL_ORDER
        && (long) a.data().length * c.columns() < SLICED_WORK) {
      formWhole(right);
      return;
    }
    // An even count of equal slices, so that two threads finish together.
    int tallest = c.columns() > SERIAL_ORDER ? SERIAL_ORDER : NARROW_SLICE_ROWS;
    int slices = 2 * ((c.rows() - 1) / (2 * tallest) + 1);
    int height = (c.rows() - 1) / slices + 1;
    int filled = (c.rows() - 1) / height + 1;
    Parallel.inRanges(
        filled, filled, threads, (slice, from, to) -> formSlice(right, slice * height, height));
  }

  private void formWhole(MatrixBuffer right) {
    MatrixBuffer left =
        transpose.left() ? Scratch.LEFT.take(a.columns(), a.rows()).setTransposed(a) : a;
    MatrixBuffer product = beta == 0 ? c : Scratch.PRODUCT.take(c.rows(), c.columns());
    transposeView(product).fillByMultiplying(transposeView(right), transposeView(left));
    if (beta != 0) {
      c.scale(beta).add(alpha, product);
    } else if (alpha != 1) {
      c.scale(alpha);
    }
  }

  /** The last slice may be short; its spare rows of scratch space are multiplied and ignored. */
  private void formSlice(MatrixBuffer right, int top, int height) {
    int rows = Math.min(height, c.rows() - top);
    int terms = right.rows();
    MatrixBuffer left = Scratch.LEFT.take(height, terms);
    if (transpose.left()) {
      double[] from = a.data();
      double[] to = left.data();
      for (int k = 0; k < terms; k++) {
        for (int i = 0; i < rows; i++) {
          to[i * terms + k] = from[k * c.rows() + top + i];
        }
      }
    } else {
      System.arraycopy(a.data(), top * terms, left.data(), 0, rows * terms);
    }
    MatrixBuffer product = Scratch.PRODUCT.take(height, c.columns());
    transposeView(product).fillByMultiplying(transposeView(right), transposeView(left));
    double[] sum = c.data();
    double[] term = product.data();
    for (int i = 0, at = top * c.columns(); i < rows * c.columns(); i++, at++) {
      sum[at] = alpha * term[i] + (beta == 0 ? 0 : beta * sum[at]);
    }
  }
}
