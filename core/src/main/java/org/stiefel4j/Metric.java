package org.stiefel4j;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Checks;

/**
 * A metric of the family ‖V‖² = β‖Ω‖² + ‖K‖², where V = XΩ + X⊥K.
 *
 * <p>Libraries that take a parameter α mean α = 1/(2β) − 1.
 */
public final class Metric implements Serializable {
  private static final long serialVersionUID = 1;

  private final double beta;

  private Metric(double beta) {
    this.beta = beta;
  }

  /** Returns β = 1/2, the metric of St(n,p) as a quotient of the rotation group. */
  public static Metric canonical() {
    return new Metric(0.5);
  }

  /** Returns β = 1, the metric of St(n,p) as a surface among all n×p matrices. */
  public static Metric euclidean() {
    return new Metric(1);
  }

  /** Returns the metric with any positive β. */
  public static Metric beta(double beta) {
    return new Metric(Checks.positive(beta, "β"));
  }

  /** Returns this metric's β. */
  public double beta() {
    return beta;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Metric that && beta == that.beta;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(beta);
  }

  @Override
  public String toString() {
    return beta == 0.5 ? "canonical" : beta == 1 ? "euclidean" : "β = " + beta;
  }
}
