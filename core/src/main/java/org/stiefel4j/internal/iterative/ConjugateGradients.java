package org.stiefel4j.internal.iterative;

import java.util.function.Supplier;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;

/** Steihaug's truncated conjugate gradients, which minimise a quadratic model inside a ball. */
public final class ConjugateGradients {
  /** The second derivative of a cost, which is symmetric in the model's inner product. */
  public interface Model {
    void hessian(MatrixBuffer direction, MatrixBuffer into);

    /** Applies an approximation to the Hessian's inverse. */
    default void precondition(MatrixBuffer gradient, MatrixBuffer into) {
      Buffers.assign(into, gradient);
    }

    default double inner(MatrixBuffer a, MatrixBuffer b) {
      return Passes.dot(a, b);
    }
  }

  /**
   * When to stop.
   *
   * @param goal the norm of the model's gradient that is small enough
   * @param damping what is added to every curvature
   * @param cancellable whether an interrupt ends the iteration
   */
  public record Stopping(
      double goal, double radius, double damping, int directions, boolean cancellable) {}

  /**
   * A step, with the fall in cost that the model expects, if its curvature is positive.
   *
   * @param reachedEdge whether it was cut short by the ball, or met a curvature that is not
   *     positive
   * @param exhausted whether the directions ran out before the goal was met
   */
  public record Step(
      MatrixBuffer move, double expectedFall, boolean reachedEdge, boolean exhausted) {}

  private ConjugateGradients() {}

  public static Step solve(Model model, MatrixBuffer gradient, Stopping stop) {
    Supplier<MatrixBuffer> zeros = () -> MatrixBuffer.zeros(gradient.rows(), gradient.columns());
    return solve(model, gradient, stop, zeros.get(), zeros);
  }

  /** Takes zeros in the gradient's shape that will hold the step, and a source of more. */
  public static Step solve(
      Model model,
      MatrixBuffer gradient,
      Stopping stop,
      MatrixBuffer move,
      Supplier<MatrixBuffer> zeros) {
    MatrixBuffer rest = Buffers.assign(zeros.get(), gradient);
    MatrixBuffer direction = zeros.get();
    MatrixBuffer image = zeros.get();
    double fall = 0;
    double moved = 0;
    double before = Double.POSITIVE_INFINITY;
    int count = 0;
    for (; count < stop.directions && model.inner(rest, rest) > stop.goal * stop.goal; count++) {
      if (stop.cancellable) {
        Checks.notInterrupted();
      }
      model.precondition(rest, image);
      double squared = model.inner(rest, image);
      if (!(squared > 0)) {
        break;
      }
      Passes.combine(direction, squared / before, direction, -1, image);
      model.hessian(direction, image);
      if (stop.damping != 0) {
        Passes.add(image, stop.damping, direction);
      }
      double curvature = model.inner(direction, image);
      double along = count == 0 ? 0 : model.inner(move, direction);
      double span = model.inner(direction, direction);
      double room = Math.max(0, stop.radius * stop.radius - moved);
      double toEdge = (Math.sqrt(along * along + span * room) - along) / span;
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
    return new Step(move, fall, false, count == stop.directions);
  }
}
