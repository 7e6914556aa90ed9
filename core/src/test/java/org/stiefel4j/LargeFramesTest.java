package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.internal.PaperPairs;

/** Sizes at which single precision, threaded passes and shifted evaluations come into play. */
class LargeFramesTest {
  @ParameterizedTest
  @CsvSource({
    "200,70,0.01",
    "200,70,0.5",
    "150,100,1.5",
    "400,130,6",
    "420,280,1.5",
    "700,280,0.05",
    "700,280,10",
    "20000,30,1.5"
  })
  void theToleranceIsMetAndTheReportIsTrue(int n, int p, double length) {
    Tangent v = PaperPairs.velocity(Fixtures.STIEFEL, n, p, length, new Random(1));
    Frame y = Fixtures.STIEFEL.exp(v);
    for (double tolerance : new double[] {1e-4, 1e-7, 1e-9, 1e-10, 1e-12}) {
      Stiefel stiefel = Fixtures.STIEFEL.withTolerance(tolerance);
      Geodesic geodesic = stiefel.connect(v.base(), y);
      assertThat(geodesic.report().provedShortest()).isTrue();
      assertThat(geodesic.report().residual())
          .isLessThan(tolerance)
          .isCloseTo(Fixtures.miss(stiefel, geodesic), within(2e-13));
      assertThat(geodesic.length())
          .isCloseTo(length, within(tolerance))
          .isEqualTo(stiefel.distance(v.base(), y));
      assertThat(stiefel.log(v.base(), y)).isEqualTo(geodesic.velocity());
    }
  }
}
