package org.stiefel4j.internal.log;

import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Tangents;
import org.stiefel4j.linalg.MatrixBuffer;

/** Lower bounds on the distance. A geodesic that meets one is a shortest one. */
public final class Bounds {
  /** Rounding by which a length may pass a bound that it equals. */
  private static final double MEETS = 1e-11;

  /** Nearer to a half turn than this, θ·cot θ magnifies rounding too much to prove anything. */
  private static final double WIDEST_ANGLE = Math.PI - 1e-2;

  private Bounds() {}

  /** Tells whether a geodesic is short enough to be shortest, allowing for the tolerance. */
  public static boolean isWithinInjectivityRadius(Pair pair, double length) {
    return length < injectivityRadius(pair.beta()) - 10 * pair.tolerance();
  }

  /**
   * Returns a length below which every geodesic is shortest, or zero if none is known.
   *
   * <p>Klingenberg's bound: half the shortest loop, min(√(2β), 1)·π, or π/√curvature, where the
   * curvature is at most max(1, (4 − 3β)/2) for β ≤ 1. It is √(4/5)·π for the canonical metric.
   */
  private static double injectivityRadius(double beta) {
    return beta > 1 ? 0 : Math.PI * Math.sqrt(Math.min(Math.min(2 * beta, 1), 2 / (4 - 3 * beta)));
  }

  /** Returns the better of the Grassmann distance and the arc over the chord. */
  public static double forPair(Pair pair) {
    double diameter = 2 * Math.sqrt(pair.p());
    // The arc is steep at antipodes, where a chord rounded upwards would overstate it.
    double arc = diameter * Math.asin(Math.min(1, pair.chord().norm() / diameter) * (1 - 1e-14));
    return Math.max(pair.span().grassmannDistance(), Math.sqrt(Math.min(1, pair.beta())) * arc);
  }

  /** Returns the best bound that a geodesic gives: its length, if it is proved shortest. */
  static double forGeodesic(Pair pair, MatrixBuffer velocity, double length) {
    if (isWithinInjectivityRadius(pair, length)) {
      return length;
    }
    double bound = pair.beta() == 0.5 ? byConvexity(pair, velocity, length) : 0;
    if (bound < length) {
      bound = Math.max(bound, forPair(pair));
    }
    return bound >= length * (1 - MEETS) ? length : bound;
  }

  /**
   * The squared length of a rotation's logarithm is convex in the rotation's entries. Its tangent
   * plane, minimised over all completions, depends only on the lower right block of θ·cot θ.
   */
  private static double byConvexity(Pair pair, MatrixBuffer velocity, double length) {
    Algebra algebra = pair.algebra();
    Planes planes = Planes.of(algebra, Tangents.generator(0.5, velocity));
    double[] angles = planes.angles();
    if (angles[angles.length - 1] > WIDEST_ANGLE) {
      return 0;
    }
    MatrixBuffer lower = planes.basis().block(pair.p(), 0, pair.r(), angles.length);
    MatrixBuffer block =
        algebra.spectralSum(lower, planes.map(angle -> angle == 0 ? 1 : angle / Math.tan(angle)));
    double gain = 0;
    double smallest = Double.POSITIVE_INFINITY;
    boolean odd = false;
    for (double value : algebra.backend().symmetricEigen(block).values()) {
      smallest = Math.min(smallest, Math.abs(value));
      if (value < 0) {
        gain -= 2 * value;
        odd = !odd;
      }
    }
    // A rotation can reverse only an even number of directions.
    gain -= odd ? 2 * smallest : 0;
    return gain <= 0 ? length : Math.sqrt(Math.max(0, length * length - gain));
  }
}
