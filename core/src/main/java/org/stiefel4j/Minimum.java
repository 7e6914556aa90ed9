package org.stiefel4j;

import java.util.List;

/**
 * Where a minimisation ended, and why. It is a local minimum only if {@link #isConverged}.
 *
 * @param frames the lowest point that was found
 * @param cost the cost there
 * @param gradientNorm the norm of the Euclidean gradient's part along the manifold
 * @param steps the steps that were taken, from all the starts
 * @param evaluations the calls of the objective
 * @param reason why it stopped
 * @param message the same in a sentence
 */
public record Minimum(
    List<Frame> frames,
    double cost,
    double gradientNorm,
    int steps,
    int evaluations,
    Reason reason,
    String message) {
  /** Why a minimisation stopped. */
  public enum Reason {
    /** The gradient is small enough, and the descent came back to this cost after a random move. */
    CONVERGED,
    /** The callback asked for it, or is being asked. */
    CALLBACK,
    /** The steps ran out. */
    STEPS,
    /** The time ran out. */
    TIME,
    /** No step lowers the cost, though the gradient agrees with it. */
    STALLED,
    /** No step lowers the cost, and the gradient does not agree with it. */
    WRONG_GRADIENT,
    /** The cost or its gradient is not finite. */
    NOT_FINITE
  }

  /** Returns the first frame, or the only one. */
  public Frame frame() {
    return frames.get(0);
  }

  /** Tells whether the search ended at a local minimum. */
  public boolean isConverged() {
    return reason == Reason.CONVERGED;
  }

  @Override
  public String toString() {
    return "cost %s after %s steps and %s evaluations. %s"
        .formatted(cost, steps, evaluations, message);
  }
}
