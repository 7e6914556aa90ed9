package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

class AlignmentTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;

  /** Changes a frame by what the alignment declares arbitrary. */
  private static Frame disguised(Frame x, Alignment alignment, Random random) {
    int p = x.columns();
    List<Integer> order = new ArrayList<>(IntStream.range(0, p).boxed().toList());
    if (alignment == Alignment.MODES) {
      Collections.shuffle(order, random);
    }
    MatrixBuffer change = MatrixBuffer.zeros(p, p);
    for (int j = 0; j < p; j++) {
      change.set(order.get(j), j, random.nextBoolean() ? 1 : -1);
    }
    return STIEFEL.frame(
        Fixtures.product(
            x.matrix(),
            alignment == Alignment.BASIS
                ? STIEFEL.randomFrame(p, p, random).matrix()
                : change.toMatrix()));
  }

  static Stream<Arguments> settings() {
    return Stream.of(Alignment.values())
        .flatMap(alignment -> Stream.of(0.5, 1.0).map(beta -> Arguments.of(alignment, beta)));
  }

  @ParameterizedTest
  @CsvSource({"3,3,0.5", "5,4,0.5", "9,5,0.5", "6,3,1", "4,4,0.25"})
  void signsGiveTheLeastOfAllChoices(int n, int p, double beta) {
    Stiefel plain = STIEFEL.withMetric(Metric.beta(beta));
    for (int seed = 0; seed < 10; seed++) {
      Frame x = plain.randomFrame(n, p, seed);
      Frame y = plain.randomFrame(n, p, 100 + seed);
      List<Frame> choices =
          IntStream.range(0, 1 << p)
              .mapToObj(
                  bits ->
                      Fixtures.flip(
                          y, IntStream.range(0, p).filter(j -> (bits >> j & 1) == 1).toArray()))
              .toList();
      double least =
          plain.batches().distance(List.of(x), choices).results().stream()
              .flatMap(Optional::stream)
              .min(Double::compare)
              .orElseThrow();
      Geodesic geodesic = plain.withAlignment(Alignment.SIGNS).connect(x, y);
      assertThat(geodesic.length()).isCloseTo(least, within(1e-8));
      assertThat(geodesic.report().lowerBound()).isLessThanOrEqualTo(least + 1e-9);
      assertThat(Fixtures.miss(plain, geodesic)).isLessThan(1e-9);
    }
  }

  @ParameterizedTest
  @MethodSource("settings")
  void aNearPairIsFoundUnderAnyDisguise(Alignment alignment, double beta) {
    Stiefel plain = STIEFEL.withMetric(Metric.beta(beta));
    Random random = new Random(1);
    for (int p : new int[] {1, 3, 12}) {
      Frame x = plain.randomFrame(40, p, random);
      Frame y = Fixtures.around(plain, x, 0.5, 1, 2).get(0);
      Geodesic geodesic =
          plain.withAlignment(alignment).connect(x, disguised(y, alignment, random));
      assertThat(geodesic.length())
          .isCloseTo(
              alignment == Alignment.BASIS ? plain.grassmannDistance(x, y) : 0.5, within(1e-9));
      assertThat(geodesic.report().provedShortest()).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("settings")
  void noStatisticDependsOnOrderOrForm(Alignment alignment, double beta) {
    Stiefel stiefel = STIEFEL.withMetric(Metric.beta(beta)).withAlignment(alignment);
    Statistics statistics = stiefel.statistics();
    for (int seed = 0; seed < 3; seed++) {
      Random random = new Random(seed);
      List<Frame> frames =
          Fixtures.around(STIEFEL, STIEFEL.randomFrame(7, 3, random), 0.3 + 0.3 * seed, 9, seed);
      List<Integer> order = new ArrayList<>(IntStream.range(0, 9).boxed().toList());
      Collections.shuffle(order, random);
      List<Frame> others =
          order.stream().map(i -> disguised(frames.get(i), alignment, random)).toList();
      assertThat(stiefel.distance(statistics.mean(frames).frame(), statistics.mean(others).frame()))
          .isLessThan(1e-8);
      assertThat(
              stiefel.distance(
                  statistics.median(frames).frame(), statistics.median(others).frame()))
          .isLessThan(1e-7);
      assertThat(statistics.kMeans(others, 3, 1).sumOfSquares())
          .isCloseTo(statistics.kMeans(frames, 3, 1).sumOfSquares(), within(1e-8));
      assertThat(statistics.meanShift(others, 0.5).sumOfSquares())
          .isCloseTo(statistics.meanShift(frames, 0.5).sumOfSquares(), within(1e-6));
      TangentPca pca = statistics.pca(frames, 2);
      assertThat(statistics.pca(others, 2).scores().toRows()[0])
          .containsExactly(pca.scores().toRows()[order.get(0)], within(1e-7));
      assertThat(pca.scoresOf(others.get(0)))
          .containsExactly(pca.scores().toRows()[order.get(0)], within(1e-8));
      Center mean = pca.center();
      assertThat(
              frames.stream()
                  .mapToDouble(frame -> Math.pow(stiefel.distance(mean.frame(), frame), 2))
                  .average()
                  .orElseThrow())
          .isCloseTo(mean.variance(), within(1e-9));
      double[] times = IntStream.range(0, 9).asDoubleStream().toArray();
      double[] shuffled = order.stream().mapToDouble(i -> i).toArray();
      List<BiFunction<double[], List<Frame>, Interpolant>> schemes =
          List.of(
              statistics::piecewiseGeodesic,
              statistics::spline,
              (at, samples) -> statistics.radialBasis(Matrix.ofRowMajor(9, 1, at), samples));
      for (var scheme : schemes) {
        assertThat(
                stiefel.distance(
                    scheme.apply(times, frames).at(3.4), scheme.apply(shuffled, others).at(3.4)))
            .isLessThan(1e-7);
      }
    }
  }

  @Test
  void anglesOfUnequalRanksAreThePlantedOnes() {
    Frame x = STIEFEL.frame(Matrix.identity(5, 3));
    Frame y =
        Fixtures.frame(
            new double[] {Math.cos(1.2), 0},
            new double[] {0, 1},
            new double[] {0, 0},
            new double[] {Math.sin(1.2), 0},
            new double[] {0, 1e-9});
    assertThat(STIEFEL.principalAngles(x, y))
        .containsExactly(new double[] {1e-9, 1.2}, within(1e-15));
    assertThat(STIEFEL.principalAngles(y, x))
        .containsExactly(new double[] {1e-9, 1.2}, within(1e-15));
  }

  @Test
  void flippedAndCrossedColumnsAreSpotted() {
    Frame x = STIEFEL.randomFrame(30, 3, 1);
    Matrix change =
        Matrix.ofRows(new double[] {-1, 0, 0}, new double[] {0, 0, 1}, new double[] {0, 1, 0});
    assertThat(STIEFEL.mismatch(x, STIEFEL.frame(Fixtures.product(x.matrix(), change))))
        .isEqualTo(new Mismatch(List.of(0), List.of(1, 2)));
    assertThat(STIEFEL.mismatch(x, STIEFEL.randomFrame(30, 3, 2)))
        .isEqualTo(new Mismatch(List.of(), List.of()));
  }

  /** A mass of ones changes no answer, but keeps the statistics off their path for quaternions. */
  @ParameterizedTest
  @CsvSource({"2,false", "2,true", "3,false", "3,true"})
  void orientationsClusterAsAnyFramesDo(int p, boolean anySigns) {
    Stiefel quick = anySigns ? STIEFEL.withAlignment(Alignment.SIGNS) : STIEFEL;
    Stiefel general = quick.withMass(Mass.ofWeights(1, 1, 1));
    Random random = new Random(1);
    List<Frame> hubs = Fixtures.around(STIEFEL, STIEFEL.randomFrame(3, p, 1), 0.7, 3, 2);
    List<Frame> frames =
        IntStream.range(0, 24)
            .mapToObj(i -> Fixtures.around(STIEFEL, hubs.get(i % 3), 0.05, 1, i).get(0))
            .map(frame -> anySigns ? disguised(frame, Alignment.SIGNS, random) : frame)
            .toList();
    List<Frame> weighted = frames.stream().map(frame -> general.frame(frame.matrix())).toList();
    assertThat(quick.statistics().kMeans(frames, 3, 1).distances())
        .containsExactly(general.statistics().kMeans(weighted, 3, 1).distances(), within(1e-8));
    assertThat(quick.statistics().meanShift(frames, 0.1).distances())
        .containsExactly(general.statistics().meanShift(weighted, 0.1).distances(), within(1e-8));
    assertThat(quick.statistics().median(frames).variance())
        .isCloseTo(general.statistics().median(weighted).variance(), within(1e-8));
  }

  @ParameterizedTest
  @EnumSource(Alignment.class)
  void anAlignedGeodesicCarriesItsOwnVelocity(Alignment alignment) {
    Frame x = STIEFEL.randomFrame(9, 3, 1);
    Frame y = disguised(Fixtures.around(STIEFEL, x, 0.8, 1, 2).get(0), alignment, new Random(1));
    Geodesic geodesic =
        STIEFEL
            .withAlignment(alignment)
            .batches()
            .connect(List.of(x), List.of(y))
            .results()
            .get(0)
            .orElseThrow();
    assertThat(Fixtures.gap(geodesic.transport(geodesic.velocity(), 0.6), geodesic.velocityAt(0.6)))
        .isLessThan(1e-9);
    assertThat(Fixtures.gap(geodesic.at(0.6), STIEFEL.exp(geodesic.velocity().times(0.6))))
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @EnumSource(names = {"SIGNS", "MODES"})
  void squareFramesOfBothDeterminantsHaveStatistics(Alignment alignment) {
    Stiefel aligned = STIEFEL.withAlignment(alignment);
    List<Frame> frames =
        IntStream.range(0, 10).mapToObj(seed -> STIEFEL.randomFrame(4, 4, seed)).toList();
    Center mean = aligned.statistics().mean(frames);
    assertThat(
            frames.stream()
                .mapToDouble(frame -> Math.pow(aligned.distance(mean.frame(), frame), 2))
                .average()
                .orElseThrow())
        .isCloseTo(mean.variance(), within(1e-9));
    assertThat(aligned.statistics().kMeans(frames, 3, 1).sumOfSquares())
        .isLessThan(10 * mean.variance());
    assertThat(aligned.statistics().meanShift(frames, 0.05).centers()).hasSize(10);
  }
}
