package org.stiefel4j.benchmarks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Backends;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Many callers at once, on mixed shapes and every backend, among interrupts and garbage. Each
 * answer is compared with one that a single caller got.
 */
@Command(name = "soak", description = "Many callers at once, among interrupts and garbage.")
public final class Soak implements Callable<Integer> {
  private static final int FEWEST_ANSWERS = 50;

  private record KnownPair(Stiefel stiefel, Frame x, Frame y, Tangent velocity, double distance) {
    /** Finds the distance by one of two solves, or by formulas alone. */
    double measure(int way) {
      return switch (way) {
        case 0 -> stiefel.distance(x, y);
        case 1 -> stiefel.connect(x, y).length();
        default -> stiefel.norm(velocity) + stiefel.exp(velocity).matrix().minus(y.matrix()).norm();
      };
    }
  }

  private final List<KnownPair> jobs = new ArrayList<>();
  private final LongAdder right = new LongAdder();
  private final LongAdder cancelled = new LongAdder();
  private final Collection<String> faults = new ConcurrentLinkedQueue<>();

  @Parameters(index = "0", arity = "0..1", paramLabel = "SECONDS", defaultValue = "600")
  private long seconds;

  @Parameters(index = "1", arity = "0..1", paramLabel = "CALLERS", defaultValue = "200")
  private int count;

  @Option(names = "--virtual", description = "Call from virtual threads, on JDK 21 or later.")
  private boolean virtual;

  @Option(names = "--crowd", description = "Use one large shape, on the default backend alone.")
  private boolean crowd;

  private void prepare(List<Backend> backends, int[][] shapes) {
    for (Backend backend : backends) {
      Stiefel stiefel = Stiefel.create(backend);
      for (int[] shape : shapes) {
        Frame x = stiefel.randomFrame(shape[0], shape[1], 1);
        for (Frame y :
            List.of(
                stiefel.exp(stiefel.randomTangent(x, 2)),
                stiefel.randomFrame(shape[0], shape[1], 3))) {
          jobs.add(new KnownPair(stiefel, x, y, stiefel.log(x, y), stiefel.distance(x, y)));
        }
      }
    }
  }

  @Override
  public Integer call() throws InterruptedException, ReflectiveOperationException {
    if (crowd) {
      prepare(List.of(Backends.preferred()), new int[][] {{300, 60}});
    } else {
      prepare(Backends.available(), new int[][] {{3, 2}, {40, 12}, {64, 5}, {3000, 8}, {300, 60}});
    }
    long end = System.nanoTime() + seconds * 1_000_000_000L;
    ThreadFactory factory = virtual ? virtualThreads() : Thread::new;
    CountDownLatch go = new CountDownLatch(1);
    List<Thread> callers =
        IntStream.range(0, count)
            .mapToObj(seed -> factory.newThread(() -> keepCalling(go, seed, end)))
            .toList();
    callers.forEach(Thread::start);
    go.countDown();
    SplittableRandom random = new SplittableRandom(0);
    // A slow machine goes on until it has enough answers to judge by.
    while (System.nanoTime() < end || lacksAnswers(callers)) {
      Thread.sleep(20);
      callers.get(random.nextInt(callers.size())).interrupt();
      Timing.sink = new byte[random.nextInt(1 << 20)];
    }
    callers.forEach(Thread::interrupt);
    for (Thread caller : callers) {
      caller.join();
    }
    faults.stream().distinct().limit(10).forEach(System.out::println);
    System.out.println(right + " right, " + cancelled + " cancelled, " + faults.size() + " faults");
    return faults.isEmpty() && right.sum() > 0 ? 0 : 1;
  }

  private boolean lacksAnswers(List<Thread> callers) {
    return right.sum() < FEWEST_ANSWERS && callers.stream().anyMatch(Thread::isAlive);
  }

  private static ThreadFactory virtualThreads() throws ReflectiveOperationException {
    return (ThreadFactory)
        Class.forName("java.lang.Thread$Builder")
            .getMethod("factory")
            .invoke(Thread.class.getMethod("ofVirtual").invoke(null));
  }

  private void keepCalling(CountDownLatch go, int seed, long end) {
    SplittableRandom random = new SplittableRandom(seed);
    try {
      go.await();
    } catch (InterruptedException e) {
      cancelled.increment();
    }
    while (System.nanoTime() < end) {
      KnownPair job = jobs.get(random.nextInt(jobs.size()));
      try {
        double distance = job.measure(random.nextInt(3));
        if (Math.abs(distance - job.distance) < 1e-9) {
          right.increment();
        } else {
          faults.add(job + " gave " + distance);
        }
      } catch (CancellationException e) {
        cancelled.increment();
        if (!Thread.interrupted()) {
          faults.add(job + " lost the interrupt flag");
        }
      } catch (RuntimeException | OutOfMemoryError e) {
        faults.add(job + " threw " + e);
      }
    }
  }
}
