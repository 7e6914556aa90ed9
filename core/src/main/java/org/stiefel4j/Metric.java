package org.stiefel4j;

import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Checks;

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

  /**
   * Returns the metric with the given β (Zimmermann and Hüper, arXiv:2103.12046).
   *
   * @param beta the weight of turns within the span: 0.5 is canonical, and 1 Euclidean
   * @throws IllegalArgumentException if β is not from 1e-12 to 1e12, beyond which one part of a
   *     tangent is lost in the rounding of the other
   */
  public static Metric beta(double beta) {
    if (Checks.positive(beta, "β") < 1e-12 || beta > 1e12) {
      throw Checks.refusal(
          "β must be from 1e-12 to 1e12 for double precision to hold both parts of a tangent; got"
              + " %s.",
          beta);
    }
    return new Metric(beta);
  }

  /**
   * Reads {@code canonical} or {@code euclidean}, in either case, or a value of β.
   *
   * @param text {@code canonical}, {@code euclidean} or a value of β
   * @throws IllegalArgumentException if the text is none of these
   */
  public static Metric named(String text) {
    try {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "canonical" -> canonical();
        case "euclidean" -> euclidean();
        default -> beta(Double.parseDouble(text));
      };
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "The metric must be canonical, euclidean or a positive number; got '" + text + "'.", e);
    }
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
