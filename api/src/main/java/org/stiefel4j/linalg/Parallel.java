package org.stiefel4j.linalg;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares one kernel's work among the cores. The caller always takes part, and helpers join only if
 * they are free, so a call never waits in a queue and never uses the common pool.
 */
public final class Parallel {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** Waking a thread takes about a third of this, and kernels come in quick succession. */
  private static final long LINGER_NANOS = 150_000;

  private static final ThreadLocal<@Nullable Boolean> KEPT_TO_CALLER = new ThreadLocal<>();
  private static final AtomicReference<@Nullable Job> OFFERED = new AtomicReference<>();
  private static final AtomicInteger AWAKE = new AtomicInteger();
  private static final ExecutorService HELPERS = daemons("stiefel4j-kernel", 0);

  /** Four times the stack that OpenBLAS's threaded LU was seen to need; idle pages cost nothing. */
  private static final ExecutorService STAND_INS = daemons("stiefel4j-library", 64L << 20);

  /** The work on one part of a range of indices. */
  @FunctionalInterface
  public interface Task {
    /** Works on the part with this number, whose indices run from {@code from} up to {@code to}. */
    void run(int part, int from, int to);
  }

  private Parallel() {}

  private static ExecutorService daemons(String name, long stackBytes) {
    return Executors.newCachedThreadPool(
        task -> {
          Thread thread = new Thread(null, task, name, stackBytes, false);
          thread.setDaemon(true);
          return thread;
        });
  }

  /**
   * Splits the indices below a length into equal parts, and returns when all are done, even if the
   * thread is interrupted. The parts depend only on the arguments, so sums over them can be
   * repeated. An exception from a part is thrown here.
   */
  public static void inRanges(int length, int parts, Task task) {
    inRanges(length, parts, CORES, task);
  }

  /** Does the same with the same parts, which run in turn if only one thread is allowed. */
  public static void inRanges(int length, int parts, int threads, Task task) {
    Job job = new Job(length, parts, task);
    int helpers = Math.min(parts, Math.min(threads, threads())) - 1;
    boolean offered = helpers > 0 && OFFERED.compareAndSet(null, job);
    try {
      while (offered && AWAKE.get() < helpers) {
        AWAKE.incrementAndGet();
        HELPERS.execute(Parallel::help);
      }
    } finally {
      job.work();
      if (offered) {
        OFFERED.set(null);
      }
      job.await();
    }
  }

  /**
   * Runs a call into a library on a thread that has a deep stack and that no interrupt can reach,
   * and waits for it. The caller's flag stays as it is set. Libraries tend to abandon their workers
   * when interrupted, and those would go on writing to the caller's matrices.
   */
  public static <T> T uninterruptibly(Supplier<T> call) {
    try {
      return CompletableFuture.supplyAsync(call, STAND_INS).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Returns how many threads a kernel on this thread may use. */
  public static int threads() {
    return KEPT_TO_CALLER.get() == null ? CORES : 1;
  }

  /** Keeps the kernels that this thread calls on it, until the same thread closes the limit. */
  public static ThreadLimit keepToCaller() {
    Boolean before = KEPT_TO_CALLER.get();
    KEPT_TO_CALLER.set(true);
    return () -> KEPT_TO_CALLER.set(before);
  }

  private static void help() {
    try (var unused = keepToCaller()) {
      for (long last = System.nanoTime(); System.nanoTime() - last < LINGER_NANOS; ) {
        Job job = OFFERED.get();
        if (job != null && job.work()) {
          last = System.nanoTime();
        }
        Thread.onSpinWait();
      }
    } finally {
      AWAKE.decrementAndGet();
    }
  }

  private static final class Job {
    private final int length;
    private final int parts;
    private final Task task;
    private final AtomicInteger next = new AtomicInteger();
    private final Semaphore done = new Semaphore(0);
    private volatile @Nullable Throwable failure;

    Job(int length, int parts, Task task) {
      this.length = length;
      this.parts = parts;
      this.task = task;
    }

    /** Takes parts until none is left, and tells whether it took any. */
    boolean work() {
      boolean worked = false;
      for (int part; next.get() < parts && (part = next.getAndIncrement()) < parts; worked = true) {
        try {
          task.run(
              part, (int) ((long) part * length / parts), (int) ((part + 1L) * length / parts));
        } catch (RuntimeException | Error e) {
          failure = e;
        } finally {
          done.release();
        }
      }
      return worked;
    }

    void await() {
      long start = System.nanoTime();
      while (done.availablePermits() < parts && System.nanoTime() - start < LINGER_NANOS) {
        Thread.onSpinWait();
      }
      done.acquireUninterruptibly(parts);
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
    }
  }
}
