package org.stiefel4j.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.ThreadLimit;

/** Spreads independent tasks over the cores, the caller's thread among them. */
public final class Workers {
  /** Multiplications in one product from which the libraries start threads of their own. */
  private static final long THREADED_PRODUCT = 1 << 18;

  private static final ExecutorService HELPERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "stiefel4j-worker");
            thread.setDaemon(true);
            return thread;
          });

  private Workers() {}

  /** Runs tasks 0 to count − 1, whose largest product has about {@code productWork} terms. */
  public static void run(Stiefel stiefel, long productWork, int count, IntConsumer task) {
    int threads = Math.min(count, stiefel.threads());
    ThreadLimit limit =
        threads > 1 && productWork >= THREADED_PRODUCT
            ? stiefel.backend().limitThreads()
            : () -> {};
    AtomicInteger next = new AtomicInteger();
    Runnable drain =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              Checks.notInterrupted();
              task.accept(i);
            }
          } finally {
            next.set(count);
          }
        };
    List<Future<?>> helpers = new ArrayList<>();
    try (limit) {
      for (int i = 1; i < threads; i++) {
        helpers.add(HELPERS.submit(drain));
      }
      drain.run();
      helpers.forEach(Workers::await);
    } finally {
      helpers.forEach(helper -> helper.cancel(true));
    }
  }

  private static void await(Future<?> helper) {
    try {
      helper.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      Checks.notInterrupted();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
