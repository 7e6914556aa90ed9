package org.stiefel4j.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;

/** The hardest pairs that the sweeps have met. */
class SweepTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "POD modes that move on every scale, 2, 2119",
    "a swap that leaves a span which barely moved, 2, 1555",
    "an antipode whose last digits need the aim, 0.1, 3053"
  })
  void aHardPairIsJoinedAndReportedTruly(String name, double beta, int seed) {
    assertThat(Sweep.run(IntStream.of(seed), Stiefel.create().withMetric(Metric.beta(beta))))
        .isTrue();
  }
}
