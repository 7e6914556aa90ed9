package org.stiefel4j.benchmarks;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/**
 * Best-of-many timing: warming until the JIT compiler rests, then up to 50 runs within about two
 * seconds.
 */
final class Timing {
  /** Keeps the JIT from discarding the work. */
  static volatile @Nullable Object sink;

  private Timing() {}

  static double best(Supplier<Object> work) {
    return inTurn(List.of(work))[0];
  }

  /** Returns the best time of each task. They take turns, so that all meet the same machine. */
  static double[] inTurn(List<Supplier<Object>> tasks) {
    tasks.forEach(Timing::warm);
    double[] best = new double[tasks.size()];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    double total = 0;
    for (int run = 0; run < 50 && total < 2 * best.length; run++) {
      for (int i = 0; i < best.length; i++) {
        long start = System.nanoTime();
        sink = tasks.get(i).get();
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        best[i] = Math.min(best[i], seconds);
        total += seconds;
      }
    }
    return best;
  }

  /**
   * On few cores the compiler's queue outlasts a fixed second, and the first row would pay for it.
   */
  private static void warm(Supplier<Object> work) {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    long start = System.nanoTime();
    long compiled;
    do {
      compiled = compiler.getTotalCompilationTime();
      for (long round = System.nanoTime(); System.nanoTime() - round < 700_000_000L; ) {
        sink = work.get();
      }
    } while (compiler.getTotalCompilationTime() - compiled > 30
        && System.nanoTime() - start < 6_000_000_000L);
  }

  static double product(Backend backend, Transpose transpose, MatrixBuffer a, MatrixBuffer b) {
    MatrixBuffer c = backend.multiply(transpose, a, b);
    return best(
        () -> {
          backend.multiply(transpose, 1, a, b, 0, c);
          return c;
        });
  }
}
