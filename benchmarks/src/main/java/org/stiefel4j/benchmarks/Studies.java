package org.stiefel4j.benchmarks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.Alignment;
import org.stiefel4j.Anova;
import org.stiefel4j.Confidence;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Study;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Simulated studies in which nothing is to be found, and small samples around a known mean. */
@Command(
    name = "studies",
    description = "False findings for each design, and the coverage of small confidence balls.")
final class Studies implements Runnable {
  private static final int COUNT = 24;

  @Parameters(arity = "0..1", paramLabel = "RUNS", defaultValue = "1000")
  private int runs;

  /** A mean, with the draws of one study. Later columns are the noisier. */
  private record Draws(Stiefel stiefel, Frame truth, RandomGenerator random) {
    Tangent noise(double size) {
      int p = truth.columns();
      double[] entries = new double[truth.rows() * p];
      Arrays.setAll(
          entries,
          at -> random.nextGaussian() * size * (1 + at % p) / p / Math.sqrt(entries.length));
      return stiefel.project(truth, Matrix.ofRowMajor(truth.rows(), p, entries));
    }

    List<Frame> frames(int count, IntFunction<Tangent> effect) {
      return IntStream.range(0, count)
          .mapToObj(i -> stiefel.exp(effect.apply(i).plus(noise(0.3))))
          .toList();
    }

    /** Gives each run of so many frames an effect of its own. */
    IntFunction<Tangent> subjects(int visits) {
      List<Tangent> own = Stream.generate(() -> noise(0.6)).limit(COUNT / visits).toList();
      return i -> own.get(i / visits);
    }

    Matrix age(IntUnaryOperator group) {
      return Matrix.ofRowMajor(
          COUNT,
          1,
          IntStream.range(0, COUNT)
              .mapToDouble(i -> group.applyAsInt(i) + 0.5 * random.nextGaussian())
              .toArray());
    }

    IntFunction<Tangent> along(Matrix covariate) {
      Tangent slope = noise(0.4);
      return i -> slope.times(covariate.get(i, 0));
    }

    Study study() {
      return Study.independent().withShuffles(199, random.nextLong());
    }

    Anova anova(IntFunction<Tangent> effect, IntUnaryOperator group, Study study) {
      return stiefel.statistics().anova(frames(COUNT, effect), labels(group), study);
    }
  }

  private static List<Integer> labels(IntUnaryOperator label) {
    return IntStream.range(0, COUNT).map(label).boxed().toList();
  }

  private static Map<String, Predicate<Draws>> designs() {
    IntUnaryOperator uneven = i -> i < 6 ? 0 : 1;
    Map<String, ToDoubleFunction<Draws>> tests = new LinkedHashMap<>();
    tests.put(
        "paired",
        d -> d.anova(d.subjects(2), i -> i % 2, d.study().withStrata(labels(i -> i / 2))).pValue());
    tests.put(
        "between subjects",
        d ->
            d.anova(d.subjects(2), i -> i < 10 ? 0 : 1, d.study().withStrata(labels(i -> i / 2)))
                .pValue());
    tests.put("unbalanced", d -> d.anova(i -> d.noise(0), uneven, d.study()).pValue());
    tests.put(
        "confounded",
        d -> {
          Matrix age = d.age(uneven);
          return d.anova(d.along(age), uneven, d.study().adjustedFor(age)).pValue();
        });
    tests.put(
        "paired and confounded",
        d -> {
          Matrix age = d.age(i -> i % 2);
          IntFunction<Tangent> subjects = d.subjects(2);
          IntFunction<Tangent> along = d.along(age);
          return d.anova(
                  i -> subjects.apply(i).plus(along.apply(i)),
                  i -> i % 2,
                  d.study().withStrata(labels(i -> i / 2)).adjustedFor(age))
              .pValue();
        });
    tests.put(
        "a confounded covariate",
        d -> {
          Matrix age = d.age(uneven);
          return d.stiefel.statistics()
              .pValues(List.of(d.age(uneven), age), d.frames(COUNT, d.along(age)), d.study())[0];
        });
    tests.put(
        "spread, with unequal means",
        d -> {
          Tangent shift = d.noise(0.5);
          return d.anova(i -> shift.times(uneven.applyAsInt(i)), uneven, d.study()).spreadPValue();
        });
    Map<String, Predicate<Draws>> rows = new LinkedHashMap<>();
    tests.forEach((name, test) -> rows.put(name, d -> test.applyAsDouble(d) <= 0.05));
    for (int count : new int[] {2, 3, 5, 8, 20}) {
      rows.put("ball misses, " + count + " frames", d -> misses(d, count, 0));
      rows.put("ball misses, " + count + " weighted", d -> misses(d, count, 0.7));
    }
    return rows;
  }

  private static boolean misses(Draws draws, int count, double unevenness) {
    double[] weights =
        DoubleStream.generate(() -> Math.exp(unevenness * draws.random.nextGaussian()))
            .limit(count)
            .toArray();
    Confidence ball =
        draws
            .stiefel
            .statistics()
            .confidence(
                draws.frames(count, i -> draws.noise(0)),
                weights,
                0.95,
                199,
                draws.random.nextLong());
    return draws.stiefel.distance(ball.center().frame(), draws.truth) > ball.radius();
  }

  @Override
  public void run() {
    Stiefel plain = Stiefel.create().withThreads(1);
    System.out.println("| Design | 3×3 | 20×3, up to basis |\n|---|---|---|");
    designs()
        .forEach(
            (name, finds) ->
                System.out.printf(
                    Locale.ROOT,
                    "| %s | %.1f%% | %.1f%% |%n",
                    name,
                    rate(plain, 3, finds),
                    rate(plain.withAlignment(Alignment.BASIS), 20, finds)));
  }

  private double rate(Stiefel stiefel, int n, Predicate<Draws> finds) {
    Frame truth = stiefel.randomFrame(n, 3, 0);
    return 100.0
        * (double)
            IntStream.range(0, runs)
                .parallel()
                .filter(
                    seed ->
                        finds.test(new Draws(stiefel, truth, new SplittableRandom(seed).split())))
                .count()
        / runs;
  }
}
