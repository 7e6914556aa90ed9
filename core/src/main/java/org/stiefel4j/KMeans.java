package org.stiefel4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.Checks;
import org.stiefel4j.linalg.Matrix;

/** Lloyd's iteration around Fréchet means, the best of a few k-means++ starts. */
final class KMeans {
  private static final int STARTS = 4;

  /** Candidates for each starting centre, of which the one that lowers the cost most is taken. */
  private static final int CANDIDATES = 3;

  private final Stiefel stiefel;
  private final List<Frame> frames;
  private final int k;

  KMeans(Stiefel stiefel, List<Frame> frames, int k) {
    this.stiefel = stiefel;
    this.frames = frames;
    this.k = Checks.between(k, 1, frames.size(), "The number of clusters");
  }

  Clustering run(long seed, Progress progress) {
    RandomGenerator random = Buffers.seeded(seed);
    List<Clustering> results = new ArrayList<>();
    for (int start = 0; start < STARTS; start++) {
      progress.update(start, STARTS);
      results.add(lloyd(startingCenters(random)));
    }
    progress.update(STARTS, STARTS);
    return Collections.min(results, Comparator.comparingDouble(Clustering::sumOfSquares));
  }

  private List<Frame> startingCenters(RandomGenerator random) {
    List<Frame> centers = new ArrayList<>(List.of(frames.get(random.nextInt(frames.size()))));
    double[] squares =
        squaresWith(
            centers.get(0),
            DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(frames.size()).toArray());
    while (centers.size() < k) {
      if (Arrays.stream(squares).allMatch(square -> square == 0)) {
        throw new IllegalArgumentException(
            "There are only " + centers.size() + " distinct frames for " + k + " clusters.");
      }
      Frame chosen = centers.get(0);
      double[] best = squares;
      for (int attempt = 0; attempt < CANDIDATES; attempt++) {
        Frame candidate = frames.get(draw(squares, random));
        double[] lowered = squaresWith(candidate, squares);
        if (attempt == 0 || Arrays.stream(lowered).sum() < Arrays.stream(best).sum()) {
          chosen = candidate;
          best = lowered;
        }
      }
      centers.add(chosen);
      squares = best;
    }
    return centers;
  }

  /** Returns the squared distances to the nearest centre, once this one is added. */
  private double[] squaresWith(Frame center, double[] squares) {
    Matrix distances = distancesTo(List.of(center));
    return IntStream.range(0, squares.length)
        .mapToDouble(i -> Math.min(squares[i], Math.pow(distances.get(i, 0), 2)))
        .toArray();
  }

  private static int draw(double[] weights, RandomGenerator random) {
    double rest = random.nextDouble() * Arrays.stream(weights).sum();
    int index = 0;
    for (int i = 0; i < weights.length && rest >= 0; i++) {
      index = weights[i] > 0 ? i : index;
      rest -= weights[i];
    }
    return index;
  }

  private Clustering lloyd(List<Frame> centers) {
    int[] previous = new int[frames.size()];
    Arrays.fill(previous, -1);
    for (int updates = 0; ; updates++) {
      Matrix distances = distancesTo(centers);
      int[] nearest = IntStream.range(0, frames.size()).map(i -> nearest(distances, i)).toArray();
      double[] own =
          IntStream.range(0, frames.size())
              .mapToDouble(i -> distances.get(i, nearest[i]))
              .toArray();
      if (Arrays.equals(nearest, previous)) {
        return new Clustering(centers, nearest, own);
      }
      double moved = 0;
      for (int c = 0; c < k; c++) {
        int cluster = c;
        double[] members =
            Arrays.stream(nearest).mapToDouble(index -> index == cluster ? 1 : 0).toArray();
        Frame center =
            Arrays.stream(members).sum() == 0
                ? takeFarthest(own)
                : new CenterSearch(stiefel, frames, members, false)
                    .run((done, total) -> {})
                    .frame();
        moved = Math.max(moved, center.matrix().minus(centers.set(c, center).matrix()).norm());
      }
      if (updates == stiefel.maxIterations()) {
        throw new ConvergenceException("k-means", updates, moved);
      }
      previous = nearest;
    }
  }

  /** Gives an empty cluster the frame that is served worst. */
  private Frame takeFarthest(double[] own) {
    int farthest = 0;
    for (int i = 1; i < own.length; i++) {
      farthest = own[i] > own[farthest] ? i : farthest;
    }
    own[farthest] = 0;
    return frames.get(farthest);
  }

  private static int nearest(Matrix distances, int row) {
    int best = 0;
    for (int c = 1; c < distances.columns(); c++) {
      best = distances.get(row, c) < distances.get(row, best) ? c : best;
    }
    return best;
  }

  private Matrix distancesTo(List<Frame> centers) {
    DistanceMatrix distances = stiefel.statistics().pairwise(frames, centers);
    for (DistanceMatrix.Failure failure : distances.failures()) {
      // Solving the pair again raises the failure with its report.
      new Spokes(stiefel, frames).from(centers.get(failure.column()), new int[] {failure.row()});
    }
    return distances.matrix();
  }
}
