package org.stiefel4j;

import org.stiefel4j.internal.dense.Checks;

/**
 * A comparison of two spans by their principal angles Θ, of which there is one for each column of
 * the narrower. It depends on no metric or alignment.
 */
public enum SpanMeasure {
  /** ‖sin Θ‖, the chordal or projection distance of signal processing. */
  CHORDAL,
  /**
   * The root mean square of cos Θ, which molecular dynamics calls RMSIP. It is one for equal spans.
   */
  OVERLAP;

  /**
   * Returns the measure with this name, in either case.
   *
   * @param name its name, in either case
   * @throws IllegalArgumentException if there is none
   */
  public static SpanMeasure named(String name) {
    return Checks.named(values(), name, "measure");
  }
}
