package org.stiefel4j.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Ranges;

/**
 * Entry-by-entry passes over large buffers. They are bound by memory, so each works through blocks
 * that stay in the cache, and on all cores once the buffers outgrow it.
 */
public final class Passes {
  private static final int BLOCK = 2048;
  private static final int PARALLEL_ENTRIES = 1 << 16;

  /** A fixed number, so that the order of summation does not depend on the machine. */
  private static final int PARTS = 8;

  private Passes() {}

  /**
   * Calls the task for each part of the work on a buffer, and tells it how many parts there are.
   */
  static void inParts(MatrixBuffer like, BiConsumer<Integer, Integer> task) {
    if (like.data().length < PARALLEL_ENTRIES) {
      task.accept(0, 1);
    } else {
      IntStream.range(0, PARTS).parallel().forEach(part -> task.accept(part, PARTS));
    }
  }

  /** Overwrites a buffer with a weighted sum. It may be the first term, but no other. */
  public static MatrixBuffer combine(
      MatrixBuffer into, double[] weights, List<MatrixBuffer> terms) {
    double[] sum = into.data();
    inParts(
        into,
        (part, parts) -> {
          for (long from = (long) part * BLOCK; from < sum.length; from += (long) parts * BLOCK) {
            int to = (int) Math.min(sum.length, from + BLOCK);
            set(sum, weights[0], terms.get(0).data(), (int) from, to);
            for (int k = 1; k < weights.length; k++) {
              add(sum, weights[k], terms.get(k).data(), (int) from, to);
            }
          }
        });
    return into;
  }

  /** Overwrites a buffer with a·A + b·B. It may be A. */
  public static MatrixBuffer combine(
      MatrixBuffer into, double a, MatrixBuffer first, double b, MatrixBuffer second) {
    return combine(into, new double[] {a, b}, List.of(first, second));
  }

  /** Overwrites a buffer with a multiple of another. */
  public static MatrixBuffer combine(MatrixBuffer into, double factor, MatrixBuffer term) {
    return combine(into, new double[] {factor}, List.of(term));
  }

  /** Returns the sum of the products of corresponding entries. */
  public static double dot(MatrixBuffer a, MatrixBuffer b) {
    if (a.data().length < PARALLEL_ENTRIES) {
      return a.dot(b);
    }
    double[] sums = new double[PARTS];
    Ranges.inParallel(
        a.data().length, PARTS, (part, from, to) -> sums[part] = dot(a.data(), b.data(), from, to));
    return Arrays.stream(sums).sum();
  }

  private static double dot(double[] a, double[] b, int from, int to) {
    int half = (to - from) / 2;
    double low = (to - from) % 2 == 0 ? 0 : a[to - 1] * b[to - 1];
    double high = 0;
    for (int i = from; i < from + half; i++) {
      low += a[i] * b[i];
      high += a[i + half] * b[i + half];
    }
    return low + high;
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
}
