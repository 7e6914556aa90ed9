package org.stiefel4j.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one loop that shares work among the cores, for kernels and for batches alike. The caller
 * always takes part, and helpers join only if they are free, so a call never waits in a queue and
 * never uses the common pool.
 */
public final class Parallel {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** Waking a thread takes about a third of this, and kernels come in quick succession. */
  private static final long LINGER_NANOS = 150_000;

  private static final ThreadLocal<@Nullable Integer> LIMIT = new ThreadLocal<>();
  private static final Queue<Job> OFFERED = new ConcurrentLinkedQueue<>();

  /** The helpers that all calls together may still wake, since more could only wait for a core. */
  private static final Semaphore ASLEEP = new Semaphore(CORES - 1);

  private static final AtomicInteger IDLE = new AtomicInteger();
  private static final ExecutorService HELPERS = daemons("stiefel4j-worker", 0);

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

  /** Runs the same parts on at most so many threads. */
  public static void inRanges(int length, int parts, int threads, Task task) {
    IntConsumer ranged =
        part ->
            task.run(
                part, (int) ((long) part * length / parts), (int) ((part + 1L) * length / parts));
    new Job(parts, threads, false, ranged).run();
  }

  /**
   * Runs tasks 0 to count − 1, and passes the caller's interrupt on to the helpers. No task is
   * running when this returns or throws, and of several failures the lowest task's is thrown.
   */
  public static void forEach(int count, IntConsumer task) {
    new Job(count, CORES, true, task).run();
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
      throw unwrapped(e);
    }
  }

  /**
   * Runs a long call into a library, which cannot be stopped, so that an interrupt frees the caller
   * at once. The call then runs to its end unseen, and so it must write to nothing that is the
   * caller's.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public static <T> T abandonable(Supplier<T> call) {
    int threads = threads();
    Callable<T> limited =
        () -> {
          try (var unused = limit(threads)) {
            return call.get();
          }
        };
    try {
      return STAND_INS.submit(limited).get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The thread was interrupted.");
    } catch (ExecutionException e) {
      throw unwrapped(e);
    }
  }

  private static RuntimeException unwrapped(Exception wrapper) {
    if (wrapper.getCause() instanceof Error error) {
      throw error;
    }
    return wrapper.getCause() instanceof RuntimeException cause
        ? cause
        : new IllegalStateException(wrapper);
  }

  /** Returns how many threads a kernel on this thread may use. */
  public static int threads() {
    Integer limit = LIMIT.get();
    return limit == null ? CORES : limit;
  }

  /**
   * Caps the threads of every loop that this thread starts, until the same thread closes the limit.
   */
  public static ThreadLimit limit(int threads) {
    Integer before = LIMIT.get();
    if (threads >= (before == null ? CORES : before)) {
      return () -> {};
    }
    LIMIT.set(threads);
    return () -> LIMIT.set(before);
  }

  private static void wakeHelpers(int wanted) {
    while (IDLE.get() < wanted && ASLEEP.tryAcquire()) {
      IDLE.incrementAndGet();
      try {
        HELPERS.execute(Parallel::help);
      } catch (RuntimeException | Error e) {
        IDLE.decrementAndGet();
        ASLEEP.release();
        throw e;
      }
    }
  }

  private static void help() {
    try (var unused = limit(1)) {
      for (long last = System.nanoTime();
          System.nanoTime() - last < LINGER_NANOS;
          Thread.onSpinWait()) {
        for (Job job : OFFERED) {
          if (job.join()) {
            IDLE.decrementAndGet();
            job.work(false);
            IDLE.incrementAndGet();
            job.leave();
            last = System.nanoTime();
          }
        }
      }
    } finally {
      IDLE.decrementAndGet();
      ASLEEP.release();
    }
  }

  private static final class Job {
    private final int count;
    private final int seats;
    private final boolean interruptible;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final List<Thread> helpers = new ArrayList<>();
    private volatile int seated;
    private int failedAt = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    Job(int count, int threads, boolean interruptible, IntConsumer task) {
      this.count = count;
      this.interruptible = interruptible;
      this.task = task;
      seats = Math.min(count, Math.min(threads, threads())) - 1;
    }

    void run() {
      if (seats <= 0) {
        for (int i = 0; i < count; i++) {
          task.accept(i);
        }
        return;
      }
      OFFERED.add(this);
      try (var unused = limit(1)) {
        work(true);
      } finally {
        OFFERED.remove(this);
        await();
      }
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
    }

    /** The caller looks for helpers before each task, since other calls may have freed some. */
    void work(boolean recruiting) {
      for (int i; next.get() < count && (i = next.getAndIncrement()) < count; ) {
        try {
          wakeHelpers(recruiting ? Math.min(seats - seated, count - 1 - i) : 0);
          task.accept(i);
        } catch (RuntimeException | Error e) {
          fail(i, e);
        }
      }
    }

    /** Tasks start in order, so every lower one has started, and is left to finish or fail. */
    private synchronized void fail(int index, Throwable cause) {
      next.set(count);
      if (index < failedAt) {
        failedAt = index;
        failure = cause;
      }
    }

    private boolean hasRoom() {
      return seated < seats && next.get() < count;
    }

    boolean join() {
      if (!hasRoom()) {
        return false;
      }
      synchronized (this) {
        boolean joined = hasRoom() && helpers.add(Thread.currentThread());
        seated = helpers.size();
        return joined;
      }
    }

    /** An interrupt that was meant for this job must not reach the helper's next. */
    synchronized void leave() {
      helpers.remove(Thread.currentThread());
      seated = helpers.size();
      Thread.interrupted();
      notifyAll();
    }

    private void await() {
      for (long start = System.nanoTime();
          seated > 0 && System.nanoTime() - start < LINGER_NANOS; ) {
        Thread.onSpinWait();
      }
      boolean interrupted = false;
      synchronized (this) {
        while (seated > 0) {
          try {
            wait();
          } catch (InterruptedException e) {
            interrupted = true;
            helpers.stream().filter(helper -> interruptible).forEach(Thread::interrupt);
          }
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
