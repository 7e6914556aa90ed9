package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls that need no search neither wait for solves nor heed interrupts. */
class FormulasTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;

  /** Prepares its geodesics now, and calls every formula when it is asked. */
  private static Supplier<List<Object>> formulas(Stiefel stiefel, int n, int p) {
    Frame x = stiefel.randomFrame(n, p, 1);
    Tangent v = stiefel.randomTangent(x, 2).times(0.5);
    Frame y = stiefel.exp(v);
    Geodesic path = stiefel.connect(x, y);
    Interpolant curve = stiefel.statistics().piecewiseGeodesic(new double[] {0, 1}, List.of(x, y));
    return () ->
        List.of(
            stiefel.frame(x.matrix()),
            stiefel.nearestFrame(x.matrix().times(2)),
            stiefel.orthonormalityError(y.matrix()),
            stiefel.tangent(x, v.matrix()),
            stiefel.gradient(x, y.matrix()),
            stiefel.inner(v, v),
            stiefel.norm(v),
            stiefel.exp(v),
            stiefel.transport(v, v),
            stiefel.logDerivative(v, stiefel.expDerivative(v, v)),
            stiefel.inverseRetract(x, stiefel.retract(v, Retraction.QR), Retraction.QR),
            stiefel.align(x, y, Alignment.BASIS),
            stiefel.mismatch(x, y),
            stiefel.grassmannDistance(x, x),
            stiefel.randomTangent(stiefel.randomFrame(n, p, 3), 4),
            Mass.ofWeights(1, 2).order(),
            path.velocity(),
            path.velocityAt(0.3),
            curve.at(0.5));
  }

  @ParameterizedTest
  @CsvSource({"netlib,6,2", "netlib,9000,8", "ejml,128,8", "ojalgo,128,8"})
  void anInterruptedThreadGetsTheSameAnswersAndKeepsItsFlag(String backend, int n, int p) {
    Stiefel stiefel = STIEFEL.withBackend(backend).withThreads(1);
    List<Object> expected = formulas(stiefel, n, p).get();
    Supplier<List<Object>> formulas = formulas(stiefel, n, p);
    Thread.currentThread().interrupt();
    try {
      assertThat(formulas.get()).isEqualTo(expected);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void theyRunWhileSolvesHoldEveryCore() throws Exception {
    int cores = Runtime.getRuntime().availableProcessors();
    CountDownLatch inside = new CountDownLatch(cores);
    CountDownLatch release = new CountDownLatch(1);
    Stiefel stalling =
        Fixtures.watched(
            method -> {
              inside.countDown();
              release.await();
            });
    Supplier<List<Object>> formulas = formulas(STIEFEL, 128, 8);
    Frame x = STIEFEL.randomFrame(128, 8, 1);
    Frame y = STIEFEL.randomFrame(128, 8, 2);
    for (int i = 0; i < cores; i++) {
      new Thread(() -> stalling.distance(x, y)).start();
    }
    try {
      inside.await();
      assertThat(CompletableFuture.supplyAsync(formulas).get(20, TimeUnit.SECONDS)).hasSize(19);
    } finally {
      release.countDown();
    }
  }
}
