package org.stiefel4j.internal.published;

import java.util.Arrays;
import java.util.stream.Stream;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Flow;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.ReducedSolver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Bryner's path straightening (2017), for the Euclidean metric: gradient descent on the energy of a
 * discrete path, in the Palais metric. Its velocity is good only to the spacing of the path, so
 * Bryner's shooting finishes.
 */
public final class PathStraightening extends ReducedSolver {
  private static final int STEPS = 20;

  /** The gradient, as a share of the speed, below which the spacing matters more. */
  private static final double STRAIGHT = 1e-4;

  @Override
  protected MatrixBuffer velocity(ReducedPair pair, Trace trace) {
    Algebra algebra = pair.algebra();
    MatrixBuffer[] path = new MatrixBuffer[STEPS + 1];
    Arrays.setAll(path, i -> Polygon.overChord(pair, (double) i / STEPS));
    double before = Double.POSITIVE_INFINITY;
    while (true) {
      MatrixBuffer velocity =
          carried(algebra, path[0], Buffers.difference(path[1], path[0])).scale(STEPS);
      MatrixBuffer[] gradient = gradient(algebra, path);
      double size = Stream.of(gradient).mapToDouble(MatrixBuffer::norm).max().orElseThrow();
      if (size <= STRAIGHT * velocity.norm() || size >= before) {
        return new Bryner(STEPS).shoot(pair, velocity, trace);
      }
      trace.update(size, velocity);
      before = size;
      for (int i = 1; i < STEPS; i++) {
        path[i] = new Flow(algebra, 1, path[i], gradient[i].scale(-0.5)).pointAt(1);
      }
    }
  }

  /** Integrates the velocity covariantly, and subtracts the linear field that fixes the far end. */
  private static MatrixBuffer[] gradient(Algebra algebra, MatrixBuffer[] path) {
    MatrixBuffer[] field = new MatrixBuffer[STEPS + 1];
    field[0] = MatrixBuffer.zeros(path[0].rows(), path[0].columns());
    for (int i = 1; i <= STEPS; i++) {
      field[i] =
          carried(algebra, path[i], Buffers.difference(path[i], path[i - 1]))
              .add(1, carried(algebra, path[i], field[i - 1]));
    }
    MatrixBuffer back = field[STEPS].copy();
    for (int i = STEPS; i > 0; i--) {
      back = carried(algebra, path[i], back);
      field[i].add(-(double) i / STEPS, back);
    }
    return field;
  }

  /** Projects a matrix on the tangent space at a frame, and scales it back to its length. */
  static MatrixBuffer carried(Algebra algebra, MatrixBuffer frame, MatrixBuffer a) {
    MatrixBuffer tangent = Tangents.project(algebra, frame, a);
    return tangent.norm() == 0 ? tangent : tangent.scale(a.norm() / tangent.norm());
  }
}
