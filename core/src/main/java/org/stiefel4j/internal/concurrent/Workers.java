package org.stiefel4j.internal.concurrent;

import java.util.function.IntConsumer;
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
}
