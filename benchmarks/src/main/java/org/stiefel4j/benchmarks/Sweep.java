package org.stiefel4j.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.GeodesicException;
import org.stiefel4j.Report;
import org.stiefel4j.Stiefel;

/** Seeded searches for a failure, a NaN or a false proof, over many pairs. */
final class Sweep {
  private static final String[] COLUMNS = {
    "pairs", "no path", "failed", "wrong", "proved", "beaten", "updates", "most"
  };

  private final Stiefel stiefel;
  private final Map<String, long[]> counts = new TreeMap<>();

  private Sweep(Stiefel stiefel) {
    this.stiefel = stiefel;
  }

  /**
   * Sweeps shapes up to St(40,20) and a few tall ones, and tells whether nothing failed or was
   * wrong.
   */
  static boolean run(IntStream seeds, Stiefel stiefel) {
    Sweep sweep = new Sweep(stiefel);
    List<PairKind> kinds = List.of(PairKind.values());
    try (var unused = stiefel.backend().limitThreads()) {
      seeds
          .parallel()
          .forEach(
              seed -> {
                RandomGenerator random = new SplittableRandom(seed).split();
                // Small shapes have the most local minima, so they get two draws in three.
                int n = 2 + random.nextInt(seed / kinds.size() % 3 == 0 ? 39 : 11);
                PairKind kind = kinds.get(seed % kinds.size());
                int p = 1 + random.nextInt(Math.min(n, 20));
                // Tall frames get their basis by another route, so they have one draw in fifty.
                Frame x =
                    seed / kinds.size() % 50 == 49
                        ? kind.first(stiefel, 4096 + n, 16, random)
                        : kind.first(stiefel, n, p, random);
                sweep.check(kind.toString(), seed, kind, x, random);
              });
    }
    return sweep.print();
  }

  private void check(String group, int seed, PairKind kind, Frame x, RandomGenerator random) {
    PairKind.Draw draw = kind.draw(stiefel, x, random);
    long[] row = new long[COLUMNS.length];
    row[0] = 1;
    try {
      Geodesic geodesic = stiefel.connect(x, draw.y());
      Report report = geodesic.report();
      double miss = stiefel.exp(geodesic.velocity()).matrix().minus(draw.y().matrix()).norm();
      double rival = Math.min(draw.pathLength(), rivalLength(geodesic, random));
      boolean beaten = rival < geodesic.length() - 1e-7;
      boolean right =
          miss <= 1.01 * stiefel.tolerance()
              && Math.abs(miss - report.residual()) < 1e-12
              && Math.abs(stiefel.norm(geodesic.velocity()) - geodesic.length()) < 1e-9
              && report.lowerBound() <= Math.min(rival, geodesic.length()) + 1e-8
              && !(beaten && report.provedShortest());
      row[3] = right ? 0 : 1;
      row[4] = report.provedShortest() ? 1 : 0;
      row[5] = beaten ? 1 : 0;
      row[6] = report.iterations();
      if (!right || beaten) {
        System.out.println(
            (right ? "beaten" : "wrong")
                + ", seed "
                + seed
                + ", "
                + x
                + ": miss "
                + miss
                + ", rival "
                + rival
                + ", "
                + geodesic);
      }
    } catch (GeodesicException e) {
      row[e.isDisconnected() ? 1 : 2] = 1;
      if (!e.isDisconnected()) {
        System.out.println("failed, seed " + seed + ", " + kind + ", " + x + ": " + e.getMessage());
      }
    }
    add(group, row);
  }

  /** Returns the shorter of the way back and a path through a third frame near the midpoint. */
  private double rivalLength(Geodesic geodesic, RandomGenerator random) {
    try {
      Frame between = stiefel.exp(stiefel.randomTangent(geodesic.at(0.5), random).times(0.05));
      return Math.min(
          stiefel.distance(geodesic.end(), geodesic.start()),
          stiefel.distance(geodesic.start(), between) + stiefel.distance(between, geodesic.end()));
    } catch (GeodesicException e) {
      System.out.println("a rival path failed on " + geodesic.start() + ": " + e.getMessage());
      add("rival paths", new long[] {0, 0, 1, 0, 0, 0, 0, 0});
      return Double.POSITIVE_INFINITY;
    }
  }

  private synchronized void add(String group, long[] row) {
    long[] total = counts.computeIfAbsent(group, key -> new long[COLUMNS.length]);
    Arrays.setAll(total, i -> i == 7 ? Math.max(total[i], row[6]) : total[i] + row[i]);
  }

  private boolean print() {
    String format = "%-17s" + " %8s".repeat(COLUMNS.length) + "%n";
    System.out.printf(format, Stream.concat(Stream.of(""), Stream.of(COLUMNS)).toArray());
    counts.forEach(
        (group, row) ->
            System.out.printf(
                format,
                group,
                row[0],
                row[1],
                row[2],
                row[3],
                row[4],
                row[5],
                row[6] / Math.max(1, row[0]),
                row[7]));
    return counts.values().stream().allMatch(row -> row[2] + row[3] == 0);
  }
}
