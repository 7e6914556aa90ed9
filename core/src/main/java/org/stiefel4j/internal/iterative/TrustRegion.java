package org.stiefel4j.internal.iterative;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Passes;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Steps that minimise a quadratic model inside a ball, whose radius follows how well it predicts.
 */
public final class TrustRegion {
  private static final int MOST_DIRECTIONS = 200;

  /** The second derivative of a cost, and an approximation to its inverse. */
  public interface Model {
    void hessian(MatrixBuffer direction, MatrixBuffer into);

    void precondition(MatrixBuffer gradient, MatrixBuffer into);
  }

  /**
   * A step, with the fall in cost that the model expects, if its curvature is positive.
   *
   * @param exhausted whether the directions ran out before the goal was met
   */
  public record Step(
      MatrixBuffer move, double expectedFall, boolean reachedEdge, boolean exhausted) {}

  private final Algebra algebra;
  private final double largest;
  private double radius;

  public TrustRegion(Algebra algebra, double radius) {
    this(algebra, radius, 2 * radius);
  }

  public TrustRegion(Algebra algebra, double radius, double largest) {
    this.algebra = algebra;
    this.radius = radius;
    this.largest = largest;
  }

  /**
   * Runs Steihaug's truncated conjugate gradients, until the model's gradient is below the goal.
   */
  public Step step(Model model, MatrixBuffer gradient, double goal) {
    return step(model, gradient, goal, 0);
  }

  /** Does the same with a damping added to every curvature. */
  public Step step(Model model, MatrixBuffer gradient, double goal, double damping) {
    MatrixBuffer move = algebra.zeros(gradient.rows(), gradient.columns());
    try (var unused = algebra.scope()) {
      MatrixBuffer rest = algebra.copy(gradient);
      MatrixBuffer direction = algebra.zeros(gradient.rows(), gradient.columns());
      MatrixBuffer image = algebra.bufferLike(gradient);
      double fall = 0;
      double moved = 0;
      double before = Double.POSITIVE_INFINITY;
      int count = 0;
      for (; count < MOST_DIRECTIONS && Passes.dot(rest, rest) > goal * goal; count++) {
        Checks.notInterrupted();
        model.precondition(rest, image);
        double squared = Passes.dot(rest, image);
        if (!(squared > 0)) {
          break;
        }
        Passes.combine(direction, squared / before, direction, -1, image);
        model.hessian(direction, image);
        if (damping > 0) {
          Passes.add(image, damping, direction);
        }
        double curvature = Passes.dot(direction, image);
        double along = count == 0 ? 0 : Passes.dot(move, direction);
        double span = Passes.dot(direction, direction);
        double toEdge =
            (Math.sqrt(along * along + span * Math.max(0, radius * radius - moved)) - along) / span;
        if (!(curvature * toEdge > squared)) {
          // Negative curvature may come from a kink, where it says nothing of the fall.
          fall += toEdge * (squared - Math.max(0, curvature) * toEdge / 2);
          return new Step(move.add(toEdge, direction), fall, true, false);
        }
        double stride = squared / curvature;
        Passes.add(move, stride, direction);
        Passes.add(rest, stride, image);
        moved += stride * (2 * along + stride * span);
        fall += stride * squared / 2;
        before = squared;
      }
      return new Step(move, fall, false, count == MOST_DIRECTIONS);
    }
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
