package org.stiefel4j.internal.log;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Reduction;
import org.stiefel4j.internal.geometry.SkewSchur;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.linalg.MatrixBuffer;

/** Lower bounds on the distance. A geodesic that meets one is a shortest one. */
public final class Bounds {
  /** Rounding by which a length may pass a bound that it equals. */
  private static final double MEETS = 1e-11;

  private Bounds() {}

  /** Tells whether a geodesic is short enough to be shortest, allowing for the tolerance. */
  public static boolean isWithinInjectivityRadius(double beta, double tolerance, double length) {
    return length < injectivityRadius(beta) - 10 * tolerance;
  }

  /**
   * Returns a length below which every geodesic is shortest, or zero if none is known.
   *
   * <p>Klingenberg's bound: half the shortest loop, min(√(2β), 1)·π, or π/√curvature, where the
   * curvature is at most max(1, (4 − 3β)/2, 1/(4β)) for β ≤ 1. The loop is shorter wherever the
   * last term is the largest. The radius is √(4/5)·π for the canonical metric.
   */
  public static double injectivityRadius(double beta) {
    return beta > 1 ? 0 : Math.PI * Math.sqrt(Math.min(Math.min(2 * beta, 1), 2 / (4 - 3 * beta)));
  }

  /** Returns the better of the Grassmann distance and the arc over the chord. */
  public static double forPair(double beta, Reduction reduction) {
    MatrixBuffer chord = reduction.coordinates().copy().addToDiagonal(-1);
    double diameter = 2 * Math.sqrt(chord.columns());
    // The arc is steep at antipodes, where a chord rounded upwards would overstate it.
    double arc = diameter * Math.asin(Math.min(1, chord.norm() / diameter) * (1 - 1e-14));
    return Math.max(reduction.grassmannDistance(), Math.sqrt(Math.min(1, beta)) * arc);
  }

  /** Turns a bound on the canonical distance into one under the metric β. */
  public static double fromCanonical(double beta, double canonical) {
    return Math.sqrt(Math.min(1, 2 * beta)) * canonical;
  }

  /** Tells whether a length is no more than a bound, rounding aside. */
  public static boolean meets(double length, double bound) {
    return bound >= length * (1 - MEETS);
  }

  /**
   * Returns the best bound on the distance to the point that a geodesic reaches: its length, if it
   * is proved shortest.
   */
  public static double forGeodesic(Request request, Reduction reduction, MatrixBuffer velocity) {
    double beta = request.beta();
    double length = Tangents.length(beta, velocity);
    if (isWithinInjectivityRadius(beta, request.tolerance(), length)) {
      return length;
    }
    double fall = greatestFall(request, velocity);
    double bound = fall <= 0 ? length : Math.sqrt(Math.max(0, length * length - fall));
    if (bound < length) {
      bound = Math.max(bound, forPair(beta, reduction));
    }
    return meets(length, bound) ? length : bound;
  }

  /**
   * Bounds how much less than its squared length the squared distance can be. The geodesic is the
   * canonical one with generator [2βΩ −Kᵀ; K 0], twisted by exp((1 − 2β)Ω). For β ≥ 1/2 no path can
   * gain more than that canonical geodesic can; for β < 1/2 the twist can change too.
   */
  private static double greatestFall(Request request, MatrixBuffer velocity) {
    Algebra algebra = request.algebra();
    double beta = request.beta();
    int p = velocity.columns();
    MatrixBuffer generator = Tangents.generator(beta, velocity);
    if (beta > 0.5
        && isWithinInjectivityRadius(0.5, request.tolerance(), generator.norm() / Math.sqrt(2))) {
      return 0;
    }
    SkewSchur planes = SkewSchur.of(algebra, generator);
    Convexity convexity = new Convexity(algebra, planes, p);
    if (beta >= 0.5) {
      return convexity.proves(0) ? 0 : convexity.greatestFall();
    }
    SkewSchur twist = SkewSchur.of(algebra, Buffers.top(velocity).scale(1 - 2 * beta));
    if (twist.widest() > Convexity.WIDEST_ANGLE) {
      return Double.POSITIVE_INFINITY;
    }
    MatrixBuffer slopes =
        Convexity.upperSlopes(algebra, planes, p)
            .add(2 * beta / (1 - 2 * beta), Convexity.upperSlopes(algebra, twist, p));
    return convexity.greatestFall() + Convexity.greatestFall(algebra.eigenvalues(slopes), false);
  }
}
