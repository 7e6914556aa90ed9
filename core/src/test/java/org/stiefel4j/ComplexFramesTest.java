package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

class ComplexFramesTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;

  private static Frame random(int n, int p, long seed) {
    return STIEFEL.randomComplexFrame(n, p, new Random(seed));
  }

  private static Frame phase(double angle) {
    return STIEFEL.frame(
        ComplexMatrix.ofInterleaved(
            Matrix.ofRowMajor(1, 2, new double[] {Math.cos(angle), Math.sin(angle)})));
  }

  @Test
  void aRealFrameStaysRealUntilItMeetsAComplexOne() {
    Frame x = STIEFEL.randomFrame(5, 2, 1);
    Frame flipped = Fixtures.flip(x, 0);
    Frame same = STIEFEL.frame(flipped.complexMatrix());
    assertThat(STIEFEL.distance(x, flipped)).isCloseTo(Math.PI, within(1e-10));
    assertThat(STIEFEL.distance(x, same)).isCloseTo(Math.PI / Math.sqrt(2), within(1e-10));
    Tangent log = STIEFEL.log(x, same);
    Tangent real = STIEFEL.randomTangent(x, 2);
    assertThat(log.base().isComplex()).isTrue();
    assertThat(STIEFEL.norm(real.plus(log)))
        .isCloseTo(Math.sqrt(1 + Math.PI * Math.PI / 2), within(1e-10));
    assertThat(STIEFEL.norm(STIEFEL.transport(real, log))).isCloseTo(1, within(1e-12));
    assertThat(STIEFEL.statistics().mean(List.of(x, same, x)).frame().isComplex()).isTrue();
    assertThatThrownBy(same::matrix).hasMessageContaining("complexMatrix");
  }

  @Test
  void theStatisticsOfPhasesAreThoseOfTheirAngles() {
    List<Frame> frames = DoubleStream.of(0.1, 0.2, 0.9).mapToObj(ComplexFramesTest::phase).toList();
    Statistics statistics = STIEFEL.withMetric(Metric.euclidean()).statistics();
    assertThat(Fixtures.gap(statistics.mean(frames).frame(), phase(0.4))).isLessThan(1e-10);
    assertThat(statistics.mean(frames).variance()).isCloseTo(0.38 / 3, within(1e-10));
    assertThat(Fixtures.gap(statistics.median(frames).frame(), phase(0.2))).isLessThan(1e-10);
    assertThat(statistics.pca(frames, 1).explainedVariance()[0]).isCloseTo(0.19, within(1e-10));
    assertThat(statistics.kMeans(frames, 2, 0).sumOfSquares()).isCloseTo(0.005, within(1e-10));
    assertThat(statistics.meanShift(frames, 0.1).assignments()).containsExactly(0, 0, 1);
    assertThat(statistics.nearestNeighbors(frames, 1).distances().get(2, 0))
        .isCloseTo(0.7, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"phases", "modes", "basis", "2,1"})
  void everySchemeFollowsAGeodesicWhateverTheFormsOfItsSamples(String alignment) {
    Stiefel stiefel = STIEFEL.withAlignmentNamed(alignment);
    Frame x = random(6, 3, 1);
    Geodesic way = stiefel.connect(x, Fixtures.around(stiefel, x, 0.6, 1, 2).get(0));
    double[] times = {0, 0.3, 0.5, 1};
    List<Frame> frames = new ArrayList<>();
    List<Tangent> velocities = new ArrayList<>();
    for (double time : times) {
      ComplexMatrix turn = Fixtures.turns(true, frames.size(), 1, 1, 1);
      frames.add(Fixtures.changed(stiefel, way.at(time), turn));
      velocities.add(
          stiefel.tangent(
              frames.get(frames.size() - 1),
              Fixtures.product(way.velocityAt(time).complexMatrix(), turn)));
    }
    Interpolation samples =
        stiefel.statistics().interpolation(Matrix.ofRowMajor(4, 1, times), frames);
    for (Scheme scheme : Scheme.values()) {
      Interpolation own = scheme == Scheme.HERMITE ? samples.withVelocities(velocities) : samples;
      assertThat(stiefel.distance(own.withScheme(scheme).fit().at(0.7), way.at(0.7)))
          .as(scheme.name())
          .isLessThan(1e-8);
    }
  }

  @ParameterizedTest
  @CsvSource({"phases,9", "phases,700", "basis,9", "basis,700", "'1,2',9"})
  void aMeanIsProvedAndKeepsTheFormThatItsFramesAgreeOn(String alignment, int n) {
    Stiefel stiefel = STIEFEL.withAlignmentNamed(alignment);
    Frame x = random(n, 3, 1);
    List<Frame> frames = new ArrayList<>();
    for (int seed = 0; seed < 6; seed++) {
      Tangent v =
          stiefel.log(
              x, Fixtures.around(stiefel, x, alignment.contains(",") ? 0.4 : 0.7, 1, seed).get(0));
      frames.addAll(List.of(stiefel.exp(v), stiefel.exp(v.times(-1))));
    }
    Center mean = stiefel.statistics().mean(frames);
    assertThat(stiefel.distance(mean.frame(), x)).isLessThan(1e-9);
    assertThat(Fixtures.gap(mean.frame(), x)).isLessThan(0.05);
    assertThat(mean.provedLeast()).isTrue();
    assertThat(mean.lowerBound()).isCloseTo(mean.variance(), within(1e-7));
  }

  @Test
  void anglesAndMatchesSeeThroughPhases() {
    Frame x = random(12, 3, 1);
    ComplexMatrix cycle =
        ComplexMatrix.of(Matrix.ofRows(new double[][] {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}));
    Frame y =
        Fixtures.changed(STIEFEL, x, Fixtures.product(cycle, Fixtures.turns(true, 1, 1, 1, 1)));
    assertThat(STIEFEL.principalAngles(x, y)).containsExactly(new double[3], within(1e-14));
    assertThat(STIEFEL.match(x, y).order()).containsExactly(1, 2, 0);
    assertThat(Fixtures.gap(STIEFEL.align(x, y, Alignment.MODES), x)).isLessThan(1e-14);
    Frame z = random(12, 3, 2);
    assertThat(STIEFEL.withAlignment(Alignment.BASIS).distance(x, z))
        .isCloseTo(STIEFEL.grassmannDistance(x, z), within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(Retraction.class)
  void retractionsAreUndone(Retraction retraction) {
    Tangent v = STIEFEL.randomTangent(random(6, 3, 1), 2).times(0.4);
    assertThat(
            Fixtures.gap(
                STIEFEL.inverseRetract(v.base(), STIEFEL.retract(v, retraction), retraction), v))
        .isLessThan(1e-12);
  }

  @Test
  void refusalsSpeakOfTheComplexShape() {
    Frame x = random(4, 2, 1);
    assertThatThrownBy(() -> STIEFEL.distance(x, STIEFEL.randomFrame(4, 3, 1)))
        .hasMessage("The shapes differ: 4×2 and 4×3.");
    assertThatThrownBy(() -> STIEFEL.withMethod(LogMethod.ssaf()).distance(x, x))
        .hasMessageContainingAll("ssaf", "real frames");
    assertThatThrownBy(() -> STIEFEL.tangent(x, x.complexMatrix()))
        .hasMessageContaining("skew-Hermitian");
    MatrixBuffer damaged = Fixtures.parts(x).toBuffer();
    damaged.set(2, 3, Double.NaN);
    assertThatThrownBy(() -> STIEFEL.frame(ComplexMatrix.ofInterleaved(damaged.toMatrix())))
        .hasMessageContaining("row 3, column 2");
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 110})
  void wideFramesComeBackOnEveryRoute(int p) {
    Frame x = random(2 * p + 5, p, 1);
    Tangent v = STIEFEL.randomTangent(x, 2);
    for (double length : p > 100 ? new double[] {8} : new double[] {1e-6, 1, 4}) {
      assertThat(Fixtures.gap(STIEFEL.log(x, STIEFEL.exp(v.times(length))), v.times(length)))
          .isLessThan(1e-8);
    }
  }

  @Test
  void twoOrthogonalFramesHaveAMeanUpToPhases() {
    Stiefel stiefel = STIEFEL.withAlignmentNamed("phases");
    for (int seed = 0; seed < 300; seed++) {
      int p = 1 + seed % 3;
      int n = 2 * p + seed / 3 % 3;
      MatrixBuffer both =
          stiefel
              .randomComplexFrame(n, 2 * p, new Random(seed))
              .complexMatrix()
              .interleaved()
              .toBuffer();
      List<Frame> frames =
          Stream.of(0, 2 * p)
              .map(
                  left ->
                      stiefel.frame(
                          ComplexMatrix.ofInterleaved(both.block(0, left, n, 2 * p).toMatrix())))
              .toList();
      assertThat(stiefel.statistics().mean(frames).variance())
          .as("seed " + seed)
          .isCloseTo(p * Math.pow(Math.PI / 4, 2), within(1e-8));
    }
  }
}
