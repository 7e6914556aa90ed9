package org.stiefel4j.internal.published;

import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.iterative.Lbfgs;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.ReducedSolver;
import org.stiefel4j.internal.log.Shot;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.linalg.MatrixBuffer;

/** Nguyen's method: L-BFGS on the squared endpoint error, for any metric of the family. */
public final class Nguyen extends ReducedSolver {
  private static final int MEMORY = 10;
  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final int HALVINGS = 30;

  @Override
  protected MatrixBuffer velocity(ReducedPair pair, Trace trace) {
    Shot shot = Shot.of(pair, Tangents.projectCoordinates(pair.chord()));
    MatrixBuffer gradient = shot.gradient();
    Lbfgs memory = new Lbfgs(() -> MEMORY, MatrixBuffer::dot);
    while (shot.residual() >= pair.tolerance()) {
      Shot next = backtrack(pair, shot, gradient, memory.step(gradient, null));
      MatrixBuffer nextGradient = next.gradient();
      if (!memory.learn(
          Buffers.difference(next.velocity(), shot.velocity()),
          Buffers.difference(nextGradient, gradient))) {
        memory.forget();
      }
      shot = next;
      gradient = nextGradient;
      trace.update(shot.residual(), shot.velocity());
    }
    return shot.velocity();
  }

  private static Shot backtrack(
      ReducedPair pair, Shot shot, MatrixBuffer gradient, MatrixBuffer step) {
    // A step of more than a radian can land on a longer geodesic.
    step.scale(1 / Math.max(1, step.norm()));
    for (int i = 0; i < HALVINGS; i++) {
      Shot trial = Shot.of(pair, shot.velocity().copy().add(1, step));
      if (error(trial) < error(shot) + SUFFICIENT_DECREASE * gradient.dot(step)) {
        return trial;
      }
      step.scale(0.5);
    }
    throw new Unsolved("it stalled at a stationary point of the endpoint error");
  }

  private static double error(Shot shot) {
    return shot.residual() * shot.residual() / 2;
  }
}
