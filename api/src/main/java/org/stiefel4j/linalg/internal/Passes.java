package org.stiefel4j.linalg.internal;

import java.util.Arrays;
import java.util.List;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Parallel;

/**
 * Entry-by-entry passes over large buffers. They are bound by memory, so each works through blocks
 * that stay in the cache, and on all cores once the buffers outgrow it.
 */
public final class Passes {
  private static final int BLOCK = 2048;
  public static final int PARALLEL_ENTRIES = 1 << 15;

  /** A fixed number, so that the order of summation does not depend on the machine. */
  public static final int PARTS = 8;

  private Passes() {}

  /** Overwrites a buffer with a weighted sum. It may be the first term, but no other. */
  public static MatrixBuffer combine(
      MatrixBuffer into, double[] weights, List<MatrixBuffer> terms) {
    double[] sum = into.data();
    if (sum.length < PARALLEL_ENTRIES) {
      combine(sum, weights, terms, 0, sum.length);
    } else {
      Parallel.inRanges(
          sum.length, PARTS, (part, from, to) -> combine(sum, weights, terms, from, to));
    }
    return into;
  }

  private static void combine(
      double[] sum, double[] weights, List<MatrixBuffer> terms, int first, int end) {
    for (int from = first, to; from < end; from = to) {
      to = from + Math.min(BLOCK, end - from);
      set(sum, weights[0], terms.get(0).data(), from, to);
      for (int k = 1; k < weights.length; k++) {
        add(sum, weights[k], terms.get(k).data(), from, to);
      }
    }
  }

  /** Overwrites a buffer with a·A + b·B. It may be A. */
  public static MatrixBuffer combine(
      MatrixBuffer into, double a, MatrixBuffer first, double b, MatrixBuffer second) {
    if (into.data().length < PARALLEL_ENTRIES) {
      mix(into.data(), a, first.data(), b, second.data(), 0, into.data().length);
    } else {
      Parallel.inRanges(
          into.data().length,
          PARTS,
          (part, from, to) -> mix(into.data(), a, first.data(), b, second.data(), from, to));
    }
    return into;
  }

  /** Overwrites a buffer with a multiple of another. */
  public static MatrixBuffer combine(MatrixBuffer into, double factor, MatrixBuffer term) {
    return combine(into, factor, term, 0, term);
  }

  /** Adds a multiple of one buffer to another. */
  public static MatrixBuffer add(MatrixBuffer sum, double factor, MatrixBuffer term) {
    if (sum.data().length < PARALLEL_ENTRIES) {
      return sum.add(factor, term);
    }
    Parallel.inRanges(
        sum.data().length,
        PARTS,
        (part, from, to) -> add(sum.data(), factor, term.data(), from, to));
    return sum;
  }

  /** Returns the sum of the products of corresponding entries. */
  public static double dot(MatrixBuffer a, MatrixBuffer b) {
    if (a.data().length < PARALLEL_ENTRIES) {
      return a.dot(b);
    }
    double[] sums = new double[PARTS];
    Parallel.inRanges(
        a.data().length, PARTS, (part, from, to) -> sums[part] = dot(a.data(), b.data(), from, to));
    return Arrays.stream(sums).sum();
  }

  /** Returns the sum of the products over a range of two arrays. */
  public static double dot(double[] a, double[] b, int from, int to) {
    return SmallProducts.dot(a, b, from, to);
  }

  private static void mix(
      double[] sum, double a, double[] first, double b, double[] second, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] = a * first[i] + b * second[i];
    }
  }

  private static void set(double[] sum, double weight, double[] term, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] = weight * term[i];
    }
  }

  private static void add(double[] sum, double weight, double[] term, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += weight * term[i];
    }
  }

  /** Returns the squared distance between two runs of numbers. */
  public static double squaredGap(double[] a, int first, double[] b, int second, int length) {
    double square = 0;
    for (int j = 0; j < length; j++) {
      double gap = a[first + j] - b[second + j];
      square += gap * gap;
    }
    return square;
  }
}
