package org.stiefel4j.internal.geometry;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The geodesic from X with velocity V = XΩ + N, at any time.
 *
 * <p>In the basis [X N/s] the generator is [2βΩ −NᵀN/s; sI 0], so no QR is needed and the rank of N
 * does not matter. The scale s only balances that matrix.
 */
public final class Flow {
  /** Beyond this many radians, rounding in the angle alone exceeds 1e-10. */
  private static final double LONGEST = 1e6;

  private final Algebra algebra;
  private final double beta;
  private final MatrixBuffer x;
  private final MatrixBuffer omega;
  private final MatrixBuffer normal;
  private final MatrixBuffer generator;
  private final double scale;
  private final double speed;

  public Flow(Algebra algebra, double beta, MatrixBuffer x, MatrixBuffer v) {
    this.algebra = algebra;
    this.beta = beta;
    this.x = x;
    int p = x.columns();
    MatrixBuffer along = algebra.overlap(x, v);
    omega = Buffers.skew(along);
    normal = algebra.accumulate(v.copy(), -1, x, along);
    MatrixBuffer gram = algebra.overlap(normal, normal);
    speed = algebra.norm(v) * Math.max(1, beta);
    scale = Math.max(0.01, Math.sqrt(gram.maxAbs()));
    generator =
        MatrixBuffer.zeros(2 * p, 2 * p)
            .setBlock(0, 0, omega.copy().scale(2 * beta))
            .setBlock(0, p, gram.scale(-1 / scale))
            .setBlock(p, 0, MatrixBuffer.zeros(p, p).addToDiagonal(scale));
  }

  /** Refuses a time at which double precision no longer fixes the point. */
  public static void requireReach(double speed, double time) {
    double turn = speed * Math.abs(Checks.finite(time, "The time"));
    if (!(turn <= LONGEST)) {
      throw new IllegalArgumentException(
          "The geodesic turns through "
              + Checks.figure(turn)
              + " radians, but double precision can follow at most "
              + Checks.figure(LONGEST)
              + ".");
    }
  }

  public MatrixBuffer pointAt(double time) {
    return carry(MatrixBuffer.identity(generator.rows(), x.columns()), time);
  }

  public MatrixBuffer velocityAt(double time) {
    return carry(
        Buffers.stack(omega, MatrixBuffer.zeros(x.columns(), x.columns()).addToDiagonal(scale)),
        time);
  }

  private MatrixBuffer carry(MatrixBuffer coordinates, double time) {
    requireReach(speed, time);
    MatrixBuffer moved = algebra.times(algebra.exp(generator.copy().scale(time)), coordinates);
    if (beta != 0.5) {
      moved = algebra.times(moved, algebra.exp(omega.copy().scale((1 - 2 * beta) * time)));
    }
    return algebra.accumulate(
        algebra.times(x, Buffers.top(moved)), 1 / scale, normal, Buffers.bottom(moved));
  }
}
