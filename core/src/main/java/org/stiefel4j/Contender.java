package org.stiefel4j;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Matrix;

/**
 * One method on one backend, run on one pair: its geodesic and warm time, or why there is none. Get
 * them from {@link #compare}.
 */
public final class Contender {
  private static final long TIMING_NANOS = 150_000_000;

  private final Stiefel settings;
  private final @Nullable Geodesic geodesic;
  private final @Nullable Throwable failure;
  private final double seconds;
  private double disagreement = Double.NaN;

  private Contender(
      Stiefel settings, @Nullable Geodesic geodesic, @Nullable Throwable failure, double seconds) {
    this.settings = settings;
    this.geodesic = geodesic;
    this.failure = failure;
    this.seconds = seconds;
  }

  /**
   * Runs each method on each backend in turn, with the other settings of the given instance. The
   * results are in that order. One that fails, or passes the time limit, does not lose the rest.
   *
   * @param settings the metric, alignment, tolerance and so on
   * @param methods the methods to try
   * @param backends the kernels to try, each once
   * @param x the frame to start from
   * @param y the frame to reach, of the same shape
   * @param timeLimit the most that one method may take on one backend
   * @throws CancellationException if the thread is interrupted
   */
  public static List<Contender> compare(
      Stiefel settings,
      List<LogMethod> methods,
      List<Backend> backends,
      Frame x,
      Frame y,
      Duration timeLimit) {
    List<Contender> all = new ArrayList<>();
    for (LogMethod method : methods) {
      List<Contender> group =
          backends.stream()
              .map(
                  backend -> run(settings.withMethod(method).withBackend(backend), x, y, timeLimit))
              .toList();
      List<Matrix> velocities =
          group.stream()
              .flatMap(one -> one.geodesic().stream())
              .map(found -> found.velocity().parts())
              .toList();
      for (Contender one : group) {
        if (one.geodesic != null && velocities.size() > 1) {
          one.disagreement = Accuracy.largestGap(one.geodesic.velocity().parts(), velocities);
        }
      }
      all.addAll(group);
    }
    return List.copyOf(all);
  }

  private static Contender run(Stiefel stiefel, Frame x, Frame y, Duration timeLimit) {
    FutureTask<Geodesic> first = new FutureTask<>(() -> stiefel.connect(x, y));
    Thread thread = new Thread(first, "stiefel4j-contender");
    thread.start();
    try {
      Geodesic geodesic = first.get(TimeUnit.NANOSECONDS.convert(timeLimit), TimeUnit.NANOSECONDS);
      return new Contender(stiefel, geodesic, null, warmSeconds(stiefel, x, y));
    } catch (TimeoutException e) {
      stop(thread);
      return new Contender(stiefel, null, e, Double.NaN);
    } catch (ExecutionException e) {
      return new Contender(stiefel, null, e.getCause(), Double.NaN);
    } catch (InterruptedException e) {
      stop(thread);
      Thread.currentThread().interrupt();
      throw new CancellationException("The comparison was interrupted.");
    }
  }

  /** Waits for the thread too, or it would slow the next one. */
  private static void stop(Thread thread) {
    thread.interrupt();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static double warmSeconds(Stiefel stiefel, Frame x, Frame y) {
    long best = Long.MAX_VALUE;
    for (long spent = 0; spent < TIMING_NANOS; ) {
      long start = System.nanoTime();
      stiefel.log(x, y);
      long taken = System.nanoTime() - start;
      best = Math.min(best, taken);
      spent += taken + 1;
    }
    return (double) best / 1e9;
  }

  /** Returns the instance that was run, with its method and backend. */
  public Stiefel settings() {
    return settings;
  }

  /** Returns the geodesic, if one was found in time. */
  public Optional<Geodesic> geodesic() {
    return Optional.ofNullable(geodesic);
  }

  /** Returns what was thrown instead; at the time limit, a {@link TimeoutException}. */
  public Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  /** Returns the best time of a warm {@link Stiefel#log}, or NaN after a failure. */
  public double seconds() {
    return seconds;
  }

  /**
   * Returns the largest Frobenius distance to the same method's velocity on another backend, or
   * NaN.
   */
  public double disagreement() {
    return disagreement;
  }
}
