package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

class KnownCasesTest {
  static Stream<Arguments> planted() {
    return Case.onEveryBackend("planted");
  }

  static Stream<Arguments> awkward() {
    return Case.onEveryBackend("awkward");
  }

  static Stream<Arguments> complexAndBlocks() {
    return Stream.concat(Case.onEveryBackend("complex"), Case.onEveryBackend("blocks"));
  }

  @ParameterizedTest
  @MethodSource("complexAndBlocks")
  void complexFramesAndBlocksAreJoinedByTheShortestKnownGeodesic(Stiefel stiefel, Case known) {
    Geodesic geodesic = known.connect(stiefel);
    Tangent v = geodesic.velocity();
    Tangent read = v.isComplex() ? stiefel.tangent(v.base(), v.complexMatrix()) : v;
    assertThat(Fixtures.gap(stiefel.exp(read), geodesic.end()))
        .isLessThan(1e-10)
        .isCloseTo(geodesic.report().residual(), within(1e-12));
    assertThat(geodesic.length())
        .isLessThan(known.distance() + 1e-8)
        .isCloseTo(stiefel.norm(v), within(1e-9));
    assertThat(geodesic.report().lowerBound()).isLessThan(known.distance() + 1e-9);
    if (known.node().has("v")) {
      assertThat(Fixtures.parts(v).minus(known.complex("v").interleaved()).norm()).isLessThan(1e-8);
      assertThat(geodesic.report().provedShortest()).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("planted")
  void plantedVelocitiesComeBack(Stiefel stiefel, Case known) {
    Geodesic geodesic = known.connect(stiefel);
    assertThat(geodesic.velocity().matrix().minus(known.v()).norm()).isLessThan(1e-8);
    assertThat(geodesic.length())
        .isCloseTo(known.distance(), within(known.distance() < 1e-8 ? 1e-14 : 1e-9));
    assertThat(geodesic.report().provedShortest()).isTrue();
    assertThat(geodesic.report().lowerBound()).isLessThanOrEqualTo(known.distance() + 1e-14);
    assertThat(geodesic.report().residual())
        .isLessThan(1e-10)
        .isCloseTo(Fixtures.miss(stiefel, geodesic), within(1e-13));
  }

  @ParameterizedTest
  @MethodSource("awkward")
  void awkwardPairsAreJoinedOrExplained(Stiefel stiefel, Case known) {
    if (known.distance() == null) {
      GeodesicException failure =
          catchThrowableOfType(GeodesicException.class, () -> known.connect(stiefel));
      assertThat(failure).hasMessageContaining("opposite determinants");
      assertThat(failure.isDisconnected()).isTrue();
      return;
    }
    Geodesic geodesic = known.connect(stiefel);
    assertThat(geodesic.length()).isCloseTo(known.distance(), within(1e-8));
    assertThat(Fixtures.miss(stiefel, geodesic)).isLessThan(1e-10);
    assertThat(geodesic.report().lowerBound()).isLessThanOrEqualTo(known.distance() + 1e-12);
  }

  @ParameterizedTest
  @MethodSource("org.stiefel4j.Fixtures#backends")
  void farPairsAreReachedByTheShortestKnownGeodesic(Stiefel stiefel) {
    for (Case known : Case.load("far")) {
      Geodesic geodesic = known.connect(stiefel);
      assertThat(Fixtures.miss(stiefel, geodesic)).as(known.name()).isLessThan(1e-10);
      assertThat(geodesic.length()).as(known.name()).isLessThanOrEqualTo(known.distance() + 1e-7);
      assertThat(geodesic.report().lowerBound())
          .as(known.name())
          .isLessThanOrEqualTo(known.distance() + 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1e-7", "1,1e-4", "0.25,1e-6"})
  void nearlyFlippedSignsAreJoinedUnderOtherMetrics(double beta, double noise) {
    Stiefel stiefel = Fixtures.STIEFEL.withMetric(Metric.beta(beta));
    Frame x = stiefel.randomFrame(7, 3, 1);
    for (Frame y : Fixtures.around(stiefel, Fixtures.flip(x, 1), noise, 4, 2)) {
      Geodesic geodesic = stiefel.connect(x, y);
      assertThat(Fixtures.miss(stiefel, geodesic)).isLessThan(1e-10);
      assertThat(geodesic.length()).isLessThan(Math.PI + 2 * noise);
    }
  }

  /** Such a sine cannot be told from the four that vanish for want of room. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-12, 1e-10, 1e-9, 1e-7, 1e-5, 1e-3})
  void aFarPairWithFewSpareRowsKeepsItsSmallestSine(double sine) {
    Stiefel stiefel = Fixtures.STIEFEL;
    MatrixBuffer plain = MatrixBuffer.zeros(12, 8);
    plain.set(1, 0, 2.4);
    plain.set(0, 1, -2.4);
    plain.set(8, 0, 0.4);
    plain.set(9, 2, 0.2);
    plain.set(10, 3, sine);
    Matrix rows = stiefel.randomFrame(12, 12, 1).matrix();
    Matrix columns = stiefel.randomFrame(8, 8, 2).matrix();
    Frame x =
        stiefel.frame(
            Fixtures.product(
                Fixtures.product(rows, MatrixBuffer.identity(12, 8).toMatrix()), columns));
    Tangent planted =
        stiefel.project(x, Fixtures.product(Fixtures.product(rows, plain.toMatrix()), columns));
    Frame y = stiefel.exp(planted);
    assertThat(Fixtures.gap(stiefel.log(x, y), planted)).isLessThan(1e-10);
    Geodesic geodesic = stiefel.connect(x, y);
    assertThat(geodesic.report().residual())
        .isCloseTo(Fixtures.miss(stiefel, geodesic), within(5e-14));
  }

  @Test
  void awkwardPairsAreJoinedUnderTheEuclideanMetric() {
    Stiefel stiefel = Fixtures.STIEFEL.withMetric(Metric.euclidean());
    for (Case known : Case.load("awkward")) {
      if (known.distance() != null) {
        Geodesic geodesic = known.connect(stiefel);
        assertThat(Fixtures.miss(stiefel, geodesic)).as(known.name()).isLessThan(1e-10);
        assertThat(geodesic.length())
            .as(known.name())
            .isBetween(known.distance() - 1e-8, Math.sqrt(2) * known.distance() + 1e-8);
      }
    }
  }

  @Test
  void farPairsUnderOtherMetricsAreReachedByTheShortestKnownGeodesic() {
    for (Case known : Case.load("metrics")) {
      Stiefel stiefel = Fixtures.STIEFEL.withMetric(known.metric());
      Geodesic geodesic = known.connect(stiefel);
      assertThat(Fixtures.miss(stiefel, geodesic)).as(known.name()).isLessThan(1e-10);
      assertThat(geodesic.length()).as(known.name()).isLessThanOrEqualTo(known.distance() + 1e-7);
    }
  }

  @Test
  void anAntipodeIsReachedOutsideItsSpanWhenTurningIsDear() {
    Frame x = Fixtures.STIEFEL.randomFrame(4, 2, 1);
    assertThat(Fixtures.STIEFEL.withMetric(Metric.beta(2)).distance(x, Fixtures.flip(x, 0, 1)))
        .isCloseTo(Math.PI * Math.sqrt(2), within(1e-9));
  }
}
