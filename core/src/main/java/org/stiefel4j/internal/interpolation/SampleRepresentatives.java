package org.stiefel4j.internal.interpolation;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The change from each sample to the representative that a fit has at that sample. A fit's
 * representative is continuous, so one change serves every point, even where another representative
 * of the sample is nearer.
 */
public final class SampleRepresentatives {
  private final IntFunction<MatrixBuffer> finder;
  private final Map<Integer, MatrixBuffer> changes = new ConcurrentHashMap<>();

  /** Takes the fit's value at the sample in each place. */
  public SampleRepresentatives(Space space, List<Matrix> frames, IntFunction<Matrix> fitted) {
    finder = place -> space.change(fitted.apply(place), frames.get(place));
  }

  public Contribution share(int place, double weight) {
    // A solve must not run under the map's lock.
    MatrixBuffer change = changes.get(place);
    if (change == null) {
      change = finder.apply(place);
      changes.put(place, change);
    }
    return new Contribution(place, weight, change);
  }
}
