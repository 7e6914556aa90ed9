package org.stiefel4j.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.Confidence;
import org.stiefel4j.Frame;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Simulations of the permutation test and the bootstrap, and the cost of a regression. */
@Command(
    name = "inference",
    description =
        "The size of anova and the coverage of confidence; the status is 1 if one is far off.")
final class Inference implements Callable<Integer> {
  private static final List<String> CASES =
      Baseline.words(
          "3x3:none:0.5 5x1:none:0.5 20x3:signs:0.5 64x4:basis:0.5 12x3:2,1:0.5 8x2:none:1"
              + " c6x2:phases:0.5");

  /** A rate fails if it is further from 5% than this many standard errors. */
  private static final double MOST_ERRORS = 3.5;

  @Parameters(index = "0", arity = "0..1", paramLabel = "RUNS", defaultValue = "1000")
  private int runs;

  @Parameters(
      index = "1..*",
      paramLabel = "NxP:ALIGN:BETA",
      description = "With a c first for complex frames (default: seven).")
  private List<String> cases = new ArrayList<>();

  @Override
  public Integer call() {
    System.out.printf("%-18s %14s %16s%n", "case", "anova rejects", "95% ball covers");
    boolean sound = true;
    for (String name : cases.isEmpty() ? CASES : cases) {
      String[] words = name.replaceFirst("^c", "").split("[x:]", -1);
      Stiefel plain = Stiefel.create().withMetric(Metric.named(words[3])).withThreads(1);
      Stiefel stiefel = words[2].equals("none") ? plain : plain.withAlignmentNamed(words[2]);
      int n = Integer.parseInt(words[0]);
      int p = Integer.parseInt(words[1]);
      Frame truth =
          name.startsWith("c")
              ? stiefel.randomComplexFrame(n, p, new Random(0))
              : stiefel.randomFrame(n, p, 0);
      List<Integer> groups = IntStream.range(0, 20).mapToObj(i -> i < 8 ? 0 : 1).toList();
      double rejects =
          rate(
              seed ->
                  stiefel
                          .statistics()
                          .anova(sample(stiefel, truth, 20, seed), groups, 199, seed)
                          .pValue()
                      <= 0.05);
      double[] ones = DoubleStream.generate(() -> 1).limit(50).toArray();
      double covers =
          rate(
              seed -> {
                Confidence ball =
                    stiefel
                        .statistics()
                        .confidence(sample(stiefel, truth, 50, seed), ones, 0.95, 99, seed);
                return stiefel.distance(ball.center().frame(), truth) <= ball.radius();
              });
      System.out.printf(
          Locale.ROOT, "%-18s %13.1f%% %15.1f%%%n", name, 100 * rejects, 100 * covers);
      double allowed = MOST_ERRORS * Math.sqrt(0.05 * 0.95 / runs);
      sound &= Math.abs(rejects - 0.05) <= allowed && Math.abs(covers - 0.95) <= allowed;
    }
    return sound ? 0 : 1;
  }

  private double rate(IntPredicate run) {
    return (double) IntStream.range(0, runs).parallel().filter(run).count() / runs;
  }

  /** Draws frames around the truth, about 0.5 from it, whose later columns are the noisier. */
  private static List<Frame> sample(Stiefel stiefel, Frame truth, int count, long seed) {
    RandomGenerator random = new SplittableRandom(seed).split();
    int n = truth.rows();
    int p = truth.columns();
    Supplier<Matrix> noise =
        () ->
            Matrix.ofRowMajor(
                n,
                p,
                IntStream.range(0, n * p)
                    .mapToDouble(
                        at -> random.nextGaussian() * (1 + at % p) * 0.8 / p / Math.sqrt(n * p))
                    .toArray());
    return Stream.generate(
            () ->
                stiefel.exp(
                    truth.isComplex()
                        ? stiefel.project(truth, ComplexMatrix.of(noise.get(), noise.get()))
                        : stiefel.project(truth, noise.get())))
        .limit(count)
        .toList();
  }

  /**
   * Times a regression against the mean of the same frames: noise of 0.2 around a geodesic of 1.
   */
  static void regression() {
    System.out.printf(
        "%5s %3s %6s %-6s %10s %8s %12s %6s%n",
        "n", "p", "frames", "align", "covariates", "mean ms", "regress ms", "ratio");
    for (String row :
        Baseline.words(
            "3:3:200:none:1 10:3:50:none:1 64:5:50:signs:1 64:5:50:basis:1 64:5:50:signs:2"
                + " 500:20:30:none:1 10000:10:20:signs:1")) {
      String[] words = row.split(":", -1);
      Stiefel stiefel =
          words[3].equals("none")
              ? Stiefel.create()
              : Stiefel.create().withAlignmentNamed(words[3]);
      Frame x = stiefel.randomFrame(Integer.parseInt(words[0]), Integer.parseInt(words[1]), 1);
      Random random = new Random(2);
      List<Tangent> directions =
          Stream.generate(() -> stiefel.randomTangent(x, random))
              .limit(Integer.parseInt(words[4]))
              .toList();
      double[][] times =
          Stream.generate(() -> random.doubles(directions.size(), -0.5, 0.5).toArray())
              .limit(Integer.parseInt(words[2]))
              .toArray(double[][]::new);
      List<Frame> frames =
          Stream.of(times)
              .map(
                  t ->
                      stiefel.exp(
                          IntStream.range(0, t.length)
                              .mapToObj(j -> directions.get(j).times(t[j]))
                              .reduce(Tangent::plus)
                              .orElseThrow()))
              .map(exact -> stiefel.exp(stiefel.randomTangent(exact, random).times(0.2)))
              .toList();
      double mean = Timing.best(() -> stiefel.statistics().mean(frames));
      double fit = Timing.best(() -> stiefel.statistics().regress(Matrix.ofRows(times), frames));
      System.out.printf(
          Locale.ROOT,
          "%5s %3s %6s %-6s %10s %8.2f %12.2f %6.1f%n",
          words[0],
          words[1],
          words[2],
          words[3],
          words[4],
          1e3 * mean,
          1e3 * fit,
          fit / mean);
    }
  }
}
