package org.stiefel4j.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.log.Effort;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.minimize.Starts;
import org.stiefel4j.internal.samples.ListedSamples;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Bootstraps a mean by giving each weighted logarithm a random sign. To first order their sum is
 * the move to the mean of a random half of the frames, so all the replicates are a few products.
 * Each is divided by its own standard error, as in Student's t.
 *
 * <p>Curvature makes a mean move further than that sum. The exact means of a few halves measure by
 * how much. If those disagree, as where a half has another minimum, every replicate is an exact
 * one.
 */
public final class MeanBootstrap {
  /** With fewer frames, there are too few patterns of signs for a quantile. */
  private static final int LEAST_FRAMES = 5;

  /** An exact replicate is found to this share of the radius, which is far less than its noise. */
  private static final double ACCURACY = 0.02;

  /** So many exact halves measure the stretch, and the second where a mean may have rivals. */
  private static final int PILOT = 8;

  private static final int UNPROVED_PILOT = 40;

  /** The frames from which a half of such frames looks for other minima. */
  private static final int RIVALS = 4;

  /** The most that a half may miss the common stretch by, as a share of their typical move. */
  private static final double AGREEMENT = 0.5;

  /** Exact replicates are doubled, up to so many times, until the radius is known to this share. */
  private static final int MOST_DOUBLINGS = 4;

  private static final double PRECISION = 0.1;

  /** The entries of the sums that one product gives. */
  private static final int BATCH_ENTRIES = 1 << 20;

  private final ListedSamples samples;
  private final Space space;
  private final Matrix mean;
  private final boolean unproved;
  private final int count;

  /** The distance, and then each column's angle. */
  private final int measures;

  private final double[] weights;

  /** What turns each squared residual, once scaled, into its share of the mean's squared error. */
  private final double[] shares;

  /** The share of its variance that a frame keeps after it has pulled the mean. */
  private final double[] kept;

  /** A row for each frame: its logarithm, scaled to make up for that. */
  private final MatrixBuffer logs;

  /** Takes whether the mean lacks a proof that it is the least, and so may have rivals. */
  public MeanBootstrap(ListedSamples given, Matrix mean, boolean unproved) {
    this.unproved = unproved;
    samples = given.inOwnOrder();
    space = samples.space();
    this.mean = mean;
    count = (int) samples.count();
    measures = 1 + mean.columns() / space.field().width();
    weights = Vectors.tabulate(count, samples::weightOf);
    double squares = Vectors.dot(weights, weights);
    kept = Vectors.map(weights, w -> Math.max(1e-12, 1 - 2 * w + squares));
    shares = Vectors.tabulate(count, i -> weights[i] * weights[i] / kept[i]);
    logs = MatrixBuffer.zeros(count, mean.rows() * mean.columns());
    IntConsumer fill =
        i -> {
          MatrixBuffer log =
              given.log(mean, given.order()[i]).velocity().scale(1 / Math.sqrt(kept[i]));
          logs.setBlock(i, 0, Buffers.row(log.data()));
        };
    space.forEach(mean, count, fill);
  }

  /** Returns the radius at this level, and then each column's angle. */
  public double[] radii(double level, int replicates, long seed, LongConsumer progress) {
    double[] errors = new double[measures];
    double[] seen = new double[measures];
    for (int i = 0; i < count; i++) {
      double[] squares = products(row(logs, i), row(logs, i));
      for (int j = 0; j < measures; j++) {
        errors[j] += weights[i] * weights[i] * squares[j];
        seen[j] += shares[i] * squares[j];
      }
    }
    double error = Math.sqrt(errors[0]);
    // The pilot's halves are the same for every seed, so that no seed decides which way is taken.
    List<double[][]> pilot =
        space.map(mean, unproved ? UNPROVED_PILOT : PILOT, r -> half(r, error));
    double[] common = stretch(pilot);
    boolean exact = hasPatterns() && !agree(pilot, common[0]);
    LongFunction<double[]> stretches =
        own -> exact ? stretch(List.<double[][]>of(half(own, error))) : common;
    long first = Buffers.seeded(seed).nextLong();
    List<double[]> ratios = new ArrayList<>(ratios(first, replicates, seen, stretches, progress));
    for (int i = 0; exact && i < MOST_DOUBLINGS && !isPrecise(ratios, level); i++) {
      ratios.addAll(ratios(first + ratios.size(), ratios.size(), seen, stretches, done -> {}));
    }
    double[] radii = new double[measures];
    for (int j = 0; j < measures; j++) {
      double widest = j == 0 ? space.diameter(mean) : space.symmetry().widestAngle();
      radii[j] =
          errors[j] > 0 ? Math.min(widest, quantile(ratios, j, level) * Math.sqrt(errors[j])) : 0;
    }
    return radii;
  }

  /** Returns each replicate's move in each measure, over its standard error. */
  private List<double[]> ratios(
      long first,
      int replicates,
      double[] seen,
      LongFunction<double[]> stretches,
      LongConsumer progress) {
    double[][] ratios = new double[replicates][];
    int batch = Math.max(1, Math.min(64, BATCH_ENTRIES / Math.max(count, logs.columns())));
    Workers.Run task =
        (from, to) -> {
          studentize(first, from, to, seen, ratios);
          for (int r = from; r < to; r++) {
            Buffers.scaleColumns(Buffers.row(ratios[r]), stretches.apply(first + r));
          }
        };
    space.inRuns(mean, replicates, batch, progress, task);
    return List.of(ratios);
  }

  public static double quantile(List<double[]> ratios, int measure, double level) {
    int rank =
        Math.max(1, Math.min(ratios.size(), (int) Math.ceil(level * (ratios.size() + 1) - 1e-9)));
    return ratios.stream().mapToDouble(one -> one[measure]).sorted().toArray()[rank - 1];
  }

  /** Tells whether the radius changes little over two standard errors of its rank. */
  private static boolean isPrecise(List<double[]> ratios, double level) {
    double margin = 2 * Math.sqrt(level * (1 - level) / ratios.size());
    return quantile(ratios, 0, level + margin)
        <= (1 + 2 * PRECISION) * quantile(ratios, 0, level - margin);
  }

  private double[] signs(long seed) {
    RandomGenerator random = Buffers.seeded(seed);
    return Vectors.tabulate(count, i -> random.nextBoolean() ? 1 : -1);
  }

  /** Sets some replicates' ratios of their sum to its standard error. */
  private void studentize(long first, int from, int to, double[] seen, double[][] ratios) {
    if (!hasPatterns()) {
      IntStream.range(from, to).forEach(r -> ratios[r] = onALine(Buffers.seeded(first + r)));
      return;
    }
    MatrixBuffer signs = MatrixBuffer.zeros(to - from, count);
    for (int r = from; r < to; r++) {
      signs.setBlock(r - from, 0, Buffers.row(signs(first + r)));
    }
    MatrixBuffer sums = space.algebra().times(Buffers.scaleColumns(signs.copy(), weights), logs);
    MatrixBuffer pulls = space.algebra().times(Buffers.scaleColumns(signs, shares), logs);
    double total = Vectors.sum(shares);
    for (int r = from; r < to; r++) {
      MatrixBuffer sum = row(sums, r - from);
      double[] squares = products(sum, sum);
      double[] along = products(sum, row(pulls, r - from));
      ratios[r] = new double[measures];
      for (int j = 0; j < measures; j++) {
        double error = seen[j] - 2 * along[j] + total * squares[j];
        ratios[r][j] =
            Math.sqrt(
                Math.max(0, squares[j]) / Math.max(1e-12 * seen[j] + Double.MIN_NORMAL, error));
      }
    }
  }

  /** Draws the ratio of Gaussian numbers with these weights. In more dimensions it is smaller. */
  private double[] onALine(RandomGenerator random) {
    double[] draws = Buffers.gaussian(1, count, random).data();
    double middle = Vectors.dot(draws, weights);
    Arrays.setAll(draws, i -> (draws[i] - middle) * (draws[i] - middle));
    return Vectors.filled(measures, Math.abs(middle) / Math.sqrt(Vectors.dot(draws, shares)));
  }

  /** Tells whether there are enough patterns of signs. Frames of next to no weight add none. */
  private boolean hasPatterns() {
    return count >= LEAST_FRAMES && Vectors.dot(weights, weights) <= 0.5;
  }

  private static boolean agree(List<double[][]> halves, double stretch) {
    double typical =
        Math.sqrt(halves.stream().mapToDouble(one -> one[1][0]).average().orElseThrow());
    double[] misses =
        Vectors.of(halves, one -> Math.sqrt(one[1][0]) - stretch * Math.sqrt(one[0][0]));
    return Buffers.row(misses).maxAbs() <= AGREEMENT * typical + 1e-9;
  }

  /** Returns by how much each measure of some halves outruns its first order. */
  private double[] stretch(List<double[][]> halves) {
    return Vectors.tabulate(
        measures,
        j -> {
          double predicted = halves.stream().mapToDouble(one -> one[0][j]).sum();
          double exact = halves.stream().mapToDouble(one -> one[1][j]).sum();
          return predicted > space.tolerance() * space.tolerance()
              ? Math.sqrt(exact / predicted)
              : 1;
        });
  }

  /** Returns the squared measures of the move to one half's mean: to first order, and exactly. */
  private double[][] half(long seed, double error) {
    double[] signs = signs(seed);
    int[] drawn = Vectors.where(count, i -> signs[i] == signs[0]);
    ListedSamples some = samples.subset(drawn);
    MatrixBuffer step = Buffers.shaped(mean);
    for (int i = 0; i < drawn.length; i++) {
      step.add(some.weightOf(i) * Math.sqrt(kept[drawn[i]]), row(logs, drawn[i]));
    }
    double goal = Math.max(space.tolerance(), ACCURACY * error);
    Fidelity rough = new Fidelity(Math.min(0.01, goal / 4), Effort.QUICK);
    Matrix start = space.stepFrom(mean, space.tangent(mean, step));
    Starts<CenterCost.Point> starts =
        new Starts<>(
            (found, known) ->
                space.lowerBound(found.frame(), known.frame()) < error
                    && found.cost() >= known.cost());
    starts.add(() -> CenterCost.descent(some, new Loss.Squares(), start, rough, () -> {}));
    // A half may have a lower minimum elsewhere, which a search from its own frames finds.
    for (Matrix rival :
        unproved ? space.symmetry().restarts(some, some.some(RIVALS), RIVALS) : List.<Matrix>of()) {
      starts.add(() -> CenterCost.descent(some, new Loss.Squares(), rival, rough, () -> {}));
    }
    Matrix end = starts.best().run(goal).frame();
    MatrixBuffer move = space.velocity(new Pair(mean, end));
    return new double[][] {products(step, step), products(move, move)};
  }

  private MatrixBuffer row(MatrixBuffer table, int i) {
    return Buffers.shaped(mean, Buffers.rowOf(table, i));
  }

  /** Returns the inner product of two tangents under the metric, and then that of each column. */
  private double[] products(MatrixBuffer u, MatrixBuffer v) {
    double[] each = Buffers.columnDots(u, space.algebra().weighted(v));
    int width = space.field().width();
    return Vectors.tabulate(
        measures, j -> j == 0 ? space.inner(mean, u, v) : each[width * (j - 1)]);
  }
}
