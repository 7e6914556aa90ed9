package org.stiefel4j.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void eachIndexIsDoneOnceEvenOnAnInterruptedThread() {
    int[] visits = new int[1001];
    Thread.currentThread().interrupt();
    Parallel.inRanges(
        visits.length, 7, (part, from, to) -> IntStream.range(from, to).forEach(i -> visits[i]++));
    assertThat(Parallel.uninterruptibly(Thread::interrupted)).isFalse();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(visits).containsOnly(1);
  }

  @Test
  void theLowestFailureIsThrownOnceNoPartIsRunning() {
    AtomicInteger running = new AtomicInteger();
    assertThatThrownBy(
            () ->
                Parallel.inRanges(
                    8,
                    8,
                    (part, from, to) -> {
                      if (part == 2 || part == 5) {
                        throw new ArithmeticException("part " + part);
                      }
                      running.incrementAndGet();
                      LockSupport.parkNanos(20_000_000);
                      running.decrementAndGet();
                    }))
        .hasMessage("part 2");
    assertThat(running).hasValue(0);
  }

  @Test
  void aLimitThatIsClosedTwiceDoesNotLiftAnother() {
    ThreadLimits limits = new ThreadLimits();
    ThreadLimit first = limits.open();
    try (var unused = limits.open()) {
      first.close();
      first.close();
      assertThat(limits.threads()).isOne();
    }
    assertThat(limits.threads()).isEqualTo(Runtime.getRuntime().availableProcessors());
  }
}
