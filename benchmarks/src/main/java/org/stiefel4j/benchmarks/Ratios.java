package org.stiefel4j.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stiefel4j.Alignment;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Backends;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** Side-by-side timings within one run. */
final class Ratios {
  private Ratios() {}

  /** Times near and far pairs on each backend. */
  static void backends() throws IOException {
    Map<String, Function<Stiefel, Object>> rows = new LinkedHashMap<>();
    for (String row : List.of("small", "p80", "pca50", "raw50", "pod40")) {
      Problem problem = Baseline.problem(row);
      rows.put(row, stiefel -> stiefel.log(problem.x(), problem.y()));
    }
    Problem tall = Baseline.problem("pod40");
    Matrix skewed = tall.x().matrix().times(3).plus(tall.y().matrix());
    List<Frame> bases = Baseline.realBases("digits-5", 200);
    rows.put("nearestFrame", stiefel -> stiefel.nearestFrame(skewed));
    rows.put("angles", stiefel -> stiefel.principalAngles(tall.x(), tall.y()));
    rows.put("mean", stiefel -> stiefel.withAlignment(Alignment.SIGNS).statistics().mean(bases));
    rows.put(
        "k-means",
        stiefel -> stiefel.withAlignment(Alignment.BASIS).statistics().kMeans(bases, 5, 0));
    List<Backend> backends = Backends.available();
    System.out.printf("%-13s %9s  times as long on %s%n", "row", "ms", backends);
    rows.forEach(
        (row, job) -> {
          double[] seconds =
              Timing.inTurn(
                  backends.stream()
                      .map(Stiefel::create)
                      .<Supplier<Object>>map(stiefel -> () -> job.apply(stiefel))
                      .toList());
          System.out.printf(Locale.ROOT, "%-13s %9.2f", row, 1e3 * seconds[0]);
          Arrays.stream(seconds)
              .forEach(own -> System.out.printf(Locale.ROOT, " %6.1f", own / seconds[0]));
          System.out.println();
        });
  }

  /** Compares a tall logarithm with its three n-sized products, made into existing buffers. */
  static void scaling() {
    Stiefel stiefel = Stiefel.create();
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    System.out.printf(
        "%8s %8s %12s %6s %13s %10s%n",
        "n", "log ms", "products ms", "ratio", "allocated MB", "result MB");
    for (int n : List.of(100_000, 1_000_000)) {
      Problem problem = Problem.drawn(n, 20, 0.5);
      double log = problem.seconds(stiefel);
      MatrixBuffer x = problem.x().matrix().toBuffer();
      double products =
          Timing.product(stiefel.backend(), Transpose.LEFT, x, problem.y().matrix().toBuffer())
              + 2 * Timing.product(stiefel.backend(), Transpose.NEITHER, x, x.block(0, 0, 20, 20));
      long before = Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum();
      Timing.sink = stiefel.log(problem.x(), problem.y());
      long allocated =
          Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum() - before;
      System.out.printf(
          Locale.ROOT,
          "%8d %8.1f %12.1f %6.2f %13.1f %10.1f%n",
          n,
          1e3 * log,
          1e3 * products,
          log / products,
          (double) allocated / 1e6,
          160.0 * n / 1e6);
    }
  }

  /** Compares pairwise with a loop over distance, for 200 nearby frames on St(1000,10). */
  static void pairwise() {
    Stiefel stiefel = Stiefel.create();
    Frame center = stiefel.randomFrame(1000, 10, 0);
    for (double radius : new double[] {0.05, 0.5}) {
      List<Frame> frames =
          IntStream.rangeClosed(1, 200)
              .mapToObj(seed -> stiefel.exp(stiefel.randomTangent(center, seed).times(radius)))
              .toList();
      double loop =
          Timing.best(
              () ->
                  IntStream.range(0, 200)
                      .mapToDouble(
                          i ->
                              frames.subList(0, i).stream()
                                  .mapToDouble(y -> stiefel.distance(frames.get(i), y))
                                  .sum())
                      .sum());
      double together = Timing.best(() -> stiefel.statistics().pairwise(frames));
      System.out.printf(
          Locale.ROOT,
          "radius %.2f: loop %.0f ms, pairwise %.0f ms, ratio %.1f%n",
          radius,
          1e3 * loop,
          1e3 * together,
          loop / together);
    }
  }
}
