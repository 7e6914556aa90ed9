package org.stiefel4j;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Workers;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.MatrixBuffer;

/** The logarithms from a moving frame to fixed ones, each started from its last value. */
final class Spokes {
  /** The logarithms must be more accurate than the gradient that is summed from them. */
  private static final double MARGIN = 0.1;

  private static final double FINEST = 1e-12;

  private final Stiefel stiefel;
  private final List<Frame> frames;
  private final @Nullable Solution[] last;

  /** One logarithm, with its length. */
  record Spoke(MatrixBuffer velocity, double length) {}

  Spokes(Stiefel stiefel, List<Frame> frames) {
    this.stiefel =
        stiefel.withTolerance(
            Math.max(MARGIN * stiefel.tolerance(), Math.min(stiefel.tolerance(), FINEST)));
    this.frames = frames;
    last = new Solution[frames.size()];
  }

  /** Returns the logarithm of every frame. */
  List<Spoke> from(Frame hub) {
    return from(hub, IntStream.range(0, frames.size()).toArray());
  }

  /** Returns the logarithms of the frames with these indices. */
  List<Spoke> from(Frame hub, int[] indices) {
    Spoke[] spokes = new Spoke[indices.length];
    forEach(
        stiefel,
        hub,
        indices.length,
        task -> {
          int i = indices[task];
          try {
            Solution solution =
                stiefel
                    .logarithms()
                    .solve(stiefel.logarithms().pair(hub, frames.get(i)).withHint(last[i]));
            spokes[task] = new Spoke(solution.velocity(), solution.length());
            last[i] = solution;
          } catch (GeodesicException e) {
            throw e.about("Frame " + (i + 1) + " cannot be joined to the centre");
          }
        });
    return List.of(spokes);
  }

  /** Runs tasks on frames of one shape, on all cores. */
  static void forEach(Stiefel stiefel, Frame like, int count, IntConsumer task) {
    Workers.run(stiefel, (long) like.rows() * like.columns() * like.columns(), count, task);
  }

  /** Returns the weighted sum, added in order so that every run gives the same bits. */
  static MatrixBuffer sum(List<Spoke> spokes, double[] weights) {
    MatrixBuffer sum = spokes.get(0).velocity().copy().scale(weights[0]);
    for (int i = 1; i < weights.length; i++) {
      sum.add(weights[i], spokes.get(i).velocity());
    }
    return sum;
  }
}
