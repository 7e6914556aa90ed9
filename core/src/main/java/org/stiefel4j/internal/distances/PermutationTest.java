package org.stiefel4j.internal.distances;

import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Passes;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Anderson's (2001) pseudo-F ratio of squared distances, and how often shuffled groups reach it.
 */
public final class PermutationTest {
  /** Sums that differ by less than this share are equal, as those of equivalent groupings are. */
  private static final double TIE = 1e-10;

  private final int count;

  /** The squared distances below the diagonal, in an order that the caller's plays no part in. */
  private final double[][] squares;

  private final int[] groups;
  private final int[] sizes;
  private final double total;

  /** Takes each frame's group, counted from zero. */
  public PermutationTest(Matrix distances, int[] given) {
    count = given.length;
    double[] entries = Sharing.view(distances).data();
    float[] keys = new float[count];
    for (int i = 0; i < count; i++) {
      keys[i] = (float) Passes.dot(entries, entries, i * count, (i + 1) * count);
    }
    int[] order =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> keys[i]))
            .mapToInt(i -> i)
            .toArray();
    squares = new double[count][];
    Arrays.setAll(
        squares,
        i ->
            IntStream.range(0, i)
                .mapToDouble(j -> Math.pow(distances.get(order[i], order[j]), 2))
                .toArray());
    groups = Arrays.stream(order).map(i -> given[i]).toArray();
    sizes = new int[Arrays.stream(given).max().orElseThrow() + 1];
    Arrays.stream(given).forEach(group -> sizes[group]++);
    total = Arrays.stream(squares).flatMapToDouble(Arrays::stream).sum() / count;
  }

  private double within(int[] labels) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double own = 0;
      double[] row = squares[i];
      for (int j = 0; j < i; j++) {
        own += labels[j] == labels[i] ? row[j] : 0;
      }
      sum += own / sizes[labels[i]];
    }
    return sum;
  }

  /** Returns the share of the sum of squares that lies between the groups. */
  public double rSquared() {
    return total == 0 ? 0 : 1 - within(groups) / total;
  }

  public double statistic() {
    return rSquared() / (sizes.length - 1) / ((1 - rSquared()) / (count - sizes.length));
  }

  /** Counts the given grouping as one of the shuffles, so that the test is exact. */
  public double pValue(Space space, int permutations, long seed) {
    double limit = within(groups) + TIE * total;
    long first = Buffers.seeded(seed).nextLong();
    LongAdder reached = new LongAdder();
    Workers.run(
        space.algebra().backend(),
        space.execution().threads(),
        0,
        permutations,
        shuffle -> {
          int[] labels = groups.clone();
          Buffers.shuffle(labels, Buffers.seeded(first + shuffle));
          reached.add(within(labels) <= limit ? 1 : 0);
        });
    return (1.0 + (double) reached.sum()) / (1.0 + permutations);
  }
}
