package org.stiefel4j;

import org.stiefel4j.internal.Checks;

/** A mean or a median, with the evidence for it. Weights are scaled to sum to one. */
public final class Center {
  private final Frame frame;
  private final double gradientNorm;
  private final double variance;
  private final int iterations;

  Center(Frame frame, double gradientNorm, double variance, int iterations) {
    this.frame = frame;
    this.gradientNorm = gradientNorm;
    this.variance = variance;
    this.iterations = iterations;
  }

  public Frame frame() {
    return frame;
  }

  /** Returns the norm of the weighted mean of the logarithms; for a median, of their directions. */
  public double gradientNorm() {
    return gradientNorm;
  }

  /** Returns the weighted mean of the squared distances to the frames. */
  public double variance() {
    return variance;
  }

  /** Returns the number of updates made. */
  public int iterations() {
    return iterations;
  }

  @Override
  public String toString() {
    return iterations
        + " updates, gradient norm "
        + Checks.figure(gradientNorm)
        + ", variance "
        + variance;
  }
}
