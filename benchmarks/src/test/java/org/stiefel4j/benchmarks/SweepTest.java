package org.stiefel4j.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.ReadOptions;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine;

/** The hardest pairs that the sweeps have met. */
class SweepTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "pod-on-every-scale, 2",
    "swap-in-a-still-span, 2",
    "antipode, 0.1",
    "half-turns-a, 0.5",
    "half-turns-b, 0.5",
    "reordered-a, 5",
    "reordered-b, 5"
  })
  void aHardPairIsJoinedAndReportedTruly(String name, double beta) throws IOException {
    Stiefel stiefel = Stiefel.create().withMetric(Metric.beta(beta));
    List<Matrix> pair =
        MatrixFiles.readSet(
                Path.of("src/test/resources/pairs", name + ".npy"), ReadOptions.defaults())
            .matrices();
    assertThat(Sweep.holds(stiefel, stiefel.frame(pair.get(0)), stiefel.frame(pair.get(1))))
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "160 --complex",
        "160 --align blocks",
        "80 --complex --align blocks",
        "1 --from 1659 --align blocks",
        "1 --from 2188 --align blocks",
        "1 --from 1013 --complex",
        "1 --from 2395 --complex --align blocks",
        "1 netlib 1 --from 773 --complex"
      })
  void complexFramesAndBlocksHoldOnEveryKindOfPair(String arguments) {
    assertThat(new CommandLine(new Sweep()).execute(arguments.split(" "))).isZero();
  }

  @Test
  void theTestKeepsItsSizeAndTheBallItsCoverage() {
    assertThat(new CommandLine(new Inference()).execute("300", "3x3:none:0.5")).isZero();
  }
}
