package org.stiefel4j;

import org.stiefel4j.internal.dense.Checks;

/** A way to interpolate, for {@link Interpolation#withScheme}. */
public enum Scheme {
  /** As {@link Statistics#piecewiseGeodesic}. */
  GEODESIC,

  /** As {@link Statistics#spline}. */
  SPLINE,

  /** As {@link Statistics#radialBasis}; the only one that takes several parameters. */
  RBF,

  /** As {@link Statistics#hermite}; the only one that takes velocities. */
  HERMITE;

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
