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
  private long kernelCalls;
  private @Nullable Geodesic geodesic;
  private @Nullable Geodesic tried;
  private @Nullable Throwable failure;
  private double seconds = Double.NaN;
  private double disagreement = Double.NaN;

  private Contender(Stiefel settings, Frame x, Frame y, Duration timeLimit) {
    this.settings = settings;
    LongAdder calls = new LongAdder();
    Backend counting = new CountingBackend(settings.backend(), calls, false).backend();
    try {
      long start = System.nanoTime();
      geodesic = within(timeLimit, settings.withBackend(counting), x, y);
      long first = System.nanoTime() - start;
      kernelCalls = calls.sum();
      // A run that is this long has warmed itself up.
      seconds = first > 3 * TIMING_NANOS ? (double) first / 1e9 : warmSeconds(settings, x, y);
      tried = within(timeLimit, settings.withBackend(Accuracy.onTrial(settings.backend())), x, y);
    } catch (CancellationException e) {
      throw e;
    } catch (TimeoutException | ExecutionException | RuntimeException e) {
      // The trial is an extra, whose failure leaves the timed run as it is.
      geodesic = Double.isNaN(seconds) ? null : geodesic;
      failure = geodesic == null ? requireNonNullElse(e.getCause(), e) : null;
    }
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
      Stiefel own = settings.withMethod(method);
      List<Contender> group =
          Lists.map(backends, backend -> new Contender(own.withBackend(backend), x, y, timeLimit));
      List<Geodesic> trials = group.stream().flatMap(one -> one.onTrial().stream()).toList();
      List<Matrix> velocities = Lists.map(trials, found -> found.velocity().dense().parts());
      for (Contender one : group) {
        if (one.tried != null && velocities.size() > 1) {
          one.disagreement = Accuracy.largestGap(one.tried.velocity().dense().parts(), velocities);
        }
      }
      all.addAll(group);
    }
    return List.copyOf(all);
  }

  private static Geodesic within(Duration timeLimit, Stiefel stiefel, Frame x, Frame y)
      throws TimeoutException, ExecutionException {
    FutureTask<Geodesic> task = new FutureTask<>(() -> stiefel.connect(x, y));
    Thread thread = new Thread(task, "stiefel4j-contender");
    thread.start();
    try {
      try {
        return task.get(TimeUnit.NANOSECONDS.convert(timeLimit), TimeUnit.NANOSECONDS);
      } finally {
        // A thread that ran on would slow the next one.
        thread.interrupt();
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The comparison was interrupted.");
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
    return kernelCalls;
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
