package org.stiefel4j;

import java.util.List;
import org.stiefel4j.linalg.DenseMatrix;

/** A smooth real function of a frame, for {@link Stiefel#minimize}. */
@FunctionalInterface
public interface Objective {
  /**
   * Returns the cost with its Euclidean gradient. What it throws reaches the caller unchanged.
   *
   * @param x the frame to measure
   */
  Evaluation at(Frame x);

  /** A cost of several frames together, with its gradient in each. */
  @FunctionalInterface
  interface OfSeveral {
    /**
     * Returns the cost with its Euclidean gradient in each.
     *
     * @param frames the frames to measure, in the order of the start
     */
    Evaluation at(List<Frame> frames);
  }

  /**
   * A cost with its derivatives.
   *
   * @param cost the value to minimise
   * @param gradients its partial derivatives in each frame
   */
  record Evaluation(double cost, List<Partials> gradients) {
    /**
     * Takes those of one real frame.
     *
     * @param cost the value to minimise
     * @param gradient its partial derivatives
     */
    public Evaluation(double cost, DenseMatrix gradient) {
      this(cost, List.of(Partials.of(gradient)));
    }
  }
}
