package org.stiefel4j.internal.statistics;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.minimize.Unsettled;
import org.stiefel4j.internal.samples.Coordinates;
import org.stiefel4j.internal.samples.ListedSamples;
import org.stiefel4j.internal.samples.LogSum;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Samples;
import org.stiefel4j.internal.samples.SearchPlan;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Lloyd's iteration with one Karcher step for each assignment, the best of a few k-means++ starts.
 *
 * @param first the first starting centre, or null to draw it
 */
public record KMeans(Samples samples, int k, @Nullable Matrix first) {
  private static final int STARTS = 8;

  /** Among very few frames each one holds its own centre near, so Lloyd's steps mend little. */
  private static final int STARTS_FOR_FEW = 32;

  private static final int FEW_FRAMES = 16;

  /** Candidates for each starting centre, of which the one that lowers the cost most is taken. */
  private static final int CANDIDATES = 3;

  /** Starts are compared at this gradient, and only the best goes on to the tolerance. */
  private static final double ROUGH = 0.01;

  /** A later start must be lower by this share of the cost, which is about its error. */
  private static final double SAME_COST = 1e-5;

  private static final int FIRST_CANDIDATES = 64;

  /**
   * A centre whose gradient is below this share of the goal is not moved, which keeps its bounds.
   */
  private static final double RESTING = 0.25;

  /** The limits on a step, as a multiple of the mean logarithm. */
  private static final double SHORTEST_STRIDE = 0.1;

  private static final double LONGEST_STRIDE = 4;

  /** Centres, with the weighted sum of squared distances to them. */
  public record Partition(List<Matrix> centers, double cost, long unproved) {}

  /** Tells the progress how many of how many starts are done. */
  public Partition run(long seed, BiConsumer<Integer, Integer> progress) {
    RandomGenerator random = Buffers.seeded(seed);
    Coordinates coordinates =
        k == samples.count() || first != null ? null : samples.coordinates(true);
    if (coordinates != null) {
      List<Matrix> found = new KMeans(coordinates.samples(), k, null).run(seed, progress).centers();
      List<Matrix> lifted = found.stream().map(coordinates::lift).filter(Objects::nonNull).toList();
      if (lifted.size() == k) {
        return lloyd(lifted, 0, space().tolerance(), random);
      }
    }
    List<Matrix> flat = flatStart(seed, progress);
    if (flat.size() == k) {
      return lloyd(flat, 1, space().tolerance(), random);
    }
    double rough = Math.max(ROUGH, space().tolerance());
    Partition best = null;
    int starts = samples.count() <= FEW_FRAMES ? STARTS_FOR_FEW : STARTS;
    for (int start = 0; start < starts; start++) {
      progress.accept(start, starts);
      Partition found = lloyd(startingCenters(random), 1, rough, random);
      best = best == null || found.cost() < best.cost() * (1 - SAME_COST) ? found : best;
    }
    Partition result = lloyd(requireNonNull(best).centers(), rough, space().tolerance(), random);
    progress.accept(starts, starts);
    return result;
  }

  /** Ranks the starts on the frames' sketch, if they have one; it may return too few centres. */
  private List<Matrix> flatStart(long seed, BiConsumer<Integer, Integer> progress) {
    if (first != null || !(samples instanceof ListedSamples listed) || listed.flat().isEmpty()) {
      return List.of();
    }
    Matrix like = listed.frames().get(0);
    ListedSamples sorted = listed.inOwnOrder();
    MatrixBuffer points = sorted.sketched().orElseThrow().points();
    double[] weights = Vectors.tabulate(points.rows(), sorted::weightOf);
    List<FlatLloyd> runs =
        Lists.tabulate(STARTS, start -> new FlatLloyd(space().algebra(), points, weights, k));
    IntFunction<Double> run =
        start -> runs.get(start).run(CANDIDATES, Buffers.seeded(STARTS * seed + start));
    List<Double> costs =
        space().map(like, STARTS, done -> progress.accept((int) done, STARTS), run);
    int best = firstLowest(Vectors.of(costs, cost -> cost), SAME_COST);
    List<int[]> cells =
        Lists.tabulate(Double.isNaN(costs.get(best)) ? 0 : k, runs.get(best)::members);
    List<Samples> some = Lists.map(Lists.filter(cells, own -> own.length > 0), sorted::subset);
    return Lists.map(some, cell -> cell.stepToMean(cell.some(1).get(0), Fidelity.after(1)));
  }

  private List<Matrix> startingCenters(RandomGenerator random) {
    List<Matrix> some = samples.leading(FIRST_CANDIDATES);
    List<Matrix> centers =
        new ArrayList<>(List.of(first != null ? first : some.get(random.nextInt(some.size()))));
    while (centers.size() < k) {
      List<Matrix> candidates = Lists.tabulate(CANDIDATES, attempt -> draw(centers, random));
      double[] costs =
          Vectors.of(candidates, one -> samples.cost(Lists.concat(centers, List.of(one))));
      centers.add(candidates.get(firstLowest(costs, 1e-9)));
    }
    return centers;
  }

  /** Returns the place of the least cost, where a later one must be lower by a share of it. */
  private static int firstLowest(double[] costs, double share) {
    return Vectors.firstBest(costs, (later, earlier) -> later < earlier * (1 - share));
  }

  private Matrix draw(List<Matrix> centers, RandomGenerator random) {
    Matrix drawn = samples.draw(centers, random.nextLong());
    if (drawn == null) {
      throw Checks.refusal(
          "There are only %s distinct frames for %s clusters.", Math.min(k - 1, centers.size()), k);
    }
    return drawn;
  }

  /**
   * Takes how steep the start is likely to be. Only the space's own tolerance ends in a full pass.
   */
  private Partition lloyd(List<Matrix> start, double likely, double goal, RandomGenerator random) {
    boolean last = goal <= space().tolerance();
    SearchPlan plan = samples.manifold().plan();
    int upsets = 0;
    double before = likely;
    List<Matrix> centers = new ArrayList<>(start);
    MatrixBuffer[] steps = new MatrixBuffer[k];
    double[] strides = new double[k];
    double[] weights = new double[k];
    for (int updates = 0; ; updates++) {
      boolean full = upsets >= Fidelity.MOST_UPSETS || (before <= goal && last);
      Fidelity fidelity = full ? Fidelity.FULL : plan.fidelity(Fidelity.after(before));
      List<LogSum> logSums = samples.logSums(centers, new Loss.Squares(), fidelity);
      List<Matrix> next = new ArrayList<>(centers);
      double steepest = 0;
      for (int c = 0; c < k; c++) {
        LogSum logSum = logSums.get(c);
        Matrix center = centers.get(c);
        if (logSum.weight == 0) {
          next.set(c, draw(centers, random));
          steepest = Double.POSITIVE_INFINITY;
        } else {
          MatrixBuffer step = logSum.sum(space(), center).scale(1 / logSum.weight);
          double gradientNorm = space().norm(center, step);
          // A sum of weights is rounded by their order, which must not decide.
          boolean kept = Math.abs(logSum.weight - weights[c]) <= 1e-12 * logSum.weight;
          strides[c] = kept ? stride(strides[c], steps[c], step) : 1;
          steps[c] = step;
          if (gradientNorm > RESTING * goal) {
            next.set(c, space().stepFrom(center, step.copy().scale(strides[c])));
          }
          steepest = Math.max(steepest, gradientNorm);
        }
        weights[c] = logSum.weight;
      }
      if (steepest <= goal && (fidelity.isFull() || !last)) {
        LogSum all = logSums.stream().reduce(LogSum::merge).orElseThrow();
        return new Partition(centers, all.squares, all.unproved);
      }
      if (updates == space().execution().maxIterations()) {
        throw new Unsettled("k-means", updates, steepest);
      }
      upsets += fidelity.isFull() ? 1 : 0;
      before = steepest;
      centers = next;
    }
  }

  /**
   * Returns the stride that would have cancelled the last step of a cluster, were the steps linear.
   */
  private static double stride(double stride, MatrixBuffer before, MatrixBuffer after) {
    double shrinkage = 1 - before.dot(after) / before.dot(before);
    return shrinkage > 0
        ? Math.max(SHORTEST_STRIDE, Math.min(LONGEST_STRIDE, stride / shrinkage))
        : 1;
  }

  private Space space() {
    return samples.space();
  }
}
