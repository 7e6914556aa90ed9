package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.Parallel;

class ManyAtOnceTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;

  @Test
  void aFailureBlamesTheSameFrameEachTime() {
    Frame x = STIEFEL.randomFrame(40, 40, 1);
    List<Frame> frames = new ArrayList<>(Fixtures.around(STIEFEL, x, 0.3, 30, 2));
    Stream.of(7, 8, 20).forEach(i -> frames.set(i, Fixtures.flip(frames.get(i), 0)));
    assertThat(
            IntStream.range(0, 10)
                .mapToObj(
                    run -> catchThrowable(() -> STIEFEL.statistics().mean(frames)).getMessage())
                .distinct())
        .singleElement()
        .asString()
        .contains("cannot be joined");
  }

  @Test
  void noWorkerOutlivesAFailedCall() {
    List<Frame> frames = Fixtures.around(STIEFEL, STIEFEL.randomFrame(200, 30, 1), 2, 40, 2);
    Thread caller = Thread.currentThread();
    CompletableFuture<Void> workerBusy = new CompletableFuture<>();
    AtomicInteger busy = new AtomicInteger();
    Progress failing =
        (done, total) -> {
          if (Thread.currentThread() == caller) {
            workerBusy.orTimeout(30, TimeUnit.SECONDS).join();
            throw new ArithmeticException("stop");
          }
          busy.incrementAndGet();
          workerBusy.complete(null);
          // Unlike a sleep, this pause outlasts an interrupt.
          new CompletableFuture<>().completeOnTimeout(null, 300, TimeUnit.MILLISECONDS).join();
          busy.decrementAndGet();
        };
    assertThatThrownBy(
            () -> STIEFEL.withThreads(2).statistics().withProgress(failing).pairwise(frames))
        .hasMessage("stop");
    assertThat(busy).hasValue(0);
  }

  @ParameterizedTest
  @MethodSource("org.stiefel4j.Fixtures#backends")
  void anInterruptCancelsALongSolveAndStaysSet(Stiefel backend) throws Exception {
    Stiefel stiefel = backend.withMetric(Metric.beta(2));
    Frame x = STIEFEL.randomFrame(300, 100, 1);
    Frame y = STIEFEL.randomFrame(300, 100, 2);
    FutureTask<Boolean> task =
        new FutureTask<>(
            () ->
                catchThrowable(() -> stiefel.log(x, y)) instanceof CancellationException
                    && Thread.interrupted());
    Thread thread = new Thread(task);
    thread.start();
    Thread.sleep(50);
    thread.interrupt();
    assertThat(task.get()).isTrue();
  }

  @Test
  void oneThreadMeansTheCallersAlone() {
    Set<Thread> seen = ConcurrentHashMap.newKeySet();
    Stiefel watched =
        Fixtures.watched(
            method -> {
              seen.add(Thread.currentThread());
              assertThat(!method.startsWith("multiply") || Parallel.threads() == 1).isTrue();
            });
    List<Frame> frames = Fixtures.around(STIEFEL, STIEFEL.randomFrame(600, 260, 1), 0.5, 3, 2);
    Matrix alone = watched.withThreads(1).statistics().pairwise(frames).matrix();
    assertThat(seen).containsExactly(Thread.currentThread());
    assertThat(alone.minus(STIEFEL.statistics().pairwise(frames).matrix()).norm())
        .isLessThan(1e-10);
  }

  @ParameterizedTest
  @MethodSource("org.stiefel4j.Fixtures#backends")
  void theThreadCountChangesNoBitOfPairwiseNorOfAnythingInPureJava(Stiefel stiefel) {
    List<Frame> frames = Fixtures.around(STIEFEL, STIEFEL.randomFrame(333, 67, 1), 1, 3, 2);
    Stiefel alone = stiefel.withThreads(1);
    Stiefel shared = stiefel.withThreads(3);
    assertThat(shared.statistics().pairwise(frames).matrix())
        .isEqualTo(alone.statistics().pairwise(frames).matrix());
    if (!stiefel.backend().isNative()) {
      assertThat(shared.log(frames.get(0), frames.get(1)))
          .isEqualTo(alone.log(frames.get(0), frames.get(1)));
    }
  }
}
