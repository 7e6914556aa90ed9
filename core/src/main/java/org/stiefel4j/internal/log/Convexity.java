package org.stiefel4j.internal.log;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.SkewSchur;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;

/**
 * How far the energy f = ‖log W‖²/2 can fall from a stationary completion W₀ to any other,
 * W₀·diag(I, G). The energy is convex in the entries of W, so it lies above its tangent plane, and
 * Klein's inequality adds a quadratic term. The manual derives both.
 */
public final class Convexity {
  /** Nearer to a half turn than this, θ·cot θ magnifies rounding too much to prove anything. */
  public static final double WIDEST_ANGLE = Math.PI - 1e-2;

  private final Algebra algebra;
  private final SkewSchur planes;
  private final MatrixBuffer lower;
  private @Nullable SymmetricEigen slopes;

  /** Takes the planes of log W₀. */
  public Convexity(Algebra algebra, SkewSchur planes, int p) {
    this.algebra = algebra;
    this.planes = planes;
    lower = algebra.rows(planes.basis(), p, planes.basis().rows() - p);
  }

  /**
   * Tells whether no completion has less energy than a stationary one that lies within the given
   * Frobenius distance of W₀.
   */
  public boolean proves(double distance) {
    double widest = planes.widest() + distance;
    if (widest <= Math.PI / 2 || (lower.rows() < 2 && widest <= Math.PI)) {
      return true;
    }
    if (widest > WIDEST_ANGLE) {
      return false;
    }
    // This bounds the slope of each function below, and so the change in its block.
    double margin = distance * (1 + 4 / Math.pow(Math.PI - widest, 2));
    return provesByKlein(margin) || slopes().values()[0] + slopes().values()[1] >= 2 * margin;
  }

  /** Returns a bound on the fall from the tangent plane alone, which may be infinite. */
  public double greatestFall() {
    return planes.widest() > WIDEST_ANGLE
        ? Double.POSITIVE_INFINITY
        : greatestFall(slopes().values(), false);
  }

  /**
   * Returns the largest trace(BG) − trace B over the orthogonal G of one determinant, for a
   * symmetric B with these eigenvalues.
   */
  public static double greatestFall(double[] slopes, boolean reversing) {
    double fall = 0;
    double smallest = Double.POSITIVE_INFINITY;
    boolean mismatched = reversing;
    for (double slope : slopes) {
      smallest = Math.min(smallest, Math.abs(slope));
      if (slope < 0) {
        fall -= 2 * slope;
        mismatched = !mismatched;
      }
    }
    return mismatched ? fall - 2 * smallest : fall;
  }

  /** Returns the eigensystem of B, the lower right block of Θ·cot Θ. */
  public SymmetricEigen slopes() {
    if (slopes == null) {
      try (var unused = algebra.scope()) {
        slopes = algebra.realEigen(block(Convexity::slope, angle -> 0));
      }
    }
    return slopes;
  }

  /**
   * With Δ = G − I, four times the rise is at least trace ΔᵀHΔ + trace ΔHΔᵀ + 2·trace DΔFΔ, and the
   * first two terms outweigh the third if H whitens D or F to less than the other's inverse norm.
   */
  private boolean provesByKlein(double margin) {
    try (var unused = algebra.scope()) {
      MatrixBuffer h = block(angle -> slope(angle) + curvature(angle), angle -> 0);
      // Moving D by the margin, and F by the distance, costs H no more than this.
      MatrixBuffer whitening = algebra.whitening(h.addToDiagonal(-3 * margin));
      if (whitening == null) {
        return false;
      }
      MatrixBuffer d = block(t -> curvature(t) * Math.cos(t), t -> curvature(t) * Math.sin(t));
      MatrixBuffer f = block(Math::cos, Math::sin);
      return outweighs(whitening, d, f) || outweighs(whitening, f, d);
    }
  }

  private boolean outweighs(MatrixBuffer whitening, MatrixBuffer first, MatrixBuffer second) {
    return algebra.spectralBound(algebra.fromBasis(whitening, first))
            * algebra.spectralBound(second)
        <= 1;
  }

  /** Returns the lower right block of a function of log W₀. */
  private MatrixBuffer block(DoubleUnaryOperator even, DoubleUnaryOperator odd) {
    return algebra.outer(planes.times(algebra, lower, even, odd), lower);
  }

  /** Returns the upper left block of Θ·cot Θ. */
  public static MatrixBuffer upperSlopes(Algebra algebra, SkewSchur planes, int p) {
    MatrixBuffer upper = algebra.rows(planes.basis(), 0, p);
    return algebra.outer(planes.times(algebra, upper, Convexity::slope, angle -> 0), upper);
  }

  /**
   * The tangent plane of the energy at a geodesic: its slopes in the target's columns, and those in
   * the normal ones.
   */
  public record Support(MatrixBuffer slopes, double[] normal) {}

  /** Takes a velocity's coordinates, and returns null if the energy has no such plane there. */
  public static @Nullable Support support(Algebra algebra, double beta, MatrixBuffer velocity) {
    SkewSchur planes =
        beta < 0.5 ? null : SkewSchur.of(algebra, Tangents.generator(beta, velocity));
    if (planes == null || planes.widest() > WIDEST_ANGLE) {
      return null;
    }
    int p = velocity.columns();
    MatrixBuffer omega = Buffers.top(velocity);
    // The upper left block of Θ·cot Θ + A, in the columns that the geodesic ends with.
    MatrixBuffer slopes = upperSlopes(algebra, planes, p).add(2 * beta, omega);
    return new Support(
        beta == 0.5 ? slopes : algebra.inBasis(algebra.exp(omega.scale(1 - 2 * beta)), slopes),
        velocity.rows() == p ? new double[0] : new Convexity(algebra, planes, p).slopes().values());
  }

  /** Returns θ·cot θ. */
  public static double slope(double angle) {
    return Math.abs(angle) < 1e-8 ? 1 : angle / Math.tan(angle);
  }

  /** Returns μ(θ), the least second divided difference of arccos²/2 at cos θ. */
  static double curvature(double angle) {
    return Math.abs(angle) < 1e-2
        ? 1.0 / 6
        : (angle * Math.tan(angle / 2) - angle * angle / 2) / Math.pow(1 - Math.cos(angle), 2);
  }
}
