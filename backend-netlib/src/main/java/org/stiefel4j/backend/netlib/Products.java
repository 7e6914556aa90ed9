package org.stiefel4j.backend.netlib;

import dev.ludovic.netlib.blas.BLAS;
import java.util.List;
import java.util.stream.IntStream;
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

  /**
   * With AVX-512, OpenBLAS takes a product of up to a million terms without packing its factors.
   */
  private static final int SLAB_WORK = 500_000;

  private static final int LEAST_SLAB = 100;

  private final BLAS blas;
  private final Threading threading;

  /** C = alpha·op(A)·op(B) + beta·C. */
  private record Gemm(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    int terms() {
      return transpose.left() ? a.rows() : a.columns();
    }

    /** Returns the same product, to be added to zeros of its own. */
    Gemm apart() {
      return new Gemm(transpose, alpha, a, b, 1, MatrixBuffer.zeros(c.rows(), c.columns()));
    }

    /** Forms a block of C from the terms from one up to another. Tall factors go slab by slab. */
    void form(BLAS blas, int top, int bottom, int left, int right, int first, int end) {
      boolean deep = end - first > bottom - top;
      long across = Math.max(1, (long) (right - left) * Math.min(end - first, bottom - top));
      int slab = across * LEAST_SLAB > SLAB_WORK ? Integer.MAX_VALUE : (int) (SLAB_WORK / across);
      int last = deep ? end : bottom;
      for (int from = deep ? first : top, to; from < last; from = to) {
        to = from + Math.min(slab, last - from);
        if (deep) {
          call(blas, top, bottom, left, right, from, to, from == first ? beta : 1);
        } else {
          call(blas, from, to, left, right, first, end, beta);
        }
      }
    }

    private void call(
        BLAS blas, int top, int bottom, int left, int right, int first, int end, double kept) {
      blas.dgemm(
          transpose.right() ? "T" : "N",
          transpose.left() ? "T" : "N",
          right - left,
          bottom - top,
          end - first,
          alpha,
          b.data(),
          transpose.right() ? left * b.columns() + first : first * b.columns() + left,
          b.columns(),
          a.data(),
          transpose.left() ? first * a.columns() + top : top * a.columns() + first,
          a.columns(),
          kept,
          c.data(),
          top * c.columns() + left,
          c.columns());
    }
  }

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
    Gemm whole = new Gemm(transpose, alpha, a, b, beta, c);
    boolean gram = a == b && transpose.left() != transpose.right() && beta == 0;
    if (c.data().length == 1) {
      double sum = alpha * blas.ddot(a.data().length, a.data(), 1, b.data(), 1);
      c.data()[0] = beta == 0 ? sum : sum + beta * c.data()[0];
    } else if (gram && repaysOneTriangle(work, c.rows())) {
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
      int parts = Math.min(ourThreads(), 2 * c.columns() / WIDE);
      Parallel.inRanges(
          c.columns(), parts, (part, from, to) -> block(whole, 0, c.rows(), from, to));
    } else if (work <= Threading.SERIAL_WORK) {
      block(whole, 0, c.rows(), 0, c.columns());
    } else if (transpose == Transpose.LEFT
        && a.rows() >= TALL * c.rows()
        && c.data().length <= LARGEST_SUM
        && work >= 2 * PART_WORK
        && threading.isOurs()) {
      sumInParts(whole, (int) Math.min(MOST_SUMS, Long.highestOneBit(work / PART_WORK)));
    } else if (gram && c.rows() >= SYMMETRIC_ORDER) {
      gram(whole);
    } else {
      inRows(work, c, (part, from, to) -> block(whole, from, to, 0, c.columns()));
    }
  }

  private boolean repaysOneTriangle(long work, int order) {
    return work >= HALVED_WORK && order >= HALVED_ORDER && threading.available() == 1;
  }

  /** Shares the rows of a product of this many terms among the threads. */
  void inRows(long work, MatrixBuffer c, Parallel.Task task) {
    long parts = Math.min(work / PART_WORK, c.rows() / PART_ROWS);
    int threads = ourThreads();
    // Where packing costs little, more parts let a late thread still take its share.
    int most = threads > 1 && c.rows() >= 64 * PART_ROWS * threads ? 4 * threads : threads;
    Parallel.inRanges(c.rows(), (int) Math.max(1, Math.min(parts, most)), task);
  }

  private int ourThreads() {
    return threading.isOurs() ? threading.available() : 1;
  }

  /** Forms a block of the product. */
  private void block(Gemm whole, int top, int bottom, int left, int right) {
    whole.form(blas, top, bottom, left, right, 0, whole.terms());
  }

  /** Forms AᵀB as a sum over slabs of rows. */
  private void sumInParts(Gemm whole, int parts) {
    List<Gemm> sums =
        IntStream.range(0, parts).mapToObj(part -> part == 0 ? whole : whole.apart()).toList();
    MatrixBuffer c = whole.c;
    Parallel.inRanges(
        whole.terms(),
        parts,
        threading.available(),
        (part, from, to) -> sums.get(part).form(blas, 0, c.rows(), 0, c.columns(), from, to));
    sums.stream().skip(1).forEach(sum -> c.add(1, sum.c));
  }

  /** Forms bands of rows only as far as the diagonal, the longest first, and mirrors them. */
  private void gram(Gemm whole) {
    int n = whole.c.rows();
    int bands = threading.isOurs() ? Math.min(MOST_SUMS, n / BAND_ROWS) : 1;
    Parallel.inRanges(
        n,
        bands,
        threading.available(),
        (band, from, to) -> block(whole, n - to, n - from, 0, n - from));
    mirror(whole.c);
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
