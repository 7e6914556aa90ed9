package org.stiefel4j.internal.path;

import java.util.Arrays;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.iterative.ConjugateGradients;
import org.stiefel4j.internal.iterative.ConjugateGradients.Step;
import org.stiefel4j.internal.iterative.TrustRegion;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Passes;

/**
 * Finds the best way to turn a whole path about its start.
 *
 * <p>Z ↦ diag(R, G)·Z·Rᵀ keeps [I; 0] and every length. Near flipped signs or a reordering, some
 * such turns hardly move the target either, so the geodesics nearly form a family. Steps on the
 * path crawl along that curved valley, but in R and G it is straight. If the turn takes the target
 * Y to T, the energy rises by at most ⟨P, T − Y⟩ + κ‖T − Y‖²/2, where P is the momentum at the end.
 */
final class PathRotation implements ConjugateGradients.Model {
  private static final int MOST_STEPS = 25;

  /** Each Newton step is solved until its model's gradient has fallen by this factor. */
  private static final double ACCURACY = 30;

  /**
   * Times the gradient, it is added to every curvature. Without it, rounding alone drives steps of
   * full size along the turns that are exact symmetries, and each of those bends the path again.
   */
  private static final double DAMPING = 0.1;

  private final Algebra algebra;
  private final MatrixBuffer target;
  private final MatrixBuffer momentum;
  private final double stiffness;
  private final int p;

  /** The turn diag(R, G), the target that it leads to, and the cost's derivative there. */
  private final MatrixBuffer turn;

  private final MatrixBuffer turned;
  private final MatrixBuffer pull;
  private final TurnScales scales;

  /** The norm of the gradient; a curvature below it says nothing of how far to go. */
  private double slope;

  PathRotation(Algebra algebra, ReducedPair pair, MatrixBuffer momentum) {
    this.algebra = algebra;
    this.momentum = momentum;
    target = pair.target();
    p = pair.p();
    stiffness = 2 * Math.max(1, pair.beta());
    turn = algebra.zeros(target.rows(), target.rows()).addToDiagonal(1);
    turned = algebra.copy(target);
    pull = algebra.copy(momentum);
    scales = new TurnScales(algebra, target, momentum, stiffness);
  }

  /**
   * Minimises the bound until its gradient is below the goal, or a step has used up its directions.
   */
  void minimise(double goal, int directions) {
    TrustRegion region = new TrustRegion(algebra, Math.sqrt(p));
    double cost = 0;
    boolean fallIsRounding = false;
    double noise = 1e-15 * p * stiffness;
    for (int made = 0; made < MOST_STEPS; made++) {
      try (var unused = algebra.scope()) {
        MatrixBuffer gradient = adjoint(pull, turned, algebra.bufferLike(turn));
        double before = slope;
        slope = gradient.norm();
        // Once the cost's fall is lost in rounding, only the gradient can show progress.
        if (slope <= goal || (fallIsRounding && slope > before / 2)) {
          break;
        }
        Step step =
            region.step(
                this, gradient, Math.max(goal / 2, slope / ACCURACY), DAMPING * slope, directions);
        MatrixBuffer next =
            algebra.times(algebra.skewExpMinusIdentity(step.move(), 1e-16).addToDiagonal(1), turn);
        MatrixBuffer end =
            algebra.outer(algebra.times(next, target), algebra.block(next, 0, 0, p, p));
        MatrixBuffer shift = algebra.copy(end).add(-1, target);
        double fall = cost - shift.dot(momentum) - stiffness * shift.dot(shift) / 2;
        region.observe(step, fall, noise);
        fallIsRounding = step.expectedFall() < noise;
        if (fall >= -noise) {
          cost -= fall;
          Buffers.assign(turn, next);
          Buffers.assign(turned, end);
          Passes.combine(pull, 1, momentum, stiffness, shift);
        }
        if (step.exhausted()) {
          break;
        }
      }
    }
  }

  /** Returns ‖diag(R, G) − I‖. */
  double size() {
    return algebra.copy(turn).addToDiagonal(-1).norm();
  }

  /** Returns the path that is bent to end at T and then turned back to end at Y. */
  MatrixBuffer applyTo(FramePath path) {
    MatrixBuffer field = algebra.copy(path.points);
    MatrixBuffer right = algebra.block(turn, 0, 0, p, p);
    MatrixBuffer frame = algebra.bufferLike(target);
    for (int k = 1; k + 1 < field.rows(); k++) {
      try (var unused = algebra.scope()) {
        double time = path.rule.times[k];
        PathNode.read(field, k, frame).add(time, turned).add(-time, target);
        PathNode.write(algebra.times(algebra.cross(turn, frame), right), k, field);
      }
    }
    return field;
  }

  @Override
  public void hessian(MatrixBuffer direction, MatrixBuffer into) {
    try (var unused = algebra.scope()) {
      MatrixBuffer change = action(direction, turned);
      adjoint(action(direction, pull).scale(-0.5).add(stiffness, change), turned, into)
          .add(0.5, adjoint(pull, change, algebra.bufferLike(into)));
    }
  }

  @Override
  public void precondition(MatrixBuffer gradient, MatrixBuffer into) {
    scales.divide(gradient, slope, into);
    algebra.restricted(into);
  }

  /** Returns how a matrix moves under the small turn diag(v, w). */
  private MatrixBuffer action(MatrixBuffer small, MatrixBuffer a) {
    return algebra.accumulate(algebra.times(small, a), -1, a, algebra.block(small, 0, 0, p, p));
  }

  /** Writes the gradient of ⟨force, action(·, A)⟩. */
  private MatrixBuffer adjoint(MatrixBuffer force, MatrixBuffer a, MatrixBuffer into) {
    int r = a.rows() - p;
    MatrixBuffer upper = algebra.outer(algebra.rows(force, 0, p), algebra.rows(a, 0, p));
    algebra.multiply(Transpose.LEFT, -1, a, force, 1, upper);
    MatrixBuffer lower = algebra.outer(algebra.rows(force, p, r), algebra.rows(a, p, r));
    Arrays.fill(into.data(), 0);
    return algebra.restricted(
        into.setBlock(0, 0, Buffers.mix(1, 0, upper, upper))
            .setBlock(p, p, Buffers.mix(1, 0, lower, lower)));
  }
}
