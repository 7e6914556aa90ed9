package org.stiefel4j;

import org.stiefel4j.internal.dense.Checks;

/** A mean, a median or a clustering did not settle. */
public final class ConvergenceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int iterations;
  private final double gradientNorm;

  /**
   * Takes what was sought, such as "The mean", and how far the search got.
   *
   * @param what the subject of the message, such as "The mean"
   * @param iterations the updates that were made
   * @param gradientNorm the slope that was left
   */
  public ConvergenceException(String what, int iterations, double gradientNorm) {
    super(
        what
            + " did not converge: after "
            + iterations
            + " updates its gradient norm is "
            + Checks.figure(gradientNorm)
            + ". Align the frames if their signs are arbitrary, allow more updates, or loosen the"
            + " tolerance.");
    this.iterations = iterations;
    this.gradientNorm = gradientNorm;
  }

  /** Returns the number of updates made. */
  public int iterations() {
    return iterations;
  }

  /** Returns the norm of the gradient after them. */
  public double gradientNorm() {
    return gradientNorm;
  }
}
