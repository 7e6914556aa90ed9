package org.stiefel4j.internal.shooting;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Factorials;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Everything that the proof of a shot's accuracy rests on: a bound on the widest angle, and one on
 * the error in the evaluated series. Nothing here is tuned. The bounds hold for T ⪰ 0, which {@link
 * #coversGram} checks.
 */
final class ErrorBudget {
  /** Φ turns singular as an angle nears π, and then a small p×p residual proves nothing. */
  static final double WIDEST_ANGLE = 2.8;

  private double angle;
  private double error;

  /** Starts a new evaluation, whose generator has ‖A·I‖² as given. */
  void restart(double squaredNorm) {
    angle = Math.sqrt(squaredNorm);
    error = 0;
  }

  /** Takes in a bound on ‖Aᵐ‖², in which the widest angle occurs twice. */
  void observePower(int m, double squaredNorm) {
    angle = Math.min(angle, Math.pow(squaredNorm / 2, 0.5 / m));
  }

  /** Returns an upper bound on ‖A‖₂, the widest rotation angle. */
  double angle() {
    return angle;
  }

  /** Returns a bound on the Frobenius norm of the error in E. */
  double error() {
    return error;
  }

  void charge(double amount) {
    error += amount;
  }

  /** Bounds the terms beyond degree 2m, given ‖Aᵐ·I‖, by a geometric series. */
  double tail(int m, double powerNorm) {
    double first = powerNorm * Math.pow(angle, m + 1) * Factorials.inverse(2 * m + 1);
    return angle < 2 * m + 2 ? first / (1 - angle / (2 * m + 2)) : Double.POSITIVE_INFINITY;
  }

  /** Bounds how far the terms beyond degree three move with the state, for angles up to one. */
  double drift(double change) {
    return angle > 1
        ? Double.POSITIVE_INFINITY
        : change * angle * angle * (0.25 + 5 * angle / 12) / (1 - angle / 3);
  }

  /** Bounds the endpoint error for each unit of p×p residual, using ‖Φ⁻¹‖₂ ≤ a/sin a. */
  double amplification() {
    double widest = Math.min(angle, WIDEST_ANGLE);
    double inverse = widest < 1e-8 ? 1 : widest / Math.sin(widest);
    return 1.1 + inverse * inverse * (1 + widest / 3);
  }

  boolean provesWithin(double residual, double goal) {
    return (residual + error) * amplification() <= goal;
  }

  /** Checks that T is semidefinite, up to a part too small to move any bound. */
  boolean coversGram(Algebra algebra, MatrixBuffer gram) {
    return algebra.isPositive(gram, 10 * Algebra.SINGLE * angle * angle + 1e-11);
  }
}
