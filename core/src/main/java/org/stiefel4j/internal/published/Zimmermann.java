package org.stiefel4j.internal.published;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.log.Completion;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.ReducedSolver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Schur;
import org.stiefel4j.linalg.SymmetricEigen;

/**
 * Zimmermann's algebraic logarithm (2017), for the canonical metric. Each turn cancels the
 * logarithm's lower right block C to first order, or further by Zimmermann and Hüper's Sylvester
 * step (2022).
 */
public final class Zimmermann extends ReducedSolver {
  private final boolean sylvester;

  public Zimmermann(boolean sylvester) {
    this.sylvester = sylvester;
  }

  @Override
  protected MatrixBuffer velocity(ReducedPair pair, Trace trace) {
    Completion completion = Completion.nearest(pair.algebra(), pair.target());
    while (true) {
      double error = pair.algebra().spectralNorm(completion.gradient());
      if (error < pair.tolerance()) {
        return completion.velocity();
      }
      MatrixBuffer step =
          sylvester ? sylvesterStep(pair.algebra(), completion) : completion.gradient().scale(-1);
      completion.turn(completion, step);
      trace.update(error, completion.velocity());
    }
  }

  /** Solves SΓ + ΓS = C with S = KKᵀ/12 − I/2, whose Schur form is its eigensystem. */
  private static MatrixBuffer sylvesterStep(Algebra algebra, Completion completion) {
    MatrixBuffer k = Buffers.bottom(completion.velocity());
    SymmetricEigen s = algebra.realEigen(algebra.outer(k, k).scale(1.0 / 12).addToDiagonal(-0.5));
    MatrixBuffer diagonal =
        Buffers.tabulate(k.rows(), k.rows(), (i, j) -> i == j ? s.values()[i] : 0);
    Schur schur = new Schur(s.vectors(), diagonal);
    try {
      return Buffers.skew(
          bounded(algebra.backend().sylvester().solve(schur, schur, completion.gradient())));
    } catch (LinearAlgebraException | Unsolved e) {
      throw new Unsolved("its Sylvester equation is singular");
    }
  }
}
