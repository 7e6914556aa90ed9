package org.stiefel4j.internal.path;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.iterative.Anderson;
import org.stiefel4j.internal.iterative.ConjugateGradients;
import org.stiefel4j.internal.iterative.TrustRegion;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Corrects a velocity by where it really ends. A nearly straight path of low degree has too few
 * digits to be the answer, but enough to say how the velocity follows the end.
 */
record EndpointCorrector(Algebra algebra, ReducedPair pair, Trace trace) {
  /** The share of the tolerance that the residual may take; the rest is for the basis. */
  private static final double ENOUGH = 0.7;

  /** From further off, a correction could lead to another geodesic than the path's. */
  static final double REACH = 1e-2;

  /** A correction that leaves more of the residual than this asks for a better path. */
  private static final double LEAST_GAIN = 0.5;

  /** What a path of the first degree gains; solving its model more finely would be wasted. */
  private static final double BEST_GAIN = 2e-3;

  /** A field longer than this runs along a valley, whose bend the model does not have. */
  private static final double LONGEST_FIELD = 0.1;

  /** The path's Hessian errs most along a few soft bends, which mixing past corrections finds. */
  private static final int MEMORY = 3;

  boolean hits(double residual) {
    return residual <= ENOUGH * pair.tolerance();
  }

  /** Corrects a velocity in place while that pays, and returns the size of its residual. */
  double correct(FramePath path, MatrixBuffer velocity) {
    MatrixBuffer residual = pair.residualOf(velocity);
    double size = residual.norm();
    Anderson mixing = new Anderson(MEMORY, algebra.onHeap());
    for (double allowed = REACH; !hits(size) && size < allowed && trace.remaining() > 0; ) {
      trace.update(size);
      allowed = LEAST_GAIN * size;
      try (var unused = algebra.scope()) {
        MatrixBuffer change = changeFor(path, residual);
        if (change == null) {
          break;
        }
        MatrixBuffer corrected = algebra.copy(velocity);
        mixing.advance(corrected, change);
        MatrixBuffer next = pair.residualOf(corrected);
        if (next.norm() < size) {
          Buffers.assign(velocity, corrected);
          size = Buffers.assign(residual, next).norm();
        }
      }
    }
    return size;
  }

  /** Returns the change of velocity that keeps the path straight as its end moves, if any does. */
  private @Nullable MatrixBuffer changeFor(FramePath path, MatrixBuffer move) {
    MatrixBuffer field = path.spread(move);
    MatrixBuffer forces = algebra.bufferLike(field);
    path.hessian(field, forces);
    // A force that is left over moves the velocity by up to 1/β times as much.
    double goal =
        Math.min(1, pair.beta())
            * Math.max(BEST_GAIN * move.norm(), Math.min(pair.tolerance() / 2, move.norm() / 10));
    ConjugateGradients.Step step =
        new TrustRegion(algebra, LONGEST_FIELD).step(path, forces, goal, 0);
    return step.reachedEdge() ? null : path.velocityChange(field.add(1, step.move()));
  }
}
