package org.stiefel4j.internal.statistics;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Lloyd's iteration with one Karcher step for each assignment, the best of a few k-means++ starts.
 */
public final class KMeans {
  private static final int STARTS = 8;

  /** Candidates for each starting centre, of which the one that lowers the cost most is taken. */
  private static final int CANDIDATES = 3;

  /** Starts are compared at this gradient, and only the best goes on to the tolerance. */
  private static final double ROUGH = 1e-3;

  private static final double LONGEST_STRIDE = 4;

  private final Space space;
  private final Samples samples;
  private final int k;

  /** Centres, with the weighted sum of squared distances to them. */
  public record Partition(List<Matrix> centers, double cost, long unproved) {}

  public KMeans(Space space, Samples samples, int k) {
    this.space = space;
    this.samples = samples;
    this.k = k;
  }

  /**
   * Tells the progress how many of how many starts are done, and returns centres in standard form.
   */
  public Partition run(long seed, BiConsumer<Integer, Integer> progress) {
    RandomGenerator random = Buffers.seeded(seed);
    Partition best = null;
    for (int start = 0; start < STARTS; start++) {
      progress.accept(start, STARTS);
      Partition found = lloyd(startingCenters(random), Math.max(ROUGH, space.tolerance()), random);
      best = best == null || found.cost() < best.cost() * (1 - 1e-7) ? found : best;
    }
    Partition result = lloyd(requireNonNull(best).centers(), space.tolerance(), random);
    progress.accept(STARTS, STARTS);
    return new Partition(
        result.centers().stream().map(this::standard).toList(), result.cost(), result.unproved());
  }

  private Matrix standard(Matrix frame) {
    return space.symmetry().standardForm(space.algebra(), frame);
  }

  private List<Matrix> startingCenters(RandomGenerator random) {
    List<Matrix> some = samples.leading(64);
    List<Matrix> centers =
        new ArrayList<>(List.of(standard(some.get(random.nextInt(some.size())))));
    while (centers.size() < k) {
      List<Matrix> candidates = new ArrayList<>();
      for (int attempt = 0; attempt < CANDIDATES; attempt++) {
        candidates.add(draw(centers, random));
      }
      List<Matrix> best = centers;
      double least = Double.POSITIVE_INFINITY;
      for (Matrix candidate : candidates) {
        List<Matrix> more = new ArrayList<>(centers);
        more.add(candidate);
        double cost = samples.cost(more);
        best = cost < least * (1 - 1e-9) ? more : best;
        least = Math.min(least, cost);
      }
      centers = best;
    }
    return centers;
  }

  private Matrix draw(List<Matrix> centers, RandomGenerator random) {
    Matrix drawn = samples.draw(centers, random.nextLong());
    if (drawn == null) {
      throw new IllegalArgumentException(
          "There are only "
              + Math.min(k - 1, centers.size())
              + " distinct frames for "
              + k
              + " clusters.");
    }
    return standard(drawn);
  }

  private Partition lloyd(List<Matrix> start, double goal, RandomGenerator random) {
    List<Matrix> centers = new ArrayList<>(start);
    MatrixBuffer[] steps = new MatrixBuffer[k];
    double[] strides = new double[k];
    double[] weights = new double[k];
    for (int updates = 0; ; updates++) {
      List<LogSum> pulls = samples.pulls(centers, Kernel.MEAN);
      List<Matrix> next = new ArrayList<>(centers);
      double steepest = 0;
      for (int c = 0; c < k; c++) {
        LogSum pull = pulls.get(c);
        Matrix center = centers.get(c);
        if (pull.weight == 0) {
          next.set(c, draw(centers, random));
          steepest = Double.POSITIVE_INFINITY;
        } else {
          MatrixBuffer step = space.project(center, pull.sum(center).scale(1 / pull.weight));
          double slope = space.norm(center, step);
          strides[c] = pull.weight == weights[c] ? stride(strides[c], steps[c], step) : 1;
          steps[c] = step;
          next.set(c, slope > goal / 4 ? space.exp(center, step.copy().scale(strides[c])) : center);
          steepest = Math.max(steepest, slope);
        }
        weights[c] = pull.weight;
      }
      if (steepest <= goal) {
        return new Partition(
            centers,
            pulls.stream().mapToDouble(pull -> pull.squares).sum(),
            pulls.stream().mapToLong(pull -> pull.unproved).sum());
      }
      if (updates == space.maxIterations()) {
        throw new Unsettled("k-means", updates, steepest);
      }
      centers = next;
    }
  }

  /**
   * Returns the stride that would have cancelled the last step of a cluster, were the steps linear.
   */
  private static double stride(double stride, MatrixBuffer before, MatrixBuffer after) {
    double shrinkage = 1 - before.dot(after) / before.dot(before);
    return shrinkage > 0 ? Math.max(0.1, Math.min(LONGEST_STRIDE, stride / shrinkage)) : 1;
  }
}
