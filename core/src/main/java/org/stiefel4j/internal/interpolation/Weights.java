package org.stiefel4j.internal.interpolation;

import org.jspecify.annotations.Nullable;

/** The weights by which numbers at some sites are interpolated. */
sealed interface Weights permits Polyharmonic, Kriging {
  /** Returns each site's weight at a point. */
  double[] weights(double[] point);

  /** Returns the derivatives of those in one coordinate. */
  double[] slopes(double[] point, int axis);

  /**
   * Returns the weights by which the other sites predict one, or null if that needs a fit of their
   * own.
   */
  double @Nullable [] weightsWithout(int site);
}
