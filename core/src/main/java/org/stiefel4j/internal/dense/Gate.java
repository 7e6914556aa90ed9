package org.stiefel4j.internal.dense;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.Parallel;

/**
 * Lets only as many large computations run at once as there are cores, and as fit in the heap. The
 * rest wait before they have taken any memory, which more of them at once would only hold for
 * longer.
 */
public final class Gate {
  /** Smaller frames need less memory than a waiting thread's stack does. */
  private static final int SMALL_ENTRIES = 1 << 10;

  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final Semaphore PLACES = new Semaphore(CORES, true);

  /** Solves that run side by side may take a third of the heap. */
  private static final double BYTES_FOR_A_PLACE =
      (double) Runtime.getRuntime().maxMemory() / 3 / CORES;

  /**
   * Small computations seldom have to wait, but a native library has room for only so many callers.
   */
  private static final Semaphore SMALL_PLACES =
      new Semaphore(Math.max(16, Runtime.getRuntime().availableProcessors()));

  private static final ThreadLocal<@Nullable Boolean> INSIDE = new ThreadLocal<>();

  private Gate() {}

  /** Runs work on matrices of the given one's size, with its kernels on one thread if asked. */
  public static <T> T pass(Matrix like, int threads, Supplier<T> work) {
    Checks.notInterrupted();
    if (INSIDE.get() != null) {
      return work.get();
    }
    boolean small = (long) like.rows() * like.columns() < SMALL_ENTRIES;
    Semaphore places = small ? SMALL_PLACES : PLACES;
    int needed = small ? 1 : placesFor(like);
    try {
      places.acquire(needed);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      Checks.notInterrupted();
    }
    try (var unused = threads == 1 && !small ? Parallel.keepToCaller() : null) {
      INSIDE.set(true);
      return work.get();
    } finally {
      INSIDE.set(null);
      places.release(needed);
    }
  }

  /**
   * A far pair's workspace has some 250 p×p matrices, and a logarithm a few of the frame's size.
   */
  private static int placesFor(Matrix like) {
    double bytes = 8.0 * like.columns() * (250.0 * like.columns() + 3.0 * like.rows());
    return (int) Math.min(CORES, Math.ceil(bytes / BYTES_FOR_A_PLACE));
  }
}
