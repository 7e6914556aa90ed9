package org.stiefel4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stiefel4j.internal.Buffers;

/** Intrinsic mean shift: each frame climbs a Gaussian density of the distances to a mode. */
final class MeanShift {
  /** These are in bandwidths. Beyond the reach a frame's weight is below 1e-13. */
  private static final double REACH = 8;

  private static final double SAME_MODE = 0.25;
  private static final double SETTLED = 1e-6;

  private final Stiefel stiefel;
  private final List<Frame> frames;
  private final double bandwidth;
  private final Spokes spokes;
  private final List<Frame> modes = new ArrayList<>();

  MeanShift(Stiefel stiefel, List<Frame> frames, double bandwidth) {
    this.stiefel = stiefel;
    this.frames = frames;
    this.bandwidth = bandwidth;
    spokes = new Spokes(stiefel, frames);
  }

  Clustering run(Progress progress) {
    int[] assignments = new int[frames.size()];
    double[] distances = new double[frames.size()];
    for (int i = 0; i < frames.size(); i++) {
      assignments[i] = climb(frames.get(i));
      distances[i] = stiefel.distance(modes.get(assignments[i]), frames.get(i));
      progress.update(i + 1, frames.size());
    }
    return new Clustering(modes, assignments, distances);
  }

  /** Returns the index of the mode that the frame leads to. */
  private int climb(Frame start) {
    Frame current = start;
    for (int updates = 0; ; updates++) {
      for (int mode = 0; mode < modes.size(); mode++) {
        if (mayBeWithin(SAME_MODE, current, modes.get(mode))
            && stiefel.distance(current, modes.get(mode)) < SAME_MODE * bandwidth) {
          return mode;
        }
      }
      Tangent shift = shift(current);
      double size = stiefel.norm(shift);
      if (size <= Math.max(SETTLED * bandwidth * Math.min(1, 1 / bandwidth), stiefel.tolerance())) {
        modes.add(current);
        return modes.size() - 1;
      }
      if (updates == stiefel.maxIterations()) {
        throw new ConvergenceException("Mean shift", updates, size);
      }
      current = stiefel.exp(shift);
    }
  }

  private Tangent shift(Frame current) {
    List<Spokes.Spoke> logs =
        spokes.from(
            current,
            IntStream.range(0, frames.size())
                .filter(i -> mayBeWithin(REACH, current, frames.get(i)))
                .toArray());
    double[] weights =
        logs.stream()
            .mapToDouble(log -> Math.exp(-Math.pow(log.length() / bandwidth, 2) / 2))
            .toArray();
    return new Tangent(current, Spokes.sum(logs, weights).scale(1 / Arrays.stream(weights).sum()));
  }

  /** Uses the chord, a lower bound that costs no logarithm. */
  private boolean mayBeWithin(double bandwidths, Frame a, Frame b) {
    return Math.sqrt(Math.min(1, stiefel.metric().beta()))
            * Buffers.difference(a.entries(), b.entries()).norm()
        <= bandwidths * bandwidth;
  }
}
