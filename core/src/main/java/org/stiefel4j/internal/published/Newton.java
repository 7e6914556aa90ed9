package org.stiefel4j.internal.published;

import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Jacobian;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.ReducedSolver;
import org.stiefel4j.internal.log.Shot;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.MatrixBuffer;

/** Single shooting with the exact Jacobian, formed as a dense matrix. */
public final class Newton extends ReducedSolver {
  /** The Jacobian and the copies that a linear solve makes of it. */
  private static final int COPIES = 4;

  private static final int MOST_UNKNOWNS = 46_000;

  @Override
  protected MatrixBuffer velocity(ReducedPair pair, Trace trace) {
    int[] free = freeEntries(pair);
    MatrixBuffer velocity = Shot.firstGuess(pair, pair.algebra()::spectralNorm);
    while (true) {
      Shot shot = Shot.of(pair, velocity);
      MatrixBuffer step =
          pair.algebra().backend().solve(jacobian(shot, free), pack(shot.difference(), free));
      MatrixBuffer update = unpack(step.data(), free, velocity);

      velocity = velocity.copy().add(1, bounded(update));
      trace.update(update.norm(), velocity);
      if (update.norm() < pair.tolerance()) {
        return velocity;
      }
    }
  }

  private static MatrixBuffer jacobian(Shot shot, int[] free) {
    Jacobian derivative = shot.jacobian();
    MatrixBuffer jacobian = MatrixBuffer.zeros(free.length, free.length);
    for (int j = 0; j < free.length; j++) {
      Checks.notInterrupted();
      MatrixBuffer direction = unpack(new double[] {1}, new int[] {free[j]}, shot.velocity());
      jacobian.setBlock(0, j, pack(derivative.apply(direction), free));
    }
    return jacobian;
  }

  /** Lists the entries of [Ω; K] below the diagonal, after checking that the Jacobian can fit. */
  private static int[] freeEntries(ReducedPair pair) {
    int p = pair.p();
    long unknowns = (long) p * (p - 1) / 2 + (long) p * pair.r();
    double needed = 8.0 * COPIES * unknowns * unknowns;
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (unknowns > MOST_UNKNOWNS || needed > heap) {
      throw Checks.refusal(
          "newton has %s unknowns for p = %s, so its Jacobian needs %s GB of memory. The heap holds"
              + " %s GB, and an array at most %s unknowns. Use auto or ssaf.",
          unknowns, p, Checks.figure(needed / 1e9), Checks.figure(heap / 1e9), MOST_UNKNOWNS);
    }
    return Vectors.where((p + pair.r()) * p, at -> at / p > at % p);
  }

  private static MatrixBuffer pack(MatrixBuffer tangent, int[] free) {
    return MatrixBuffer.wrap(free.length, 1, Vectors.at(tangent.data(), free));
  }

  private static MatrixBuffer unpack(double[] values, int[] free, MatrixBuffer like) {
    int p = like.columns();
    MatrixBuffer tangent = MatrixBuffer.zeros(like.rows(), p);
    for (int i = 0; i < free.length; i++) {
      tangent.data()[free[i]] = values[i];
      if (free[i] / p < p) {
        tangent.set(free[i] % p, free[i] / p, -values[i]);
      }
    }
    return tangent;
  }
}
