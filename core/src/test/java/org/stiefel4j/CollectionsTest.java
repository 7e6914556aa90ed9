package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.stiefel4j.linalg.Matrix;

class CollectionsTest {
  private static final Stiefel PLAIN = Fixtures.STIEFEL;

  static Stream<Stiefel> geometries() {
    return Stream.of(
        PLAIN,
        PLAIN.withMetric(Metric.beta(1)),
        PLAIN.withMetric(Metric.beta(0.3)).withAlignment(Alignment.SIGNS),
        PLAIN.withAlignment(Alignment.SIGNS),
        PLAIN.withAlignment(Alignment.MODES),
        PLAIN.withAlignment(Alignment.BASIS));
  }

  private static List<Frame> scattered(int n, int p, double radius, int count, long seed) {
    return Fixtures.around(PLAIN, PLAIN.randomFrame(n, p, seed), radius, count, seed);
  }

  private static Frame turned(Frame by, Frame frame) {
    return PLAIN.frame(Fixtures.product(by.matrix(), frame.matrix()));
  }

  @ParameterizedTest
  @MethodSource("geometries")
  void turningAllTheFramesTurnsEachResult(Stiefel stiefel) {
    Statistics statistics = stiefel.statistics();
    List<Frame> frames = scattered(6, 2, 1.7, 7, 3);
    Frame rotation = PLAIN.randomFrame(6, 6, 9);
    List<Frame> others = frames.stream().map(frame -> turned(rotation, frame)).toList();
    Center mean = statistics.mean(frames);
    assertThat(mean.isScattered()).isTrue();
    assertThat(stiefel.distance(turned(rotation, mean.frame()), statistics.mean(others).frame()))
        .isLessThan(1e-7);
    assertThat(statistics.median(others).variance())
        .isCloseTo(statistics.median(frames).variance(), within(1e-7));
    assertThat(statistics.kMeans(others, 3, 1).assignments())
        .isEqualTo(statistics.kMeans(frames, 3, 1).assignments());
  }

  @ParameterizedTest
  @MethodSource("geometries")
  void tallFramesHaveTheStatisticsOfTheirCoordinates(Stiefel stiefel) {
    Statistics statistics = stiefel.statistics();
    List<Frame> frames = scattered(8, 2, 0.6, 6, 1);
    Frame embedding = PLAIN.randomFrame(3000, 8, 2);
    List<Frame> tall = frames.stream().map(frame -> turned(embedding, frame)).toList();
    assertThat(
            stiefel.distance(
                statistics.mean(tall).frame(), turned(embedding, statistics.mean(frames).frame())))
        .isLessThan(1e-8);
    assertThat(statistics.kMeans(tall, 2, 1).sumOfSquares())
        .isCloseTo(statistics.kMeans(frames, 2, 1).sumOfSquares(), within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("geometries")
  void noFrameHasAVarianceBelowTheBound(Stiefel stiefel) {
    for (int seed = 0; seed < 6; seed++) {
      List<Frame> frames = scattered(4, 2, 0.6 + 0.25 * seed, 3 + seed, seed);
      Center mean = stiefel.statistics().mean(frames);
      double least =
          frames.stream()
              .mapToDouble(start -> stiefel.statistics().withStart(start).mean(frames).variance())
              .min()
              .orElseThrow();
      assertThat(mean.lowerBound()).isPositive().isLessThan(least + 1e-10);
      assertThat(!mean.provedLeast() || mean.variance() < least + 1e-9).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"SIGNS,0.9", "BASIS,0.9"})
  void aMeanIsProvedBeyondTheRadius(Alignment alignment, double radius) {
    Center mean = PLAIN.withAlignment(alignment).statistics().mean(scattered(20, 4, radius, 30, 1));
    assertThat(mean.isScattered()).isTrue();
    assertThat(mean.provedLeast()).isTrue();
    assertThat(mean.lowerBound()).isCloseTo(mean.variance(), within(1e-8));
    assertThat(mean.isInDoubt()).isFalse();
  }

  @Test
  void aLocalMinimumIsNeverProved() {
    List<Frame> circle =
        DoubleStream.of(0, 2, 4.1)
            .mapToObj(
                angle ->
                    PLAIN.frame(
                        Matrix.ofRowMajor(2, 1, new double[] {Math.cos(angle), Math.sin(angle)})))
            .toList();
    Center local = PLAIN.statistics().withStart(circle.get(0)).mean(circle);
    double least = (Math.pow(6.1 / 3, 2) + Math.pow(0.1 / 3, 2) + Math.pow(6.2 / 3, 2)) / 3;
    assertThat(PLAIN.statistics().mean(circle).variance()).isCloseTo(least, within(1e-10));
    assertThat(local.variance()).isGreaterThan(least + 0.01);
    assertThat(local.provedLeast()).isFalse();
    assertThat(local.lowerBound()).isLessThan(least);
  }

  @ParameterizedTest
  @MethodSource("geometries")
  void oneOutlierLeavesAMedianInNoDoubt(Stiefel stiefel) {
    List<Frame> frames = new ArrayList<>(scattered(8, 3, 0.2, 9, 1));
    frames.add(PLAIN.randomFrame(8, 3, 77));
    Center median = stiefel.statistics().median(frames);
    assertThat(median.isScattered()).isTrue();
    assertThat(median.isInDoubt()).isFalse();
  }

  @Test
  void noRadiusIsClaimedBeyondTheEuclideanMetric() {
    assertThat(
            PLAIN
                .withMetric(Metric.beta(2))
                .statistics()
                .mean(scattered(6, 2, 0.05, 5, 1))
                .isScattered())
        .isTrue();
  }

  @ParameterizedTest
  @MethodSource("geometries")
  void neighboursAreTheLeastOfEachRowOfTheTable(Stiefel stiefel) {
    List<Frame> frames = new ArrayList<>(scattered(7, 3, 0.4, 12, 1));
    frames.addAll(scattered(7, 3, 0.7, 12, 2));
    frames.add(frames.get(3));
    Matrix table = stiefel.statistics().pairwise(frames).matrix();
    Neighbors found = stiefel.statistics().nearestNeighbors(frames, 4);
    Neighbors across = stiefel.statistics().nearestNeighbors(frames.subList(0, 2), frames, 5);
    for (int i = 0; i < frames.size(); i++) {
      double[] row = Arrays.stream(table.toRows()[i]).sorted().limit(5).toArray();
      assertThat(found.distances().toRows()[i])
          .containsExactly(Arrays.copyOfRange(row, 1, 5), within(1e-9));
      assertThat(found.indices()[i]).doesNotContain(i).doesNotHaveDuplicates();
      assertThat(table.get(i, found.indices()[i][3])).isCloseTo(row[4], within(1e-9));
      if (i < 2) {
        assertThat(across.distances().toRows()[i]).containsExactly(row, within(1e-9));
      }
    }
  }

  @Test
  void aReflectionIsNoNeighbourOfARotation() {
    List<Frame> frames = new ArrayList<>(scattered(3, 3, 0.3, 2, 1));
    frames.add(Fixtures.flip(frames.get(0), 0));
    assertThat(PLAIN.statistics().nearestNeighbors(frames, 2).indices())
        .isDeepEqualTo(new int[][] {{1, -1}, {0, -1}, {-1, -1}});
  }
}
