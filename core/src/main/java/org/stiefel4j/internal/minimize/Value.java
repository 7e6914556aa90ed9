package org.stiefel4j.internal.minimize;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** What an objective knows at one point. Its matrices must not be written. */
public interface Value {
  List<Matrix> point();

  Fidelity fidelity();

  double cost();

  MatrixBuffer gradient();

  /** Returns the norm of the gradient. */
  double gradientNorm();

  /** Returns how much of a change in cost may be error, if the logarithms have this tolerance. */
  double noise(double tolerance);

  /** Returns the length beyond which a step is cut short. */
  default double longest() {
    return 1;
  }

  /** Returns the distance to the nearest point at which the gradient jumps. */
  default double kink() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the product with the Hessian, or with a model of it. */
  default @Nullable UnaryOperator<MatrixBuffer> hessian() {
    return null;
  }

  /** Returns an estimate of the inverse Hessian, which may overwrite its argument. */
  default @Nullable UnaryOperator<MatrixBuffer> preconditioner() {
    return null;
  }

  /**
   * Tells whether the cost is a caller's: smooth, but of unknown scale. Its Hessian is then exact,
   * and its preconditioner is right only up to a factor.
   */
  default boolean isForeign() {
    return false;
  }

  /** Tells whether a full search might find other geodesics than a rough one did. */
  default boolean hasRivals() {
    return false;
  }
}
