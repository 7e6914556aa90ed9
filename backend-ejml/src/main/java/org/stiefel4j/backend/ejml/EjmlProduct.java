package org.stiefel4j.backend.ejml;

import static org.stiefel4j.backend.ejml.EjmlBackend.wrap;

import org.ejml.dense.row.CommonOps_DDRM;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Parallel;
import org.stiefel4j.linalg.Transpose;

/**
 * The product alpha·op(A)·op(B). EJML's own threads would turn an interrupt into a failure, so a
 * large one is cut into slices of rows for its plain kernels.
 */
record EjmlProduct(Transpose transpose, double alpha, MatrixBuffer a, MatrixBuffer b) {
  /** The terms in a product that repay slicing it. */
  private static final long SLICED_WORK = 1 << 17;

  private static final int SLICE_ROWS = 48;
  private static final int MOST_SLICES = 32;

  /** A sum over more rows than this is taken slab by slab, so that the copies stay in cache. */
  private static final int SLAB_ROWS = 256;

  void addTo(MatrixBuffer c, int threads) {
    if ((long) a.data().length * c.columns() < SLICED_WORK || c.rows() == 1) {
      add(a, b, c);
      return;
    }
    // The slices depend only on the shape, since EJML chooses its order of summation by theirs.
    int slices = Math.min(MOST_SLICES, 2 + 2 * (c.rows() / (2 * SLICE_ROWS)));
    Parallel.inRanges(c.rows(), slices, threads, (slice, top, end) -> addRows(c, top, end - top));
  }

  /** Works on copies, since an EJML matrix cannot be a view of some rows. */
  private void addRows(MatrixBuffer c, int top, int height) {
    MatrixBuffer sum = c.block(top, 0, height, c.columns());
    if (!transpose.left()) {
      add(a.block(top, 0, height, a.columns()), b, sum);
    } else if (transpose.right() || a.rows() <= SLAB_ROWS) {
      add(a.block(0, top, a.rows(), height), b, sum);
    } else {
      for (int first = 0; first < a.rows(); first += SLAB_ROWS) {
        int rows = Math.min(SLAB_ROWS, a.rows() - first);
        add(a.block(first, top, rows, height), b.block(first, 0, rows, b.columns()), sum);
      }
    }
    c.setBlock(top, 0, sum);
  }

  private void add(MatrixBuffer left, MatrixBuffer right, MatrixBuffer sum) {
    switch (transpose) {
      case NEITHER -> CommonOps_DDRM.multAdd(alpha, wrap(left), wrap(right), wrap(sum));
      case LEFT -> CommonOps_DDRM.multAddTransA(alpha, wrap(left), wrap(right), wrap(sum));
      case RIGHT -> CommonOps_DDRM.multAddTransB(alpha, wrap(left), wrap(right), wrap(sum));
      case BOTH -> CommonOps_DDRM.multAddTransAB(alpha, wrap(left), wrap(right), wrap(sum));
    }
  }
}
