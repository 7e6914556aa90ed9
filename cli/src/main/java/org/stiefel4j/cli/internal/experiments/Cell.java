package org.stiefel4j.cli.internal.experiments;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Geodesic;
import org.stiefel4j.GeodesicException;
import org.stiefel4j.Report;
import org.stiefel4j.Stiefel;

/** One method on one backend and one pair: its geodesic and warm time, or why there is none. */
record Cell(
    @Nullable Geodesic geodesic, @Nullable Report report, double milliseconds, String status) {
  private static final long TIMING_NANOS = 150_000_000;

  static Cell measure(Stiefel stiefel, Trial trial, double timeLimit) {
    FutureTask<Geodesic> first = new FutureTask<>(() -> stiefel.connect(trial.x(), trial.y()));
    Thread thread = new Thread(first, "stiefel-compare");
    thread.start();
    try {
      Geodesic geodesic = first.get((long) (timeLimit * 1e9), TimeUnit.NANOSECONDS);
      return new Cell(geodesic, geodesic.report(), warmTime(stiefel, trial), "ok");
    } catch (TimeoutException e) {
      stop(thread);
      return new Cell(null, null, Double.NaN, "stopped at the time limit");
    } catch (ExecutionException e) {
      Throwable cause = requireNonNull(e.getCause());
      String reason =
          cause instanceof OutOfMemoryError
              ? "out of memory"
              : String.valueOf(cause.getMessage())
                  .replaceFirst("^The method \\S+ found no geodesic: ", "")
                  .replaceFirst("\\. [A-Z].*", "");
      return new Cell(
          null,
          cause instanceof GeodesicException failure ? failure.report() : null,
          Double.NaN,
          "failed: " + reason);
    } catch (InterruptedException e) {
      stop(thread);
      Thread.currentThread().interrupt();
      throw new CancellationException("The comparison was interrupted.");
    }
  }

  /** Waits for the thread too, or it would slow the next cell. */
  private static void stop(Thread thread) {
    thread.interrupt();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static double warmTime(Stiefel stiefel, Trial trial) {
    long best = Long.MAX_VALUE;
    for (long spent = 0; spent < TIMING_NANOS; ) {
      long start = System.nanoTime();
      stiefel.log(trial.x(), trial.y());
      long taken = System.nanoTime() - start;
      best = Math.min(best, taken);
      spent += taken + 1;
    }
    return (double) best / 1e6;
  }
}
