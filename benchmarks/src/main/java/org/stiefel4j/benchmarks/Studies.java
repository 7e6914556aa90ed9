package org.stiefel4j.benchmarks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.stiefel4j.Alignment;
import org.stiefel4j.Confidence;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Study;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Simulated studies with and without an effect, and small samples around a known mean. */
@Command(
    name = "studies",
    description =
        "False findings and power for each design, and the coverage of small confidence balls.")
final class Studies implements Runnable {
  private static final int COUNT = 24;

  @Parameters(arity = "0..1", paramLabel = "RUNS", defaultValue = "1000")
  private int runs;

  /**
   * A mean, with the draws of one study. Later columns are the noisier.
   *
   * @param effect the length of what there is to find, which is zero in a null study
   */
  private record Draws(Stiefel stiefel, Frame truth, RandomGenerator random, double effect) {
    Tangent noise(double size) {
      int p = truth.columns();
      double[] entries = new double[truth.rows() * p];
      Arrays.setAll(
          entries,
          at -> random.nextGaussian() * size * (1 + at % p) / p / Math.sqrt(entries.length));
      return stiefel.project(truth, Matrix.ofRowMajor(truth.rows(), p, entries));
    }

    Tangent direction(double length) {
      Tangent any = noise(1);
      return any.times(length / stiefel.norm(any));
    }

    List<Frame> frames(int count, IntFunction<Tangent> shift) {
      return IntStream.range(0, count)
          .mapToObj(i -> stiefel.exp(shift.apply(i).plus(noise(0.3))))
          .toList();
    }

    /** Adds so many times the effect to each frame's shift. */
    List<Frame> frames(IntFunction<Tangent> shift, IntToDoubleFunction dose) {
      Tangent sought = direction(effect * typicalNoise());
      return frames(COUNT, i -> shift.apply(i).plus(sought.times(dose.applyAsDouble(i))));
    }

    /** Returns the root mean square length of a frame's own noise. */
    double typicalNoise() {
      return Math.sqrt(
          DoubleStream.generate(() -> Math.pow(stiefel.norm(noise(0.3)), 2))
              .limit(50)
              .average()
              .orElseThrow());
    }

    /** Gives each subject a shift of its own. */
    IntFunction<Tangent> subjects(IntUnaryOperator subject, double size) {
      List<Tangent> own = Stream.generate(() -> noise(size)).limit(COUNT).toList();
      return i -> own.get(subject.applyAsInt(i));
    }

    Matrix age(IntUnaryOperator group) {
      return column(i -> group.applyAsInt(i) + 0.5 * random.nextGaussian());
    }

    IntFunction<Tangent> along(Matrix covariate) {
      Tangent slope = noise(0.4);
      return i -> slope.times(covariate.get(i, 0));
    }

    Study study() {
      return Study.independent().withShuffles(199, random.nextLong());
    }

    Study study(IntUnaryOperator subject) {
      return study().withStrata(labels(subject));
    }

    double anova(IntFunction<Tangent> shift, IntUnaryOperator group, Study study) {
      return stiefel
          .statistics()
          .anova(frames(shift, group::applyAsInt), labels(group), study)
          .pValue();
    }

    double bySubjects(IntUnaryOperator subject, double size, IntUnaryOperator group) {
      return anova(subjects(subject, size), group, study(subject));
    }

    /** Tests the first of some covariates. */
    double regress(IntFunction<Tangent> shift, Study study, Matrix... covariates) {
      return stiefel.statistics()
          .pValues(List.of(covariates), frames(shift, i -> covariates[0].get(i, 0)), study)[0];
    }
  }

  private static List<Integer> labels(IntUnaryOperator label) {
    return IntStream.range(0, COUNT).map(label).boxed().toList();
  }

  private static Matrix column(IntToDoubleFunction value) {
    return Matrix.ofRowMajor(COUNT, 1, IntStream.range(0, COUNT).mapToDouble(value).toArray());
  }

  private static Map<String, ToDoubleFunction<Draws>> withSubjects() {
    IntUnaryOperator pairs = i -> i / 2;
    Map<String, ToDoubleFunction<Draws>> tests = new LinkedHashMap<>();
    tests.put("12 subjects, before and after", d -> d.bySubjects(pairs, 0.6, i -> i % 2));
    tests.put(
        "the same, but one visit is of a thirteenth",
        d -> d.bySubjects(i -> i == 0 ? 12 : i / 2, 0.6, i -> i % 2));
    tests.put(
        "the same, adjusted for a confounder",
        d -> {
          Matrix age = d.age(i -> i % 2);
          IntFunction<Tangent> subjects = d.subjects(pairs, 0.6);
          IntFunction<Tangent> along = d.along(age);
          return d.anova(
              i -> subjects.apply(i).plus(along.apply(i)),
              i -> i % 2,
              d.study(pairs).adjustedFor(age));
        });
    tests.put("5 subjects against 7", d -> d.bySubjects(pairs, 0.2, i -> i < 10 ? 0 : 1));
    tests.put("the same, but one switches", d -> d.bySubjects(pairs, 0.2, i -> i < 11 ? 0 : 1));
    tests.put(
        "4 subjects seen once against 5 seen four times",
        d -> d.bySubjects(i -> i < 4 ? i : 3 + i / 4, 0.06, i -> i < 4 ? 0 : 1));
    for (double weeks : new double[] {0, 2}) {
      tests.put(
          weeks == 0 ? "the ages of 12 subjects" : "the same, two weeks apart",
          d -> {
            double[] years = DoubleStream.generate(d.random::nextGaussian).limit(COUNT).toArray();
            return d.regress(
                d.subjects(pairs, 0.2),
                d.study(pairs),
                column(i -> years[i / 2] / 2 + i % 2 * weeks / 1040));
          });
    }
    tests.put(
        "arm × time, given both",
        d -> {
          Matrix time = column(i -> i % 2);
          IntFunction<Tangent> subjects = d.subjects(pairs, 0.6);
          IntFunction<Tangent> along = d.along(time);
          return d.regress(
              i -> subjects.apply(i).plus(along.apply(i)),
              d.study(pairs),
              column(i -> i % 4 == 3 ? 1 : 0),
              time,
              column(i -> i % 4 < 2 ? 0 : 1));
        });
    return tests;
  }

  private static Map<String, ToDoubleFunction<Draws>> independent() {
    IntUnaryOperator uneven = i -> i < 6 ? 0 : 1;
    Map<String, ToDoubleFunction<Draws>> tests = new LinkedHashMap<>();
    tests.put("6 frames against 18", d -> d.anova(i -> d.noise(0), uneven, d.study()));
    tests.put(
        "the same, the 6 twice as spread",
        d -> d.anova(i -> d.noise(i < 6 ? 0.52 : 0), uneven, d.study()));
    tests.put(
        "the same, the 18 twice as spread",
        d -> d.anova(i -> d.noise(i < 6 ? 0 : 0.52), uneven, d.study()));
    tests.put(
        "the same, adjusted for a confounder",
        d -> {
          Matrix age = d.age(uneven);
          return d.anova(d.along(age), uneven, d.study().adjustedFor(age));
        });
    tests.put(
        "ends against middle, adjusted for a long turn",
        d -> {
          Matrix time = column(i -> 2.0 * i / (COUNT - 1) - 1);
          IntUnaryOperator ends = i -> Math.abs(time.get(i, 0)) > 0.5 ? 1 : 0;
          Tangent turn = d.direction(2);
          List<Frame> near = d.frames(i -> d.noise(0), ends::applyAsInt);
          IntFunction<Frame> carried =
              i ->
                  d.stiefel.exp(
                      d.stiefel.transport(
                          d.stiefel.log(d.truth, near.get(i)), turn.times(time.get(i, 0))));
          return d.stiefel
              .statistics()
              .anova(
                  IntStream.range(0, COUNT).mapToObj(carried).toList(),
                  labels(ends),
                  d.study().adjustedFor(time))
              .pValue();
        });
    tests.put(
        "a covariate, given a confounder",
        d -> {
          Matrix age = d.age(uneven);
          return d.regress(d.along(age), d.study(), d.age(uneven), age);
        });
    tests.put(
        "spread of 6 against 18, with unequal means",
        d -> {
          Tangent shift = d.noise(0.5);
          List<Frame> frames =
              d.frames(COUNT, i -> i < 6 ? shift.plus(d.noise(0.52 * d.effect)) : d.noise(0));
          return d.stiefel.statistics().anova(frames, labels(uneven), d.study()).spreadPValue();
        });
    return tests;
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
    List<Function<Double, LongFunction<Draws>>> spaces =
        List.of(
            draws(Stiefel.create(), 3), draws(Stiefel.create().withAlignment(Alignment.BASIS), 20));
    System.out.println(
        "| Design | False findings, 3×3 | Power | False findings, 20×3 up to basis | Power |\n"
            + "|---|---|---|---|---|");
    for (Map<String, ToDoubleFunction<Draws>> tests : List.of(independent(), withSubjects())) {
      tests.forEach(
          (name, test) -> {
            Predicate<Draws> finds = d -> test.applyAsDouble(d) <= 0.05;
            print(
                name,
                spaces.stream()
                    .flatMap(
                        space ->
                            Stream.of(
                                rate(space.apply(0.0), finds), rate(space.apply(1.0), finds))));
          });
    }
    System.out.println("\n| Frames | The 95% ball misses, 3×3 | 20×3 up to basis |\n|---|---|---|");
    for (int count : new int[] {2, 3, 5, 8, 20}) {
      for (double unevenness : new double[] {0, 0.7}) {
        print(
            count + (unevenness > 0 ? ", weighted" : ""),
            spaces.stream()
                .map(space -> rate(space.apply(0.0), d -> misses(d, count, unevenness))));
      }
    }
  }

  private static void print(String name, Stream<String> cells) {
    System.out.println(cells.collect(Collectors.joining(" | ", "| " + name + " | ", " |")));
  }

  /** Returns the draws of each seed's study, for each size of effect. */
  private static Function<Double, LongFunction<Draws>> draws(Stiefel stiefel, int n) {
    Frame truth = stiefel.randomFrame(n, 3, 0);
    return effect ->
        seed ->
            new Draws(stiefel.withThreads(1), truth, new SplittableRandom(seed).split(), effect);
  }

  private String rate(LongFunction<Draws> draws, Predicate<Draws> finds) {
    long found = LongStream.range(0, runs).parallel().mapToObj(draws).filter(finds).count();
    return String.format(Locale.ROOT, "%.1f%%", 100.0 * (double) found / runs);
  }
}
