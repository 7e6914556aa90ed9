package org.stiefel4j.internal.distances;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.samples.Space;

/** The rearrangements of a test: within strata, and all of them if they are few. */
final class Shuffles {
  /**
   * Statistics that differ by less than this share are equal, as those of equivalent groupings are.
   */
  private static final double TIE = 1e-9;

  private final Space space;
  private final int size;
  private final List<int[]> strata;
  private final long first;
  private final boolean complete;
  private final int count;

  /** Takes each sample's stratum, counted from zero, and how many shuffles to draw. */
  Shuffles(Space space, int[] given, int wanted, long seed) {
    this.space = space;
    size = given.length;
    strata = Partitions.members(given);
    first = Buffers.seeded(seed).nextLong();
    double all =
        strata.stream()
            .flatMapToInt(one -> IntStream.rangeClosed(1, one.length))
            .asDoubleStream()
            .reduce(1, (a, b) -> a * b);
    complete = strata.size() > 1 && all <= wanted + 1.0;
    count = complete ? (int) all : wanted;
  }

  int count() {
    return count;
  }

  /** Returns the place that each sample takes its design from. */
  private int[] order(int shuffle) {
    int[] order = new int[size];
    RandomGenerator random = Buffers.seeded(first + shuffle);
    int digits = shuffle;
    for (int[] members : strata) {
      int[] moved = members.clone();
      for (int i = moved.length - 1; complete && i > 0; digits /= i-- + 1) {
        int kept = moved[i];
        moved[i] = moved[digits % (i + 1)];
        moved[digits % (i + 1)] = kept;
      }
      if (!complete) {
        Buffers.shuffle(moved, random);
      }
      for (int i = 0; i < moved.length; i++) {
        order[members[i]] = moved[i];
      }
    }
    return order;
  }

  /** Counts the given arrangement as one of the shuffles, so that the test is exact. */
  double pValue(double observed, ToDoubleFunction<int[]> statistic) {
    double limit = observed - TIE * Math.max(1, Math.min(1 / TIE, Math.abs(observed)));
    LongAdder reached = new LongAdder();
    Workers.run(
        space.algebra().backend(),
        space.execution().threads(),
        0,
        count,
        shuffle -> reached.add(statistic.applyAsDouble(order(shuffle)) < limit ? 0 : 1));
    return complete
        ? (double) reached.sum() / count
        : (1.0 + (double) reached.sum()) / (1.0 + count);
  }
}
