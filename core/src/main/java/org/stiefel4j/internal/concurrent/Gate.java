package org.stiefel4j.internal.concurrent;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.linalg.Parallel;

/**
 * Lets only as many computations run at once as fit in the heap, and only as many large solves as
 * there are cores. The rest wait before they have taken any memory. Formulas have a share of the
 * heap to themselves, so they never wait for a solve.
 */
public final class Gate {
  /** Solves on fewer entries do not queue behind larger ones. */
  private static final int SMALL_ENTRIES = 1 << 10;

  /** Work that needs less memory than a waiting thread's stack does is not counted. */
  private static final double UNCOUNTED_BYTES = 1 << 16;

  /** Work on so few entries may take less time than it would to pass the gate. */
  private static final int TINY_ENTRIES = 16;

  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** Each share of the heap is handed out in this many parts. */
  private static final int PARTS = 1 << 16;

  private static final Share LARGE_SOLVES = new Share(3, true);
  private static final Share SMALL_SOLVES = new Share(12, false);
  private static final Share FORMULAS = new Share(8, false);

  private static final ThreadLocal<@Nullable Boolean> INSIDE = new ThreadLocal<>();

  private record Share(Semaphore parts, double bytes) {
    Share(int divisor, boolean fair) {
      this(new Semaphore(PARTS, fair), (double) Runtime.getRuntime().maxMemory() / divisor);
    }

    /** Even the largest work leaves some parts over, for small work beside it. */
    int partsFor(double needed) {
      return needed < UNCOUNTED_BYTES
          ? 0
          : (int) Math.ceil(Math.min(0.875, needed / bytes) * PARTS);
    }
  }

  private Gate() {}

  /** Runs a solve on frames of one shape. An interrupt cancels it, even while it waits. */
  public static <T> T solve(int rows, int columns, int threads, Supplier<T> work) {
    Checks.notInterrupted();
    if ((long) rows * columns <= TINY_ENTRIES || INSIDE.get() != null) {
      return work.get();
    }
    // A far pair's workspace has some 250 p×p matrices, and a logarithm a few of the frame's size.
    double bytes = bytes(rows, columns, 250);
    Share share = isSmall(rows, columns) ? SMALL_SOLVES : LARGE_SOLVES;
    int parts = Math.max(share.partsFor(bytes), isSmall(rows, columns) ? 0 : PARTS / CORES);
    if (parts > 0) {
      try {
        share.parts.acquire(parts);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        Checks.notInterrupted();
      }
    }
    return inside(share, parts, rows, columns, threads, work);
  }

  /** Runs work that needs no search, such as the exponential. It takes no notice of interrupts. */
  public static <T> T formula(int rows, int columns, int threads, Supplier<T> work) {
    if ((long) rows * columns <= TINY_ENTRIES || INSIDE.get() != null) {
      return work.get();
    }
    // The exponential of order 2p holds some fifteen such matrices.
    int parts = FORMULAS.partsFor(bytes(rows, columns, 60));
    if (parts > 0) {
      FORMULAS.parts.acquireUninterruptibly(parts);
    }
    return inside(FORMULAS, parts, rows, columns, threads, work);
  }

  private static <T> T inside(
      Share share, int parts, int rows, int columns, int threads, Supplier<T> work) {
    try (var unused = isSmall(rows, columns) ? null : Parallel.limit(threads)) {
      INSIDE.set(true);
      return work.get();
    } finally {
      INSIDE.set(null);
      if (parts > 0) {
        share.parts.release(parts);
      }
    }
  }

  private static boolean isSmall(int rows, int columns) {
    return (long) rows * columns < SMALL_ENTRIES;
  }

  private static double bytes(int rows, int columns, double squares) {
    return 8.0 * columns * (squares * columns + 3.0 * rows);
  }
}
