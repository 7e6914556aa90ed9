package org.stiefel4j.internal.statistics;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.log.Effort;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.samples.ListedSamples;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Bootstraps a mean by the means of random halves of the frames, which scatter around it as it does
 * around the truth. Drawing with replacement would too, but where the frames have more dimensions
 * than there are frames, its quantiles come out too large.
 */
public final class HalfSamples {
  /** A replicate is found to this share of the radius, which is far less than its noise. */
  private static final double ACCURACY = 0.01;

  private final ListedSamples samples;
  private final Space space;
  private final Matrix mean;
  private final int half;

  /** For each replicate, its distance from the mean and then each column's angle. */
  private final double[][] deviations;

  public HalfSamples(ListedSamples samples, Matrix mean, int replicates) {
    this.samples = samples;
    this.mean = mean;
    space = samples.space();
    half = (int) (samples.count() + 1) / 2;
    deviations = new double[replicates][];
  }

  public HalfSamples run(double variance, long seed, LongConsumer progress) {
    int[] order = samples.order();
    MatrixBuffer[] logs = new MatrixBuffer[order.length];
    space.forEach(mean, logs.length, i -> logs[i] = samples.log(mean, i).velocity());
    double goal = Math.max(space.tolerance(), ACCURACY * Math.sqrt(variance / order.length));
    long first = Buffers.seeded(seed).nextLong();
    AtomicLong done = new AtomicLong();
    space.forEach(
        mean,
        deviations.length,
        replicate -> {
          int[] drawn = order.clone();
          Buffers.shuffle(drawn, Buffers.seeded(first + replicate));
          deviations[replicate] =
              deviationOf(meanOf(Arrays.copyOf(drawn, half), logs, goal), variance);
          progress.accept(done.incrementAndGet());
        });
    return this;
  }

  /** The logarithms at the whole mean give the first step for nothing. */
  private Matrix meanOf(int[] drawn, MatrixBuffer[] logs, double goal) {
    ListedSamples some = samples.subset(drawn);
    MatrixBuffer step = MatrixBuffer.zeros(mean.rows(), mean.columns());
    for (int i = 0; i < drawn.length; i++) {
      step.add(some.weightOf(i), logs[drawn[i]]);
    }
    Matrix start = space.stepFrom(mean, space.tangent(mean, step));
    Fidelity first = new Fidelity(Math.min(0.01, goal / 4), Effort.QUICK);
    return CenterCost.descent(some, Loss.SQUARES, start, first, () -> {}).run(goal).frame();
  }

  private double[] deviationOf(Matrix replicate, double variance) {
    Solution log = space.log(mean, replicate);
    MatrixBuffer chord =
        Buffers.difference(Sharing.view(log.endFor(replicate)), Sharing.view(mean));
    MatrixBuffer squares = space.algebra().overlap(chord, chord);
    int width = space.field().width();
    DoubleStream angles =
        IntStream.range(0, mean.columns() / width)
            .mapToDouble(
                j ->
                    2
                        * Math.asin(
                            Math.min(
                                1, Math.sqrt(Math.max(0, squares.get(width * j, width * j))) / 2)));
    // The larger half of an odd number strays a little less than an even one.
    double count = (double) samples.count();
    double scale = Math.sqrt(half / (count - half) * (count - 1) / count);
    // As in Student's t, a mean that has strayed leaves less of the variance to be seen.
    double seen =
        Math.max(
            1 / count,
            1 - Math.pow(scale * log.length(), 2) / Math.max(Double.MIN_NORMAL, variance));
    return DoubleStream.concat(DoubleStream.of(log.length()), angles)
        .map(size -> scale * size / Math.sqrt(seen))
        .toArray();
  }

  /** Returns the quantile of the distance, and then that of each column's angle. */
  public double[] quantiles(double level) {
    int rank =
        Math.min(deviations.length, (int) Math.ceil(level * (deviations.length + 1) - 1e-9)) - 1;
    return IntStream.range(0, deviations[0].length)
        .mapToDouble(
            j ->
                Arrays.stream(deviations)
                    .mapToDouble(row -> row[j])
                    .sorted()
                    .toArray()[Math.max(0, rank)])
        .toArray();
  }
}
