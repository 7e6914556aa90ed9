package org.stiefel4j.internal.concurrent;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Parallel;

/**
 * Runs independent tasks in the one parallel loop, within the cap on threads, until the caller is
 * interrupted.
 */
public final class Workers {
  /** Multiplications in one product from which the libraries start threads of their own. */
  private static final long THREADED_PRODUCT = 1 << 18;

  private Workers() {}

  /** Runs tasks 0 to count − 1, whose largest product has about {@code productWork} terms. */
  public static void run(
      Backend backend, int threads, long productWork, int count, IntConsumer task) {
    boolean shared = threads > 1 && count > 1;
    try (var unused = shared && productWork >= THREADED_PRODUCT ? backend.limitThreads() : null;
        var unusedToo = Parallel.limit(threads)) {
      Parallel.forEach(
          count,
          i -> {
            Checks.notInterrupted();
            task.accept(i);
          });
    }
    Checks.notInterrupted();
  }

  /**
   * Runs a long call into a library, which cannot be stopped, so that an interrupt frees the caller
   * at once. The call then runs to its end unseen, and so it must write to nothing that is the
   * caller's.
   */
  public static <T> T abandonable(Supplier<T> call) {
    int threads = Parallel.threads();
    FutureTask<T> task =
        new FutureTask<>(
            () -> {
              try (var unused = Parallel.limit(threads)) {
                return call.get();
              }
            });
    Thread thread = new Thread(task, "stiefel4j-library");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The thread was interrupted.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
