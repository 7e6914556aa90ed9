package org.stiefel4j;

import org.stiefel4j.internal.dense.Checks;

/** A way to interpolate, for {@link Interpolation#withScheme}. */
public enum Scheme {
  /** As {@link Statistics#piecewiseGeodesic}. */
  GEODESIC,

  /** As {@link Statistics#spline}. */
  SPLINE,

  /** As {@link Statistics#radialBasis}; it takes several parameters. */
  RBF,

  /** As {@link Statistics#hermite}; the only one that takes velocities. */
  HERMITE,

  /**
   * Radial functions around each sample in a chart of its own, joined smoothly. It takes several
   * parameters, and samples that spread too far for one chart.
   */
  LOCAL,
  /**
   * A Gaussian process in the tangent space at the mean. It takes several parameters, and is the
   * only scheme that estimates its {@link Interpolant#error error} and can {@link
   * Interpolant#suggest suggest} samples.
   */
  KRIGING;

  boolean takesSeveral() {
    return this == RBF || this == LOCAL || this == KRIGING;
  }

  /**
   * Returns the scheme with this name, in either case.
   *
   * @param name its name, in either case
   * @throws IllegalArgumentException if there is none
   */
  public static Scheme named(String name) {
    return Checks.named(values(), name, "scheme");
  }
}
