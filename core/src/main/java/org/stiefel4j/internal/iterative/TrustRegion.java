package org.stiefel4j.internal.iterative;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.iterative.ConjugateGradients.Model;
import org.stiefel4j.internal.iterative.ConjugateGradients.Step;
import org.stiefel4j.internal.iterative.ConjugateGradients.Stopping;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Steps that minimise a quadratic model inside a ball, whose radius follows how well it predicts.
 */
public final class TrustRegion {
  private static final int MOST_DIRECTIONS = 200;

  private final @Nullable Algebra algebra;
  private final double largest;
  private double radius;

  public TrustRegion(Algebra algebra, double radius) {
    this(algebra, radius, 2 * radius);
  }

  /** Without an algebra, its steps are in new buffers. */
  public TrustRegion(@Nullable Algebra algebra, double radius, double largest) {
    this.algebra = algebra;
    this.radius = radius;
    this.largest = largest;
  }

  /**
   * Returns a step after which the model's gradient is below the goal, or one to the edge. The
   * damping is added to every curvature.
   */
  public Step step(Model model, MatrixBuffer gradient, double goal, double damping) {
    return step(model, gradient, goal, damping, MOST_DIRECTIONS);
  }

  /** Returns a step within the region, from so many directions. */
  public Step step(
      Model model, MatrixBuffer gradient, double goal, double damping, int directions) {
    Stopping stop = new Stopping(goal, radius, damping, directions, true);
    MatrixBuffer move = zeros(gradient);
    try (var unused = algebra == null ? null : algebra.scope()) {
      return ConjugateGradients.solve(model, gradient, stop, move, () -> zeros(gradient));
    }
  }

  private MatrixBuffer zeros(MatrixBuffer like) {
    return algebra == null
        ? MatrixBuffer.zeros(like.rows(), like.columns())
        : algebra.zeros(like.rows(), like.columns());
  }

  /** Resizes the region, given the fall that a step really made and the rounding in the cost. */
  public void observe(Step step, double fall, double noise) {
    double agreement = (fall + noise) / (step.expectedFall() + noise);
    if (!(agreement >= 0.25)) {
      radius = step.move().norm() / 4;
    } else if (agreement > 0.75 && step.reachedEdge()) {
      radius = Math.min(largest, 2 * radius);
    }
  }
}
