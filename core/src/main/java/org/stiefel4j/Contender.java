package org.stiefel4j;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.CountingBackend;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/**
 * One method on one backend, run on one pair: its geodesic and warm time, or why there is none. Get
 * them from {@link #compare}.
 */
public final class Contender {
  private static final long TIMING_NANOS = 20_000_000;

  private final Stiefel settings;
  private final @Nullable Geodesic geodesic;
  private final @Nullable Throwable failure;
  private final double seconds;
  private double disagreement = Double.NaN;
  private final LongAdder kernelCalls = new LongAdder();
  private @Nullable Geodesic tried;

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
          Lists.map(
              backends,
              backend -> run(settings.withMethod(method).withBackend(backend), x, y, timeLimit));
      List<Matrix> velocities =
          group.stream()
              .flatMap(one -> one.onTrial().stream())
              .map(found -> found.velocity().dense().parts())
              .toList();
      for (Contender one : group) {
        if (one.tried != null && velocities.size() > 1) {
          one.disagreement = Accuracy.largestGap(one.tried.velocity().dense().parts(), velocities);
        }
      }
      all.addAll(group);
    }
    return List.copyOf(all);
  }

  private static Contender run(Stiefel stiefel, Frame x, Frame y, Duration timeLimit) {
    try {
      LongAdder calls = new LongAdder();
      long start = System.nanoTime();
      Backend counting = new CountingBackend(stiefel.backend(), calls, false).backend();
      Geodesic geodesic = within(timeLimit, stiefel.withBackend(counting), x, y);
      long first = System.nanoTime() - start;
      // A run that is this long has warmed itself up.
      double seconds = first > 3 * TIMING_NANOS ? (double) first / 1e9 : warmSeconds(stiefel, x, y);
      Contender found = new Contender(stiefel, geodesic, null, seconds);
      found.kernelCalls.add(calls.sum());
      found.tried =
          tried(stiefel.withBackend(Accuracy.onTrial(stiefel.backend())), x, y, timeLimit);
      return found;
    } catch (TimeoutException | ExecutionException e) {
      return new Contender(stiefel, null, requireNonNullElse(e.getCause(), e), Double.NaN);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return new Contender(stiefel, null, e, Double.NaN);
    }
  }

  private static @Nullable Geodesic tried(Stiefel stiefel, Frame x, Frame y, Duration timeLimit) {
    try {
      return within(timeLimit, stiefel, x, y);
    } catch (TimeoutException | ExecutionException e) {
      return null;
    }
  }

  private static Geodesic within(Duration timeLimit, Stiefel stiefel, Frame x, Frame y)
      throws TimeoutException, ExecutionException {
    FutureTask<Geodesic> task = new FutureTask<>(() -> stiefel.connect(x, y));
    Thread thread = new Thread(task, "stiefel4j-contender");
    thread.start();
    try {
      return task.get(TimeUnit.NANOSECONDS.convert(timeLimit), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      stop(thread);
      throw e;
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

  /**
   * Returns the geodesic of a second run, in which the backend got every kernel, unless that
   * failed. {@link Accuracy#error} measures it.
   */
  public Optional<Geodesic> onTrial() {
    return Optional.ofNullable(tried);
  }

  /**
   * Returns how often the timed run called the backend. If never, its choice made no difference.
   */
  public long kernelCalls() {
    return kernelCalls.sum();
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
   * Returns the largest Frobenius distance from its velocity {@link #onTrial} to the same method's
   * on another backend, or NaN.
   */
  public double disagreement() {
    return disagreement;
  }
}
