package org.stiefel4j.internal.concurrent;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.Parallel;

/**
 * Runs independent tasks in the one parallel loop, within a cap on threads, until the caller is
 * interrupted.
 */
public record Workers(Backend backend, int threads) {
  /** Multiplications in one product from which the libraries start threads of their own. */
  private static final long THREADED_PRODUCT = 1 << 18;

  /** Work on the indices from one up to another. */
  public interface Run {
    void over(int from, int to);
  }

  /** Runs tasks 0 to count − 1, whose largest product has about {@code productWork} terms. */
  public void forEach(long productWork, int count, IntConsumer task) {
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

  /** Runs a task for runs of so many indices, and tells the progress how many indices are done. */
  public void inRuns(long productWork, int count, int length, LongConsumer progress, Run task) {
    AtomicLong done = new AtomicLong();
    IntConsumer ofRun =
        run -> {
          int end = (int) Math.min(count, (run + 1L) * length);
          task.over(run * length, end);
          progress.accept(done.addAndGet(end - run * length));
        };
    forEach(productWork, (int) ((count + (length - 1L)) / length), ofRun);
  }

  /** Returns zeros for so many matrices. The cores share the first touch of the memory. */
  public MatrixArray zeros(int count, int rows, int columns, boolean complex) {
    try (var unused = Parallel.limit(threads)) {
      return MatrixArray.zeros(count, rows, columns, complex);
    }
  }
}
