package org.stiefel4j.internal.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unjoined;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Frames of any shape. Each logarithm starts from the frame's last one. */
final class FrameSamples extends ListedSamples {
  /** A fixed limit, so that the order of summation does not depend on the threads. */
  private static final int MOST_PARTS = 64;

  private final Space fine;
  private final @Nullable Hint[] hints;

  /** The centres of the last call, with a lower bound on each frame's distance to each of them. */
  private List<Matrix> known = List.of();

  private double[][] floors = {};
  private boolean[][] exact = {};

  FrameSamples(Space space, List<Matrix> frames, int[] places, double[] weights) {
    super(space, frames, places, weights);
    fine = space.finer();
    hints = new Hint[frames.size()];
  }

  @Override
  public List<LogSum> pulls(List<Matrix> centers, Kernel kernel) {
    int[] cells = centers.size() == 1 ? new int[frames.size()] : cells(centers, false);
    MatrixBuffer[] logs = new MatrixBuffer[kernel.median() ? frames.size() : 0];
    int parts = Math.min(MOST_PARTS, frames.size());
    LogSum[][] sums = new LogSum[parts][centers.size()];
    space.forEach(
        frames.get(0),
        parts,
        part -> {
          Arrays.setAll(sums[part], c -> new LogSum(kernel));
          for (int i = part; i < frames.size(); i += parts) {
            Matrix center = centers.get(cells[i]);
            if (Double.isInfinite(kernel.reach())
                || space.floor(center, frames.get(i)) <= kernel.reach()) {
              MatrixBuffer log =
                  sums[part][cells[i]].add(weights[i], frames.get(i), log(center, i));
              if (kernel.median()) {
                logs[i] = log;
              }
            }
          }
        });
    for (int part = 1; part < parts; part++) {
      for (int c = 0; c < centers.size(); c++) {
        sums[0][c].merge(sums[part][c]);
      }
    }
    if (kernel.median()) {
      sums[0][0].hessian = medianHessian(centers.get(0), logs);
    }
    return List.of(sums[0]);
  }

  private Solution log(Matrix center, int i) {
    Solution log =
        blaming(
            i,
            () ->
                fine.log(
                    new Pair(center, frames.get(i)), hints[i], new Trace(space.maxIterations())));
    hints[i] = log.hint();
    return log;
  }

  private <T> T blaming(int i, Supplier<T> solve) {
    try {
      return solve.get();
    } catch (Unjoined e) {
      throw e.about("Frame " + (places[i] + 1) + " cannot be joined to the centre");
    }
  }

  /** Returns Σ (w/d)·(I − uuᵀ) over the directions u, which is the Hessian in a flat space. */
  private UnaryOperator<MatrixBuffer> medianHessian(Matrix center, MatrixBuffer[] logs) {
    double[] lengths = new double[logs.length];
    Arrays.setAll(lengths, i -> space.norm(center, logs[i]));
    return v -> {
      MatrixBuffer lowered = space.lowered(center, v);
      MatrixBuffer image = MatrixBuffer.zeros(v.rows(), v.columns());
      double strength = 0;
      for (int i = 0; i < logs.length; i++) {
        double pull = weights[i] * Kernel.MEDIAN.pullAt(lengths[i]);
        strength += pull;
        if (pull > 0) {
          image.add(-pull * logs[i].dot(lowered) / (lengths[i] * lengths[i]), logs[i]);
        }
      }
      return image.add(strength, v);
    };
  }

  @Override
  Nearest nearest(List<Matrix> centers) {
    int[] cells = cells(centers, true);
    double[] distances = new double[cells.length];
    Arrays.setAll(distances, i -> floors[cells[i]][i]);
    return new Nearest(cells, distances);
  }

  /** Measures only the distances that the triangle inequality leaves in doubt. */
  private int[] cells(List<Matrix> centers, boolean fresh) {
    follow(centers, fresh);
    int[] cells = new int[frames.size()];
    space.forEach(
        frames.get(0),
        cells.length,
        i -> {
          while (true) {
            int lowest = 0;
            for (int c = 1; c < centers.size(); c++) {
              lowest = floors[c][i] < floors[lowest][i] ? c : lowest;
            }
            cells[i] = lowest;
            if (exact[lowest][i]) {
              return;
            }
            Pair pair = new Pair(centers.get(lowest), frames.get(i));
            floors[lowest][i] = blaming(i, () -> space.length(pair));
            exact[lowest][i] = true;
          }
        });
    return cells;
  }

  /**
   * Carries the bounds over to centres that have moved, or forgets them if asked to start afresh.
   */
  @SuppressWarnings("ReferenceEquality")
  private void follow(List<Matrix> centers, boolean fresh) {
    floors = Arrays.copyOf(floors, centers.size());
    exact = Arrays.copyOf(exact, centers.size());
    for (int c = 0; c < centers.size(); c++) {
      if (c < known.size() && known.get(c) == centers.get(c)) {
        continue;
      }
      exact[c] = new boolean[frames.size()];
      if (fresh || c >= known.size()) {
        floors[c] = new double[frames.size()];
      } else {
        double moved = space.length(new Pair(known.get(c), centers.get(c)));
        double[] own = floors[c];
        Arrays.setAll(own, i -> own[i] - moved);
      }
    }
    known = List.copyOf(centers);
  }
}
