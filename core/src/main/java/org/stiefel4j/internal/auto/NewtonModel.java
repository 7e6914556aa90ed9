package org.stiefel4j.internal.auto;

import java.util.function.UnaryOperator;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.Checks;
import org.stiefel4j.internal.log.Completion;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Planes;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The second-order model of a completion's energy, minimised by truncated conjugate gradients.
 *
 * <p>Near flipped signs the energy has valleys whose curvature is as small as the noise in the
 * data. Quasi-Newton methods crawl along those; the exact Hessian does not.
 */
final class NewtonModel {
  private static final int MOST_DIRECTIONS = 200;

  /** The Hessian has a pole where two half turns meet; this keeps it finite. */
  private static final double WIDEST_HALF_SUM = Math.PI - 1e-11;

  private final Algebra algebra;
  private final MatrixBuffer gradient;
  private final MatrixBuffer lowerRows;
  private final UnaryOperator<MatrixBuffer> cotangent;

  /** The gradient that is small enough to stop at. */
  private final double enough;

  /** A step, with the fall in energy that the model expects, if its curvature is positive. */
  record Step(MatrixBuffer turn, double expectedFall, boolean reachedEdge) {}

  NewtonModel(Completion completion, double enough) {
    Pair pair = completion.pair();
    algebra = pair.algebra();
    gradient = completion.gradient();
    this.enough = enough;
    Planes planes = Planes.of(algebra, completion.log());
    lowerRows = planes.basis().block(pair.p(), 0, pair.r(), pair.p() + pair.r());
    cotangent =
        planes.ofCommutator(
            angle -> {
              double half = Math.min(WIDEST_HALF_SUM, Math.max(1e-30, Math.abs(angle) / 2));
              return half / Math.tan(half);
            });
  }

  /** Applies the Hessian: the lower right block of (ad/2)·cot(ad/2) at log W. */
  private MatrixBuffer hessian(MatrixBuffer turn) {
    MatrixBuffer image =
        algebra.fromBasis(lowerRows, cotangent.apply(algebra.inBasis(lowerRows, turn)));
    return Buffers.mix(1, 0, image, image);
  }

  /** Runs Steihaug's iteration inside a ball. */
  Step stepInside(double radius) {
    double slope = gradient.norm();
    double goal = Math.max(enough / 4, slope * Math.min(0.1, Math.sqrt(slope)));
    MatrixBuffer turn = MatrixBuffer.zeros(gradient.rows(), gradient.rows());
    MatrixBuffer rest = gradient.copy();
    MatrixBuffer direction = gradient.copy().scale(-1);
    double fall = 0;
    for (int count = 0; count < MOST_DIRECTIONS && rest.norm() > goal; count++) {
      Checks.notInterrupted();
      MatrixBuffer image = hessian(direction);
      double curvature = direction.dot(image);
      double squared = rest.dot(rest);
      double toEdge = toEdge(turn, direction, radius);
      if (!(curvature * toEdge > squared)) {
        // Negative curvature may come from a kink, where it says nothing of the fall.
        return new Step(
            turn.add(toEdge, direction),
            fall + toEdge * (squared - Math.max(0, curvature) * toEdge / 2),
            true);
      }
      double stride = squared / curvature;
      turn.add(stride, direction);
      rest.add(stride, image);
      fall += stride * squared / 2;
      direction.scale(rest.dot(rest) / squared).add(-1, rest);
    }
    return new Step(turn, fall, false);
  }

  private static double toEdge(MatrixBuffer from, MatrixBuffer direction, double radius) {
    double along = from.dot(direction);
    double squared = direction.dot(direction);
    return (Math.sqrt(along * along + squared * Math.max(0, radius * radius - from.dot(from)))
            - along)
        / squared;
  }
}
