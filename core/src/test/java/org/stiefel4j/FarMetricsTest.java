package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Far pairs under other metrics, where the energy of paths has valleys. */
class FarMetricsTest {
  private static Stiefel under(double beta) {
    return Fixtures.STIEFEL.withMetric(Metric.beta(beta));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.01, 0.1})
  void anAntipodeIsReachedInsideItsSpanWhenTurningIsCheap(double beta) {
    Stiefel stiefel = under(beta);
    Frame x = stiefel.randomFrame(9, 4, 1);
    for (Frame y : Fixtures.around(stiefel, Fixtures.flip(x, 0, 1, 2, 3), 1e-8, 4, 2)) {
      Geodesic geodesic = stiefel.connect(x, y);
      assertThat(Fixtures.miss(stiefel, geodesic)).isLessThan(1e-10);
      assertThat(geodesic.length()).isCloseTo(2 * Math.PI * Math.sqrt(beta), within(2e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,2e-3", "2,5e-2", "0.5,2e-3", "0.5,5e-2"})
  void theResidualIsTheTrueMissWhenAColumnLeavesASpanThatBarelyMoved(double beta, double noise) {
    Stiefel stiefel = under(beta);
    for (int seed = 0; seed < 10; seed++) {
      Frame x = stiefel.randomFrame(10, 2, seed);
      Frame y = Fixtures.around(stiefel, Fixtures.flip(x, 0), noise, 1, seed + 100).get(0);
      Geodesic geodesic = stiefel.connect(x, y);
      assertThat(geodesic.report().residual())
          .isCloseTo(Fixtures.miss(stiefel, geodesic), within(5e-14));
    }
  }

  @Test
  void everyCapEndsInTheGeodesicOrAFailureWithinTheCap() {
    Stiefel stiefel = under(2);
    Frame x = stiefel.randomFrame(12, 5, 1);
    Frame y = Fixtures.around(stiefel, Fixtures.flip(x, 0, 3, 4), 1e-3, 1, 2).get(0);
    Geodesic unhurried = stiefel.connect(x, y);
    int failures = 0;
    for (int cap = 1; cap <= 4 * unhurried.report().iterations(); cap += 3) {
      try {
        Geodesic geodesic = stiefel.withMaxIterations(cap).connect(x, y);
        assertThat(geodesic.report().iterations()).isLessThanOrEqualTo(cap);
        assertThat(Fixtures.miss(stiefel, geodesic)).isLessThan(1e-10);
        assertThat(geodesic.length()).isCloseTo(unhurried.length(), within(1e-7));
      } catch (GeodesicException e) {
        assertThat(e.report().iterations()).isLessThanOrEqualTo(cap);
        failures++;
      }
    }
    assertThat(failures).isBetween(1, unhurried.report().iterations());
  }
}
