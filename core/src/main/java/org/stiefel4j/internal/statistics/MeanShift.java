package org.stiefel4j.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.stiefel4j.internal.log.Effort;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.samples.Coordinates;
import org.stiefel4j.internal.samples.Fidelity;
import org.stiefel4j.internal.samples.Kernel;
import org.stiefel4j.internal.samples.ListedSamples;
import org.stiefel4j.internal.samples.LogSum;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Intrinsic mean shift: each frame climbs a Gaussian density of the distances to a mode. */
public final class MeanShift {
  /** These are in bandwidths. */
  private static final double SAME_MODE = 0.25;

  private static final double SETTLED = 1e-6;

  /** Coordinates blur distances of about 1e-7, so a narrower kernel is not used on them. */
  private static final double FINEST_IN_COORDINATES = 1e-4;

  private final Space space;
  private final ListedSamples samples;
  private final Kernel kernel;
  private final List<Matrix> modes = new ArrayList<>();

  /** The modes, and which of them each frame leads to. */
  public record Modes(List<Matrix> modes, ListedSamples.Nearest members, long unproved) {}

  public MeanShift(ListedSamples samples, double bandwidth) {
    this.samples = samples;
    space = samples.space();
    kernel = new Kernel(false, bandwidth);
  }

  /** Tells the progress how many frames are done. */
  public Modes run(LongConsumer progress) {
    int[] cells = cellsInCoordinates(progress).orElseGet(() -> cells(progress));
    double[] distances = new double[cells.length];
    LongAdder unproved = new LongAdder();
    space.forEach(
        modes.get(0),
        cells.length,
        i -> {
          Measure measure = space.measure(new Pair(modes.get(cells[i]), samples.frames().get(i)));
          distances[i] = measure.length();
          unproved.add(measure.provedShortest() ? 0 : 1);
        });
    return new Modes(modes, new ListedSamples.Nearest(cells, distances), unproved.sum());
  }

  private int[] cells(LongConsumer progress) {
    int[] cells = new int[samples.frames().size()];
    int done = 0;
    for (int i : samples.order()) {
      cells[i] = climb(samples.frames().get(i), kernel.bandwidth());
      progress.accept(++done);
    }
    return cells;
  }

  /** Climbs in few rows, and takes each mode's last steps on the frames themselves. */
  private Optional<int[]> cellsInCoordinates(LongConsumer progress) {
    Coordinates coordinates =
        kernel.bandwidth() < FINEST_IN_COORDINATES ? null : samples.coordinates(true);
    if (coordinates == null) {
      return Optional.empty();
    }
    MeanShift small = new MeanShift(coordinates.samples(), kernel.bandwidth());
    int[] cells = small.cells(progress);
    int[] numbers = new int[small.modes.size()];
    for (int mode = 0; mode < numbers.length; mode++) {
      Matrix lifted = coordinates.lift(small.modes.get(mode));
      if (lifted == null) {
        modes.clear();
        return Optional.empty();
      }
      numbers[mode] = climb(lifted, 0);
    }
    return Optional.of(Arrays.stream(cells).map(cell -> numbers[cell]).toArray());
  }

  /** Returns the index of the mode that the frame leads to, given how far it is likely to be. */
  private int climb(Matrix start, double likely) {
    samples.forget();
    boolean full = samples.isExact() || likely == 0;
    double bandwidth = kernel.bandwidth();
    Matrix current = start;
    double last = Double.POSITIVE_INFINITY;
    for (int updates = 0; ; updates++) {
      for (int mode = 0; mode < modes.size(); mode++) {
        if (space.floor(current, modes.get(mode)) < SAME_MODE * bandwidth
            && space.length(new Pair(current, modes.get(mode))) < SAME_MODE * bandwidth) {
          return mode;
        }
      }
      // The last digits come from full passes, and the way there from rough ones.
      full |= last <= Math.max(space.tolerance(), SETTLED * Math.min(bandwidth, 1));
      Fidelity rough =
          new Fidelity(Fidelity.after(Math.min(likely, last)).tolerance(), Effort.FULL);
      LogSum pull = samples.pull(current, kernel, full ? Fidelity.FULL : rough);
      MatrixBuffer shift = pull.sum(space, current).scale(1 / pull.strength);
      double size = space.norm(current, shift);
      // Going on to the tolerance, while the steps still shrink, makes a mode independent of its
      // start.
      boolean stalled = size >= last || updates == space.maxIterations();
      if (full
          && (size <= space.tolerance() || (stalled && size <= SETTLED * Math.min(bandwidth, 1)))) {
        modes.add(current);
        return modes.size() - 1;
      }
      last = size;
      if (updates == space.maxIterations()) {
        throw new Unsettled("Mean shift", updates, size);
      }
      current = space.exp(current, shift);
    }
  }
}
