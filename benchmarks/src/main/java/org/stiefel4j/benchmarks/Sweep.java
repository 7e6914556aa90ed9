package org.stiefel4j.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.GeodesicException;
import org.stiefel4j.Metric;
import org.stiefel4j.Report;
import org.stiefel4j.Stiefel;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Seeded searches for a failure, a NaN or a false proof, over many pairs. */
@Command(
    name = "sweep",
    description = "Seeded pairs of every kind; the status is 1 after any failure or wrong answer.")
final class Sweep implements Callable<Integer> {
  private static final String[] COLUMNS = {
    "pairs", "no path", "failed", "wrong", "proved", "beaten", "updates", "most"
  };

  @Parameters(index = "0", arity = "0..1", paramLabel = "PAIRS", defaultValue = "100000")
  private int pairs;

  @Parameters(index = "1", arity = "0..1", paramLabel = "BACKEND", defaultValue = "netlib")
  private String backend;

  @Parameters(index = "2", arity = "0..1", paramLabel = "BETA", defaultValue = "0.5")
  private double beta;

  @Option(names = "--from", paramLabel = "SEED", description = "The first seed (default: 0).")
  private int from;

  @Option(
      names = "--keep",
      paramLabel = "FOLDER",
      description = "Write every pair there, as SEED.npy.")
  private @Nullable Path keep;

  @Option(names = "--complex", description = "Draw complex pairs.")
  private boolean complex;

  @Option(
      names = "--align",
      paramLabel = "NAME",
      description = "An alignment, or blocks for random sizes from one to three.")
  private @Nullable String alignment;

  private Stiefel plain = Stiefel.create();
  private final Map<String, long[]> counts = new TreeMap<>();

  /** Tells whether one pair is joined and reported truly. */
  static boolean holds(Stiefel stiefel, Frame x, Frame y) {
    Sweep sweep = new Sweep();
    sweep.plain = stiefel;
    sweep.check(
        stiefel,
        "given",
        0,
        x,
        new PairKind.Draw(y, Double.POSITIVE_INFINITY),
        new SplittableRandom(0));
    return sweep.print();
  }

  /** Sweeps shapes up to St(40,20) and a few tall ones. */
  @Override
  public Integer call() {
    Stiefel stiefel = plain.withBackend(backend).withMetric(Metric.beta(beta));
    plain = stiefel;
    List<PairKind> kinds = List.of(PairKind.values());
    try (var unused = stiefel.backend().limitThreads()) {
      IntStream.range(from, from + pairs)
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
                PairKind.Draw draw = kind.draw(stiefel, x, random);
                write(seed, x, draw.y());
                if (complex) {
                  x = kind.complexFirst(stiefel, x, seed, random);
                  draw = kind.complexDraw(stiefel, x, draw, seed, random);
                }
                check(aligned(x.columns(), random), kind.toString(), seed, x, draw, random);
              });
    }
    return print() ? 0 : 1;
  }

  private Stiefel aligned(int p, RandomGenerator random) {
    if (alignment == null) {
      return plain;
    }
    return alignment.equals("blocks")
        ? plain.withBlocks(Forms.randomSizes(p, random).stream().mapToInt(size -> size).toArray())
        : plain.withAlignmentNamed(alignment);
  }

  private void write(int seed, Frame x, Frame y) {
    try {
      if (keep != null) {
        MatrixFiles.write(
            keep.resolve(seed + ".npy"), MatrixSet.of(List.of(x.matrix(), y.matrix())));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void check(
      Stiefel stiefel,
      String group,
      int seed,
      Frame x,
      PairKind.Draw draw,
      RandomGenerator random) {
    long[] row = new long[COLUMNS.length];
    row[0] = 1;
    try {
      Geodesic geodesic = stiefel.connect(x, draw.y());
      Report report = geodesic.report();
      double miss =
          complex || alignment != null
              ? residualOfForm(stiefel, geodesic, draw.y())
              : stiefel.exp(geodesic.velocity()).matrix().minus(draw.y().matrix()).norm();
      double rival = Math.min(draw.pathLength(), rivalLength(stiefel, geodesic, seed, random));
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
        System.out.println(
            "failed, seed " + seed + ", " + group + ", " + x + ": " + e.getMessage());
      }
    }
    add(group, row);
  }

  /** Returns the miss of the geodesic's end, or infinity if that is no form of the target. */
  private static double residualOfForm(Stiefel stiefel, Geodesic geodesic, Frame target) {
    Matrix end = geodesic.end().complexMatrix().interleaved();
    boolean isForm =
        stiefel.align(geodesic.end(), target).complexMatrix().interleaved().minus(end).norm()
            < 1e-12;
    return isForm
        ? Forms.miss(stiefel, geodesic.velocity(), geodesic.end())
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the shortest of a few unaligned geodesics to other forms of the end. */
  private double otherForms(Stiefel stiefel, Geodesic geodesic, RandomGenerator random) {
    Frame end = geodesic.end();
    List<Integer> sizes =
        stiefel.blocks().isEmpty() ? Collections.nCopies(end.columns(), 1) : stiefel.blocks();
    double least = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < 3 && end.rows() > end.columns(); trial++) {
      least =
          Math.min(
              least,
              plain.distance(geodesic.start(), Forms.turned(plain, end, sizes, false, random)));
    }
    return least;
  }

  /** Returns the shorter of the way back and a path through a third frame near the midpoint. */
  private double rivalLength(Stiefel stiefel, Geodesic geodesic, int seed, RandomGenerator random) {
    try {
      Frame between = stiefel.exp(stiefel.randomTangent(geodesic.at(0.5), random).times(0.05));
      double forms =
          alignment == null ? Double.POSITIVE_INFINITY : otherForms(stiefel, geodesic, random);
      return Math.min(
          Math.min(forms, stiefel.distance(geodesic.end(), geodesic.start())),
          stiefel.distance(geodesic.start(), between) + stiefel.distance(between, geodesic.end()));
    } catch (GeodesicException e) {
      System.out.println(
          "a rival path failed, seed " + seed + ", " + geodesic.start() + ": " + e.getMessage());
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
