package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.Matrix;

class AnovaTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;
  private static final Statistics STATISTICS = STIEFEL.statistics();
  private static final Study BRIEF = Study.independent().withShuffles(99, 0);

  private static Frame onCircle(double angle) {
    return Fixtures.frame(new double[] {Math.cos(angle)}, new double[] {Math.sin(angle)});
  }

  private static List<Integer> labels(int count, IntUnaryOperator label) {
    return IntStream.range(0, count).map(label).boxed().toList();
  }

  private static Matrix column(int count, IntToDoubleFunction value) {
    return Matrix.ofRowMajor(count, 1, IntStream.range(0, count).mapToDouble(value).toArray());
  }

  private static Frame noisy(Frame x, double size, Random random) {
    return STIEFEL.exp(
        STIEFEL.project(x, Buffers.gaussian(x.rows(), x.columns(), random).scale(size).toMatrix()));
  }

  /** Of 200 studies at a level of 5%, more than 20 find something once in a thousand times. */
  private static void assertKeepsItsLevel(ToDoubleFunction<Random> study) {
    assertThat(
            IntStream.range(0, 200)
                .filter(
                    seed ->
                        study.applyAsDouble(new Random(new SplittableRandom(seed).nextLong()))
                            <= 0.05)
                .count())
        .isLessThanOrEqualTo(20);
  }

  @Test
  void onTheCircleThePseudoRatioIsFishers() {
    List<Frame> frames =
        DoubleStream.of(0, 0.1, 0.2, 0.5, 0.6, 0.7).mapToObj(AnovaTest::onCircle).toList();
    List<String> groups = List.of("a", "a", "a", "b", "b", "b");
    Anova test = STATISTICS.anova(frames, groups, 20_000, 1);
    assertThat(test.statistic()).isCloseTo(0.375 / (0.04 / 4), within(1e-9));
    // Student's test gives 0.0036, and six frames leave the bootstrap somewhat more cautious.
    assertThat(test.pValue()).isBetween(0.0036, 0.02);
    assertThat(STIEFEL.withThreads(1).statistics().anova(frames, groups, 20_000, 1).pValue())
        .isEqualTo(test.pValue());
  }

  @Test
  void manyFramesGetWelchsPValue() {
    Random random = new Random(1);
    double[] angles =
        IntStream.range(0, 150)
            .mapToDouble(
                i -> i < 50 ? 0.05 + 0.3 * random.nextGaussian() : 0.1 * random.nextGaussian())
            .toArray();
    double[] means = {
      Arrays.stream(angles, 0, 50).average().orElseThrow(),
      Arrays.stream(angles, 50, 150).average().orElseThrow()
    };
    double error =
        Math.sqrt(
            IntStream.range(0, 150)
                .mapToDouble(
                    i ->
                        i < 50
                            ? Math.pow(angles[i] - means[0], 2) / 49 / 50
                            : Math.pow(angles[i] - means[1], 2) / 99 / 100)
                .sum());
    // This shift makes Welch's t exactly 2.0, which with about 55 degrees of freedom is p = 0.05.
    double shift = 2 * error - (means[0] - means[1]);
    List<Frame> frames =
        IntStream.range(0, 150).mapToObj(i -> onCircle(angles[i] + (i < 50 ? shift : 0))).toList();
    assertThat(STATISTICS.anova(frames, labels(150, i -> i < 50 ? 0 : 1), 9999, 0).pValue())
        .isCloseTo(0.05, within(0.008));
  }

  @Test
  void whatCannotBeTestedIsRefused() {
    List<Frame> frames = DoubleStream.of(0, 0.1, 0.3, 0.4).mapToObj(AnovaTest::onCircle).toList();
    List<Integer> halves = List.of(0, 0, 1, 1);
    assertThatThrownBy(() -> STATISTICS.anova(frames, List.of(1, 1, 1, 1)))
        .hasMessageContaining("two or more groups");
    assertThatThrownBy(() -> STATISTICS.anova(frames, halves, BRIEF.withStrata(halves)))
        .hasMessageContaining("too few");
    assertThatThrownBy(
            () -> STATISTICS.anova(frames, halves, BRIEF.adjustedFor(column(4, i -> i / 2))))
        .hasMessageContaining("follows from");
    Frame square = STIEFEL.randomFrame(3, 3, 1);
    assertThatThrownBy(
            () ->
                STATISTICS.anova(
                    List.of(square, square, Fixtures.flip(square, 0)), List.of(1, 1, 2)))
        .isInstanceOf(GeodesicException.class)
        .hasMessageContaining(" and 3: No geodesic");
  }

  @Test
  void unequalSpreadIsFoundByItsOwnTestAlone() {
    Frame x = STIEFEL.randomFrame(8, 2, 1);
    List<Integer> groups = labels(30, i -> i < 6 ? 0 : 1);
    Function<Random, Anova> study =
        random ->
            STATISTICS.anova(
                groups.stream().map(g -> noisy(x, 0.15 - 0.1 * g, random)).toList(), groups, BRIEF);
    assertThat(study.apply(new Random(1)).spreadPValue()).isLessThanOrEqualTo(0.02);
    assertKeepsItsLevel(random -> study.apply(random).pValue());
  }

  @Test
  void strataOfUnequalSizesKeepTheLevel() {
    Frame x = STIEFEL.randomFrame(3, 3, 1);
    List<Integer> subjects = labels(39, i -> i < 3 ? i : 3 + (i - 3) / 4);
    assertKeepsItsLevel(
        random -> {
          List<Frame> own = Stream.generate(() -> noisy(x, 0.02, random)).limit(12).toList();
          return STATISTICS
              .anova(
                  subjects.stream().map(s -> noisy(own.get(s), 0.1, random)).toList(),
                  labels(39, i -> i < 3 ? 0 : 1),
                  BRIEF.withStrata(subjects))
              .pValue();
        });
  }

  @Test
  void adjustingForALongTurnKeepsTheLevel() {
    Tangent turn = STIEFEL.randomTangent(STIEFEL.randomFrame(3, 3, 1), 2).times(2);
    Matrix time = column(20, i -> (i - 9.5) / 9.5);
    assertKeepsItsLevel(
        random ->
            STATISTICS
                .anova(
                    IntStream.range(0, 20)
                        .mapToObj(i -> noisy(STIEFEL.exp(turn.times(time.get(i, 0))), 0.05, random))
                        .toList(),
                    labels(20, i -> i < 5 || i >= 15 ? 0 : 1),
                    BRIEF.adjustedFor(time))
                .pValue());
  }

  @Test
  void aCovariateThatBarelyVariesWithinSubjectsKeepsItsFinding() {
    Random random = new Random(1);
    double[] ages = DoubleStream.generate(() -> 10 * random.nextGaussian()).limit(10).toArray();
    List<Frame> frames =
        IntStream.range(0, 30)
            .mapToObj(i -> onCircle(0.04 * ages[i / 3] + 0.03 * random.nextGaussian()))
            .toList();
    for (double week : new double[] {0, 7 / 365.0}) {
      assertThat(
              STATISTICS
                  .pValues(
                      List.of(column(30, i -> ages[i / 3] + week * (i % 3))),
                      frames,
                      Study.independent().withStrata(labels(30, i -> i / 3)))[0])
          .isLessThan(0.005);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"signs", "basis", "2,1"})
  void aTrialFindsItsInteractionInAnyOrderAndForm(String alignment) {
    Stiefel stiefel =
        STIEFEL
            .withAlignmentNamed(alignment)
            .withMetric(Metric.euclidean())
            .withMass(Mass.ofWeights(1, 2, 3, 4, 5, 6));
    Random random = new Random(1);
    Frame x = stiefel.randomComplexFrame(6, 3, random);
    Tangent effect = stiefel.randomTangent(x, random).times(0.1);
    List<Tangent> subjects =
        Stream.generate(() -> stiefel.randomTangent(x, random).times(0.3)).limit(10).toList();
    List<Frame> frames =
        IntStream.range(0, 20)
            .mapToObj(
                i ->
                    stiefel.exp(
                        subjects
                            .get(i / 2)
                            .plus(effect.times(i % 4 / 3))
                            .plus(stiefel.randomTangent(x, random).times(0.05))))
            .toList();
    Function<IntUnaryOperator, double[]> tested =
        place ->
            stiefel
                .statistics()
                .pValues(
                    Stream.<IntUnaryOperator>of(i -> i / 2 % 2, i -> i % 2, i -> i % 4 / 3, i -> 7)
                        .map(value -> column(20, i -> value.applyAsInt(place.applyAsInt(i))))
                        .toList(),
                    IntStream.range(0, 20)
                        .map(place)
                        .mapToObj(
                            i ->
                                stiefel.align(
                                    stiefel.randomComplexFrame(6, 3, random), frames.get(i)))
                        .toList(),
                    Study.independent().withStrata(labels(20, i -> place.applyAsInt(i) / 2)));
    double[] found = tested.apply(i -> i);
    assertThat(found[0]).isGreaterThan(0.05);
    assertThat(found[1]).isGreaterThan(0.05);
    assertThat(found[2]).isLessThan(0.01);
    assertThat(found[3]).isNaN();
    assertThat(Arrays.copyOf(tested.apply(i -> 7 * i % 20), 3))
        .containsExactly(Arrays.copyOf(found, 3));
  }

  @Test
  void equalFramesDoNotDifferAndExactGroupsDo() {
    List<Integer> groups = labels(10, i -> i % 2);
    Anova none = STATISTICS.anova(Collections.nCopies(10, onCircle(1)), groups);
    assertThat(new double[] {none.statistic(), none.pValue(), none.spreadPValue()})
        .containsExactly(0, 1, 1);
    Anova exact = STATISTICS.anova(groups.stream().map(g -> onCircle(g)).toList(), groups);
    assertThat(new double[] {exact.pValue(), exact.spreadPValue()}).containsExactly(0.001, 1);
  }
}
