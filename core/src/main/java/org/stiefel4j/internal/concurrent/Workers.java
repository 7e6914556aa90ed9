package org.stiefel4j.internal.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Parallel;

/** Spreads independent tasks over the cores, the caller's thread among them. */
public final class Workers {
  /** Multiplications in one product from which the libraries start threads of their own. */
  private static final long THREADED_PRODUCT = 1 << 18;

  private static final int CORES = Runtime.getRuntime().availableProcessors();
  private static final ExecutorService HELPERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(null, task, "stiefel4j-worker", 0, false);
            thread.setDaemon(true);
            return thread;
          });

  /** The helpers that all calls together may have, since more could only wait for a core. */
  private static final Semaphore FREE = new Semaphore(Math.max(1, CORES - 1));

  private final int count;
  private final IntConsumer task;
  private final AtomicInteger next = new AtomicInteger();
  private final Semaphore finished = new Semaphore(0);
  private final List<Thread> running = new ArrayList<>();
  private int failedAt = Integer.MAX_VALUE;
  private @Nullable Throwable failure;

  private Workers(int count, IntConsumer task) {
    this.count = count;
    this.task = task;
  }

  /**
   * Runs tasks 0 to count − 1, whose largest product has about {@code productWork} terms. No task
   * is running when this returns or throws, and of several failures the lowest task's is thrown.
   */
  public static void run(
      Backend backend, int threads, long productWork, int count, IntConsumer task) {
    Workers workers = new Workers(count, task);
    boolean shared = threads > 1 && count > 1;
    int helpers = 0;
    try (var unused = shared && productWork >= THREADED_PRODUCT ? backend.limitThreads() : null;
        var unusedToo = shared || threads == 1 ? Parallel.keepToCaller() : null) {
      try {
        while (helpers < Math.min(count, threads) - 1 && FREE.tryAcquire()) {
          workers.start();
          helpers++;
        }
      } finally {
        workers.drain();
        workers.await(helpers);
      }
    }
    workers.rethrow();
  }

  private void start() {
    try {
      HELPERS.execute(this::help);
    } catch (RuntimeException | Error e) {
      FREE.release();
      throw e;
    }
  }

  private void help() {
    try (var unused = Parallel.keepToCaller()) {
      synchronized (this) {
        running.add(Thread.currentThread());
      }
      drain();
    } finally {
      synchronized (this) {
        running.remove(Thread.currentThread());
      }
      FREE.release();
      finished.release();
    }
  }

  private void drain() {
    for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
      try {
        Checks.notInterrupted();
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

  private void await(int helpers) {
    try {
      finished.acquire(helpers);
    } catch (InterruptedException e) {
      synchronized (this) {
        running.forEach(Thread::interrupt);
      }
      finished.acquireUninterruptibly(helpers);
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void rethrow() {
    Checks.notInterrupted();
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
