package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Sizes at which single precision, threaded passes and shifted evaluations come into play. */
class LargeFramesTest {
  /** A fork-join worker that waits inside a kernel may run another task on the same thread. */
  @Test
  void aSolveInsideAnotherLeavesItIntact() {
    Stiefel stiefel = Fixtures.STIEFEL;
    List<Frame> frames = Fixtures.around(stiefel, stiefel.randomFrame(40, 12, 1), 0.5, 3, 2);
    Backend interrupting =
        (Backend)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Backend.class},
                (proxy, method, arguments) -> {
                  stiefel.log(frames.get(0), frames.get(2));
                  return method.invoke(stiefel.backend(), arguments);
                });
    assertThat(stiefel.withBackend(interrupting).log(frames.get(0), frames.get(1)))
        .isEqualTo(stiefel.log(frames.get(0), frames.get(1)));
  }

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
    Tangent v = Fixtures.paperVelocity(Fixtures.STIEFEL, n, p, length, new Random(1));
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

  /** As with POD modes, the part outside the span has sizes from one down to rounding. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1})
  void aTallPairThatMovesOnEveryScaleIsReachedAsReported(double beta) {
    Stiefel stiefel = Fixtures.STIEFEL.withMetric(Metric.beta(beta));
    int p = 14;
    Frame x = stiefel.randomFrame(5000, p, 1);
    MatrixBuffer scales = MatrixBuffer.zeros(p, p);
    IntStream.range(0, p).forEach(j -> scales.set(j, j, Math.pow(10, -j)));
    Matrix graded = Fixtures.product(stiefel.randomTangent(x, 2).matrix(), scales.toMatrix());
    Matrix mixed = Fixtures.product(graded, stiefel.randomFrame(p, p, 3).matrix());
    Frame y = Fixtures.flip(stiefel.exp(stiefel.project(x, mixed)), 0, 5, 6);
    Geodesic geodesic = stiefel.connect(x, y);
    assertThat(geodesic.report().residual())
        .isLessThan(1e-10)
        .isCloseTo(Fixtures.miss(stiefel, geodesic), within(5e-13));
  }

  @Test
  void aFarDistanceReadsTheRowsOnce() {
    Stiefel stiefel = Fixtures.STIEFEL;
    AtomicInteger tall = new AtomicInteger();
    Backend counting =
        (Backend)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Backend.class},
                (proxy, method, arguments) -> {
                  if (arguments != null
                      && Arrays.stream(arguments)
                          .anyMatch(one -> one instanceof MatrixBuffer a && a.rows() == 500)) {
                    tall.incrementAndGet();
                  }
                  return method.invoke(stiefel.backend(), arguments);
                });
    Frame x = stiefel.randomFrame(500, 12, 1);
    assertThat(stiefel.withBackend(counting).distance(x, stiefel.randomFrame(500, 12, 2)))
        .isGreaterThan(5);
    assertThat(tall).hasValue(1);
  }
}
