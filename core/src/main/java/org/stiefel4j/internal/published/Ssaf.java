package org.stiefel4j.internal.published;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.ReducedSolver;
import org.stiefel4j.internal.log.Shot;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Schur;

/** Sutti's single shooting with an approximate Fréchet derivative, for the canonical metric. */
public final class Ssaf extends ReducedSolver {

  @Override
  protected MatrixBuffer velocity(ReducedPair pair, Trace trace) {
    MatrixBuffer velocity = Shot.firstGuess(pair, pair.algebra()::spectralNorm);
    while (true) {
      MatrixBuffer update = update(pair.algebra(), velocity, residual(pair, velocity));
      double size = bounded(update).norm();
      velocity = Tangents.projectCoordinates(velocity.copy().add(1, update));
      trace.update(size, velocity);
      if (size < pair.tolerance()) {
        return velocity;
      }
    }
  }

  /** Returns Y − exp(V), by the backend's exponential. */
  private static MatrixBuffer residual(ReducedPair pair, MatrixBuffer velocity) {
    MatrixBuffer end = pair.algebra().exp(Tangents.generator(pair.beta(), velocity));
    return Buffers.difference(pair.target(), Buffers.columns(end, 0, pair.p()));
  }

  /**
   * Solves the equation linearised with D exp(A)[E] ≈ E + (AE + EA)/2, given the residual [W; N].
   */
  private static MatrixBuffer update(
      Algebra algebra, MatrixBuffer velocity, MatrixBuffer residual) {
    MatrixBuffer omega = Buffers.top(velocity);
    MatrixBuffer k = Buffers.bottom(velocity);
    MatrixBuffer n = Buffers.bottom(residual);
    MatrixBuffer factor = algebra.inverse(omega.copy().scale(0.5).addToDiagonal(1));
    MatrixBuffer forcing =
        Buffers.top(residual).add(1, Buffers.sym(algebra.times(algebra.cross(k, n), factor)));
    Schur left =
        algebra.backend().schur(algebra.cross(k, k).scale(0.25).add(0.5, omega).addToDiagonal(1));
    MatrixBuffer dOmega = algebra.backend().sylvester().solve(left, rightFrom(left), forcing);
    return Buffers.stack(dOmega, algebra.times(algebra.accumulate(n, -0.5, k, dOmega), factor));
  }

  /**
   * The right coefficient, Ω/2 − KᵀK/4, is the identity less the transpose of the left one. So the
   * same Schur vectors serve, in reverse order.
   */
  private static Schur rightFrom(Schur left) {
    int p = left.t().rows();
    MatrixBuffer q = Buffers.tabulate(p, p, (i, j) -> left.q().get(i, p - 1 - j));
    MatrixBuffer t = Buffers.tabulate(p, p, (i, j) -> -left.t().get(p - 1 - j, p - 1 - i));
    return new Schur(q, t.addToDiagonal(1));
  }
}
