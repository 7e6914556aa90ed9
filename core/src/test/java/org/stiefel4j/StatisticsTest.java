package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatisticsTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;
  private static final String METRICS = "org.stiefel4j.Fixtures#metrics";
  private static final Frame CENTER = STIEFEL.randomFrame(9, 3, 1);

  @ParameterizedTest
  @MethodSource(METRICS)
  void balancedTangentsPlantTheMeanAndTheMedian(Stiefel stiefel) {
    Tangent u = stiefel.randomTangent(CENTER, 2).times(0.5);
    Tangent v = stiefel.randomTangent(CENTER, 3).times(0.3);
    Tangent w = u.times(2).plus(v).times(-1.0 / 3);
    List<Frame> frames = Stream.of(u, v, w).map(stiefel::exp).toList();
    Center mean = stiefel.statistics().mean(frames, new double[] {2, 1, 3});
    assertThat(Fixtures.gap(mean.frame(), CENTER)).isLessThan(1e-9);
    assertThat(mean.variance())
        .isCloseTo((2 * 0.25 + 0.09 + 3 * stiefel.inner(w, w)) / 6, within(1e-10));
    assertThat(
            Fixtures.gap(
                stiefel
                    .statistics()
                    .median(frames, new double[] {1, 0.3, 3 * stiefel.norm(w)})
                    .frame(),
                CENTER))
        .isLessThan(1e-8);
  }

  @Test
  void theMeanOfTwoIsTheirMidpointEvenWhenFar() {
    Frame far = STIEFEL.randomFrame(9, 3, 2);
    assertThat(
            Fixtures.gap(
                STIEFEL.statistics().mean(List.of(CENTER, far)).frame(),
                STIEFEL.connect(CENTER, far).at(0.5)))
        .isLessThan(1e-9);
    assertThat(STIEFEL.statistics().median(List.of(CENTER)).frame()).isEqualTo(CENTER);
  }

  @Test
  void aMedianMayBeOneOfTheFrames() {
    List<Frame> frames = new ArrayList<>(Fixtures.around(STIEFEL, CENTER, 1, 3, 2));
    frames.addAll(Collections.nCopies(3, CENTER));
    assertThat(STIEFEL.statistics().median(frames).frame()).isEqualTo(CENTER);
    for (Frame center : List.of(CENTER, STIEFEL.randomFrame(3, 2, 1))) {
      Frame aside = Fixtures.around(STIEFEL, center, 0.5, 1, 3).get(0);
      List<Frame> many = new ArrayList<>(Fixtures.around(STIEFEL, aside, 0.3, 150, 2));
      many.addAll(Collections.nCopies(150, center));
      Center median = STIEFEL.statistics().median(many);
      assertThat(Fixtures.gap(median.frame(), center)).isLessThan(1e-14);
      assertThat(median.iterations()).isLessThan(40);
    }
  }

  @ParameterizedTest
  @CsvSource({"3,2", "4,1", "6,3"})
  void centresOfScatteredFramesAreStationary(int n, int p) {
    List<Frame> frames =
        IntStream.range(0, 40).mapToObj(seed -> STIEFEL.randomFrame(n, p, seed)).toList();
    Frame mean = STIEFEL.statistics().mean(frames).frame();
    assertThat(
            STIEFEL.norm(
                    frames.stream()
                        .map(frame -> STIEFEL.log(mean, frame))
                        .reduce(Tangent::plus)
                        .orElseThrow())
                / 40)
        .isLessThan(1e-9);
    Frame median = STIEFEL.statistics().median(frames).frame();
    ToDoubleFunction<Frame> total =
        center -> frames.stream().mapToDouble(frame -> STIEFEL.distance(center, frame)).sum();
    assertThat(
            Fixtures.around(STIEFEL, median, 1e-4, 20, 1).stream()
                .mapToDouble(total)
                .min()
                .orElseThrow())
        .isGreaterThan(total.applyAsDouble(median));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-8, 1e-12})
  void centresOfVeryCloseFramesConverge(double radius) {
    List<Frame> frames = Fixtures.around(STIEFEL, CENTER, radius, 9, 2);
    assertThat(STIEFEL.distance(STIEFEL.statistics().mean(frames).frame(), CENTER))
        .isLessThan(radius);
    assertThat(STIEFEL.distance(STIEFEL.statistics().median(frames).frame(), CENTER))
        .isLessThan(radius);
  }

  @Test
  void badWeightsAndAnUnmetCapAreErrors() {
    List<Frame> frames =
        List.of(CENTER, STIEFEL.randomFrame(9, 3, 5), STIEFEL.randomFrame(9, 3, 6));
    assertThatThrownBy(() -> STIEFEL.statistics().mean(frames, new double[] {1, -1, 1}))
        .hasMessageContaining("Weight 2");
    List<Frame> onSphere =
        IntStream.range(0, 9).mapToObj(seed -> STIEFEL.randomFrame(3, 1, seed)).toList();
    assertThat(
            catchThrowableOfType(
                    ConvergenceException.class,
                    () -> STIEFEL.withMaxIterations(1).statistics().mean(onSphere))
                .iterations())
        .isOne();
  }

  @ParameterizedTest
  @MethodSource(METRICS)
  void pcaRecoversPlantedDirections(Stiefel stiefel) {
    Tangent first = stiefel.randomTangent(CENTER, 2);
    Tangent other = stiefel.randomTangent(CENTER, 3);
    Tangent rest = other.minus(first.times(stiefel.inner(first, other)));
    Tangent second = rest.times(1 / stiefel.norm(rest));
    List<Frame> frames =
        Stream.of(first.times(0.6), first.times(-0.6), second.times(0.2), second.times(-0.2))
            .map(stiefel::exp)
            .toList();
    TangentPca pca = stiefel.statistics().pca(frames, 3);
    assertThat(Math.abs(stiefel.inner(first, pca.directions().get(0)))).isCloseTo(1, within(1e-9));
    assertThat(Math.abs(stiefel.inner(second, pca.directions().get(1)))).isCloseTo(1, within(1e-9));
    assertThat(stiefel.norm(pca.directions().get(2))).isCloseTo(1, within(1e-9));
    assertThat(pca.explainedVariance())
        .containsExactly(new double[] {0.24, 0.08 / 3, 0}, within(1e-9));
    assertThat(pca.explainedVarianceRatio())
        .containsExactly(new double[] {0.9, 0.1, 0}, within(1e-9));
    assertThat(pca.scoresOf(frames.get(2))).containsExactly(pca.scores().toRows()[2], within(1e-9));
    assertThat(Fixtures.gap(pca.frameAt(pca.scores().toRows()[1]), frames.get(1))).isLessThan(1e-9);
  }

  @Test
  void plantedClustersAreRecovered() {
    List<Frame> centers = Fixtures.around(STIEFEL, CENTER, 1, 3, 2);
    List<Frame> frames =
        IntStream.range(0, 30)
            .mapToObj(i -> Fixtures.around(STIEFEL, centers.get(i % 3), 0.15, 1, 10 + i).get(0))
            .toList();
    for (Clustering clustering :
        List.of(
            STIEFEL.statistics().kMeans(frames, 3, 7),
            STIEFEL.statistics().meanShift(frames, 0.2))) {
      assertThat(clustering.assignments())
          .containsExactly(IntStream.range(0, 30).map(i -> i % 3).toArray());
      for (int c = 0; c < 3; c++) {
        assertThat(STIEFEL.distance(clustering.centers().get(c), centers.get(c))).isLessThan(0.1);
      }
    }
    assertThat(STIEFEL.statistics().kMeans(frames, 5, 7).centers())
        .hasSize(5)
        .isEqualTo(STIEFEL.statistics().kMeans(frames, 5, 7).centers());
    assertThatThrownBy(() -> STIEFEL.statistics().kMeans(List.of(CENTER, CENTER), 2, 1))
        .hasMessageContaining("distinct");
  }

  @Test
  void theMedianOfAHingeTakesTensOfUpdates() {
    Random random = new Random(1);
    for (int p : new int[] {3, 4}) {
      for (int set = 0; set < 10; set++) {
        Tangent axis = STIEFEL.randomTangent(STIEFEL.randomFrame(p, p, random), random);
        List<Frame> frames =
            Stream.generate(
                    () ->
                        Fixtures.around(
                                STIEFEL,
                                STIEFEL.exp(axis.times(random.nextDouble())),
                                1e-3,
                                1,
                                random.nextLong())
                            .get(0))
                .limit(10)
                .toList();
        Center median = STIEFEL.statistics().median(frames);
        assertThat(median.iterations()).isLessThan(60);
        ToDoubleFunction<Frame> total =
            center -> frames.stream().mapToDouble(frame -> STIEFEL.distance(center, frame)).sum();
        assertThat(frames.stream().mapToDouble(total).min().orElseThrow())
            .isGreaterThan(total.applyAsDouble(median.frame()) - 1e-9);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-5, 1e-7, 1e-9})
  void centresSettleAtLooseTolerances(double tolerance) {
    for (int seed = 0; seed < 20; seed++) {
      List<Frame> frames = new ArrayList<>(Fixtures.around(STIEFEL, CENTER, 0.1, 6, seed));
      frames.addAll(Fixtures.around(STIEFEL, CENTER, 1, 5, -seed));
      Statistics loose = STIEFEL.withTolerance(tolerance).statistics();
      assertThat(
              Fixtures.gap(loose.mean(frames).frame(), STIEFEL.statistics().mean(frames).frame()))
          .isLessThan(10 * tolerance);
      assertThat(
              Fixtures.gap(
                  loose.median(frames).frame(), STIEFEL.statistics().median(frames).frame()))
          .isLessThan(10 * tolerance);
    }
  }
}
