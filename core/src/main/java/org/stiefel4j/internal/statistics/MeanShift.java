package org.stiefel4j.internal.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Intrinsic mean shift: each frame climbs a Gaussian density of the distances to a mode. */
public final class MeanShift {
  /** These are in bandwidths. */
  private static final double SAME_MODE = 0.25;

  private static final double SETTLED = 1e-6;

  private final Space space;
  private final ListedSamples samples;
  private final Kernel kernel;
  private final List<Matrix> modes = new ArrayList<>();

  /** The modes in standard form, and which of them each frame leads to. */
  public record Modes(List<Matrix> modes, ListedSamples.Nearest members, long unproved) {}

  public MeanShift(Space space, ListedSamples samples, double bandwidth) {
    this.space = space;
    this.samples = samples;
    kernel = new Kernel(false, bandwidth);
  }

  /** Tells the progress how many frames are done. */
  public Modes run(LongConsumer progress) {
    int count = samples.frames.size();
    ListedSamples.Nearest members = new ListedSamples.Nearest(new int[count], new double[count]);
    long unproved = 0;
    for (int i = 0; i < count; i++) {
      Matrix frame = samples.frames.get(i);
      members.cells()[i] = climb(frame);
      Measure measure = space.measure(new Pair(modes.get(members.cells()[i]), frame));
      members.distances()[i] = measure.length();
      unproved += measure.provedShortest() ? 0 : 1;
      progress.accept(i + 1);
    }
    return new Modes(modes, samples.inGivenOrder(members), unproved);
  }

  /** Returns the index of the mode that the frame leads to. */
  private int climb(Matrix start) {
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
      LogSum pull = samples.pull(current, kernel);
      MatrixBuffer shift = pull.sum(current).scale(1 / pull.strength);
      double size = space.norm(current, shift);
      // Going on to the tolerance, while the steps still shrink, makes a mode independent of its
      // start.
      boolean stalled = size >= last || updates == space.maxIterations();
      last = size;
      if (size <= space.tolerance() || (stalled && size <= SETTLED * Math.min(bandwidth, 1))) {
        modes.add(space.symmetry().standardForm(space.algebra(), current));
        return modes.size() - 1;
      }
      if (updates == space.maxIterations()) {
        throw new Unsettled("Mean shift", updates, size);
      }
      current = space.exp(current, shift);
    }
  }
}
