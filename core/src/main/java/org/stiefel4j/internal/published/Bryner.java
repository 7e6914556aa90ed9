package org.stiefel4j.internal.published;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.ReducedSolver;
import org.stiefel4j.internal.log.Shot;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.MatrixBuffer;

/** Bryner's shooting for the Euclidean metric: the residual is carried back in discrete steps. */
public final class Bryner extends ReducedSolver {
  /** A smaller miss is noise, and has no direction to carry. */
  private static final double ROUNDING = 1e-14;

  private final int steps;

  public Bryner(int steps) {
    this.steps = steps;
  }

  @Override
  protected MatrixBuffer velocity(ReducedPair pair, Trace trace) {
    return shoot(pair, Shot.firstGuess(pair, MatrixBuffer::norm), trace);
  }

  MatrixBuffer shoot(ReducedPair pair, MatrixBuffer start, Trace trace) {
    MatrixBuffer velocity = start;
    while (true) {
      List<MatrixBuffer> path = path(pair.algebra(), velocity);
      MatrixBuffer residual = Buffers.difference(pair.target(), path.get(steps));
      double gap = residual.norm();
      for (int i = steps; i >= 0 && gap > ROUNDING; i--) {
        residual = PathStraightening.carried(pair.algebra(), path.get(i), residual);
      }
      velocity = bounded(Tangents.projectCoordinates(velocity.copy().add(1, residual)));
      trace.update(gap, velocity);
      if (gap < pair.tolerance()) {
        return velocity;
      }
    }
  }

  /** Returns the geodesic at equally spaced times, both ends included. */
  private List<MatrixBuffer> path(Algebra algebra, MatrixBuffer velocity) {
    MatrixBuffer left = algebra.exp(Tangents.generator(1, velocity).scale(1.0 / steps));
    MatrixBuffer right = algebra.exp(Buffers.top(velocity).scale(-1.0 / steps));
    List<MatrixBuffer> path =
        new ArrayList<>(List.of(MatrixBuffer.identity(velocity.rows(), velocity.columns())));
    for (int i = 0; i < steps; i++) {
      path.add(algebra.times(left, algebra.times(path.get(i), right)));
    }
    return path;
  }
}
