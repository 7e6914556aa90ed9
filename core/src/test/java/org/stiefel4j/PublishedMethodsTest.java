package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedMethodsTest {
  static Stream<Stiefel> methods() {
    return Fixtures.backends()
        .flatMap(stiefel -> LogMethod.all().stream().skip(1).map(stiefel::withMethod));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void recoversPlantedVelocities(Stiefel stiefel) {
    List<Case> cases =
        Case.load("planted").stream()
            .filter(known -> known.distance() <= 1.5 && stiefel.method().supports(known.metric()))
            .toList();
    assertThat(cases)
        .isNotEmpty()
        .allSatisfy(
            known ->
                assertThat(
                        known
                            .connect(stiefel.withMetric(known.metric()))
                            .velocity()
                            .matrix()
                            .minus(known.v())
                            .norm())
                    .isLessThan(1e-7));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void givesATrueGeodesicOrAReportOnAwkwardPairs(Stiefel method) {
    Stiefel stiefel =
        method.method().supports(Metric.canonical())
            ? method
            : method.withMetric(Metric.euclidean());
    List<String> failed = new ArrayList<>();
    for (Case known : Case.load("awkward")) {
      try {
        Geodesic geodesic = known.connect(stiefel);

        assertThat(Fixtures.miss(stiefel, geodesic)).as(known.name()).isLessThan(1e-8);
        assertThat(geodesic.length())
            .as(known.name())
            .isGreaterThanOrEqualTo(known.distance() - 1e-7);
        if (geodesic.report().provedShortest() && stiefel.metric().equals(Metric.canonical())) {
          assertThat(geodesic.length()).as(known.name()).isCloseTo(known.distance(), within(1e-7));
        }
      } catch (GeodesicException e) {
        failed.add(known.name());
        assertThat(e.report().method()).isEqualTo(stiefel.method().name());
        assertThat(e.report().residual()).as(known.name()).isFinite();
        assertThat(e.isDisconnected()).as(known.name()).isEqualTo(known.distance() == null);
      }
    }
    // A shooting method has no first guess where the pair holds a half turn.
    String excused =
        stiefel.method().name().startsWith("zimmermann")
            ? "opposite"
            : "opposite|antipode|flipped|reflected|swapped|half turn";
    assertThat(failed).allMatch(Pattern.compile(excused).asPredicate());
  }

  @ParameterizedTest
  @CsvSource({
    "10,2,0.5,1e-3,100,7.77,0.5",
    "160,2,0.5,1e-3,100,6.86,0.5",
    "500,4,0.5,1e-3,50,5.28,0.5",
    "500,64,0.5,1e-3,3,3,0.5",
    "1000,20,0.5,1e-5,10,5.02,0.5",
    "1000,80,0.5,1e-5,2,4,0.5",
    "120,30,1,1e-10,10,19.6,2"
  })
  void ssafTakesThePapersIterations(
      int n, int p, double halfTurns, double tolerance, int runs, double paper, double allowed) {
    Stiefel stiefel = Fixtures.STIEFEL.withMethod(LogMethod.ssaf()).withTolerance(tolerance);
    Random random = new Random(1);
    double total = 0;
    for (int run = 0; run < runs; run++) {
      Tangent v = Fixtures.paperVelocity(stiefel, n, p, halfTurns * Math.PI, random);
      total += stiefel.connect(v.base(), stiefel.exp(v)).report().iterations() + 1;
    }
    assertThat(total / runs).isCloseTo(paper, within(allowed));
  }

  @ParameterizedTest
  @ValueSource(strings = {"newton", "nguyen", "leapfrog", "noakes-zhang", "auto"})
  void worksAcrossTheMetricFamily(String method) {
    Fixtures.metrics()
        .forEach(
            stiefel -> {
              Tangent v = stiefel.randomTangent(stiefel.randomFrame(9, 4, 1), 2).times(1.1);
              assertThat(
                      Fixtures.gap(
                          stiefel.withMethod(LogMethod.named(method)).log(v.base(), stiefel.exp(v)),
                          v))
                  .isLessThan(1e-8);
            });
  }

  @Test
  void refusesAMetricThatItDoesNotSupport() {
    Frame x = Fixtures.STIEFEL.randomFrame(5, 2, 1);
    assertThatThrownBy(() -> Fixtures.STIEFEL.withMethod(LogMethod.bryner()).distance(x, x))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("bryner", "euclidean", "canonical");
  }

  @Test
  void newtonRefusesAJacobianThatCannotFit() {
    Stiefel stiefel = Fixtures.STIEFEL.withMethod(LogMethod.newton());
    assertThatThrownBy(
            () ->
                stiefel.distance(
                    stiefel.randomFrame(400, 200, 1), stiefel.randomFrame(400, 200, 2)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("59900 unknowns");
  }

  @Test
  void everyMethodStopsAtTheCap() {
    for (LogMethod method : LogMethod.all()) {
      Stiefel stiefel =
          Fixtures.STIEFEL
              .withMethod(method)
              .withMaxIterations(2)
              .withMetric(
                  method.supports(Metric.canonical()) ? Metric.canonical() : Metric.euclidean());
      Tangent v = stiefel.randomTangent(stiefel.randomFrame(9, 4, 1), 2).times(2);
      GeodesicException failure =
          catchThrowableOfType(
              GeodesicException.class, () -> stiefel.log(v.base(), stiefel.exp(v)));
      assertThat(failure).hasMessageContaining("cap");
      assertThat(failure.report().history()).hasSize(2);
      assertThat(failure.report().residual()).isGreaterThan(1e-10);
    }
  }
}
