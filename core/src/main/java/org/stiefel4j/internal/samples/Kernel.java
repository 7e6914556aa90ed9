package org.stiefel4j.internal.samples;

import java.io.Serializable;

/**
 * How the pull of a frame depends on its distance: not at all for a mean, as its reciprocal for a
 * median, or as a Gaussian.
 *
 * @param bandwidth the Gaussian's standard deviation, or infinity
 */
public record Kernel(boolean median, double bandwidth) implements Serializable {
  public static final Kernel MEAN = new Kernel(false, Double.POSITIVE_INFINITY);
  public static final Kernel MEDIAN = new Kernel(true, Double.POSITIVE_INFINITY);

  /** A frame this close is at the centre, and its direction is noise. */
  public static final double COINCIDENT = 1e-13;

  /** Returns the distance beyond which a frame's pull is below 1e-13. */
  double reach() {
    return 8 * bandwidth;
  }

  double pullAt(double distance) {
    if (median) {
      return distance > COINCIDENT ? 1 / distance : 0;
    }
    return bandwidth == Double.POSITIVE_INFINITY
        ? 1
        : Math.exp(-distance * distance / (2 * bandwidth * bandwidth));
  }
}
