package org.stiefel4j.backend.netlib;

import dev.ludovic.netlib.blas.BLAS;
import java.util.Arrays;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Parallel;
import org.stiefel4j.linalg.Transpose;

/** Matrix products through BLAS, with the large ones cut into parts for the cores. */
final class Products {
  /** The terms in a part that repay handing it to another thread. */
  private static final long PART_WORK = 400_000;

  /** Every part packs the right factor anew, so it needs this many rows to share that cost. */
  private static final int PART_ROWS = 32;

  /** A fixed limit, so that the order of summation does not depend on the machine. */
  private static final int MOST_SUMS = 16;

  /** A sum over this many times more terms than it has rows is cut across the terms. */
  private static final int TALL = 8;

  private static final int LARGEST_SUM = 1 << 15;

  /** Below this order a general product beats the symmetric one and its mirroring. */
  private static final int SYMMETRIC_ORDER = 400;

  /** On one thread, the routine for one triangle repays its mirroring from these sizes on. */
  private static final long HALVED_WORK = 1 << 22;

  private static final int HALVED_ORDER = 96;

  private static final int BAND_ROWS = 100;

  /** A product with few rows and this many columns is bound by memory, and is cut across them. */
  private static final int WIDE = 2048;

  private final BLAS blas;
  private final Threading threading;

  Products(BLAS blas, Threading threading) {
    this.blas = blas;
    this.threading = threading;
  }

  @SuppressWarnings("ReferenceEquality")
  void multiply(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    long work = (long) a.data().length * c.columns();
    boolean gram = a == b && transpose.left() != transpose.right() && beta == 0;
    if (gram && work >= HALVED_WORK && c.rows() >= HALVED_ORDER && threading.available() == 1) {
      blas.dsyrk(
          "U",
          transpose.left() ? "N" : "T",
          c.rows(),
          a.data().length / c.rows(),
          alpha,
          a.data(),
          a.columns(),
          0,
          c.data(),
          c.rows());
      mirror(c);
    } else if (c.columns() >= WIDE
        && c.rows() < 2 * PART_ROWS
        && !transpose.right()
        && work >= PART_WORK / 2) {
      inColumns(transpose, alpha, a, b, beta, c);
    } else if (work <= Threading.SERIAL_WORK) {
      block(transpose, alpha, a, b, beta, c, 0, c.rows(), c.columns());
    } else if (transpose == Transpose.LEFT
        && a.rows() >= TALL * c.rows()
        && c.data().length <= LARGEST_SUM
        && work >= 2 * PART_WORK
        && threading.isOurs()) {
      sumInParts(
          alpha, a, b, beta, c, (int) Math.min(MOST_SUMS, Long.highestOneBit(work / PART_WORK)));
    } else if (gram && c.rows() >= SYMMETRIC_ORDER) {
      gram(transpose, alpha, a, c);
    } else {
      inRows(
          work,
          c,
          (part, from, to) -> block(transpose, alpha, a, b, beta, c, from, to, c.columns()));
    }
  }

  /** Shares the rows of a product of this many terms among the threads. */
  void inRows(long work, MatrixBuffer c, Parallel.Task task) {
    long parts = Math.min(work / PART_WORK, c.rows() / PART_ROWS);
    int threads = threading.isOurs() ? threading.available() : 1;
    // Where packing costs little, more parts let a late thread still take its share.
    int most = threads > 1 && c.rows() >= 64 * PART_ROWS * threads ? 4 * threads : threads;
    Parallel.inRanges(c.rows(), (int) Math.max(1, Math.min(parts, most)), task);
  }

  /** Forms the first columns of some rows. */
  private void block(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c,
      int from,
      int to,
      int columns) {
    blas.dgemm(
        transpose.right() ? "T" : "N",
        transpose.left() ? "T" : "N",
        columns,
        to - from,
        transpose.left() ? a.rows() : a.columns(),
        alpha,
        b.data(),
        0,
        b.columns(),
        a.data(),
        transpose.left() ? from : from * a.columns(),
        a.columns(),
        beta,
        c.data(),
        from * c.columns(),
        c.columns());
  }

  private void inColumns(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    int width = c.columns();
    Parallel.inRanges(
        width,
        threading.isOurs() ? Math.min(threading.available(), 2 * width / WIDE) : 1,
        (part, from, to) ->
            blas.dgemm(
                "N",
                transpose.left() ? "T" : "N",
                to - from,
                c.rows(),
                b.rows(),
                alpha,
                b.data(),
                from,
                width,
                a.data(),
                0,
                a.columns(),
                beta,
                c.data(),
                from,
                width));
  }

  /** Forms AᵀB as a sum over slabs of rows. */
  private void sumInParts(
      double alpha, MatrixBuffer a, MatrixBuffer b, double beta, MatrixBuffer c, int parts) {
    int width = c.columns();
    double[][] sums = new double[parts][];
    Arrays.setAll(sums, part -> part == 0 ? c.data() : new double[c.data().length]);
    Parallel.inRanges(
        a.rows(),
        parts,
        threading.available(),
        (part, from, to) ->
            blas.dgemm(
                "N",
                "T",
                width,
                c.rows(),
                to - from,
                alpha,
                b.data(),
                from * width,
                width,
                a.data(),
                from * c.rows(),
                c.rows(),
                part == 0 ? beta : 1,
                sums[part],
                0,
                width));
    for (int part = 1; part < parts; part++) {
      c.add(1, MatrixBuffer.wrap(c.rows(), width, sums[part]));
    }
  }

  /** Forms bands of rows only as far as the diagonal, the longest first, and mirrors them. */
  private void gram(Transpose transpose, double alpha, MatrixBuffer a, MatrixBuffer c) {
    int n = c.rows();
    int bands = threading.isOurs() ? Math.min(MOST_SUMS, n / BAND_ROWS) : 1;
    Parallel.inRanges(
        n,
        bands,
        threading.available(),
        (band, from, to) -> block(transpose, alpha, a, a, 0, c, n - to, n - from, n - from));
    mirror(c);
  }

  /** Copies the lower triangle to the upper. */
  private static void mirror(MatrixBuffer c) {
    int n = c.rows();
    double[] data = c.data();
    for (int top = 0; top < n; top += 16) {
      for (int j = top + 1; j < n; j++) {
        for (int i = top; i < Math.min(j, top + 16); i++) {
          data[i * n + j] = data[j * n + i];
        }
      }
    }
  }
}
