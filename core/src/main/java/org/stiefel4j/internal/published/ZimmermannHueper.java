package org.stiefel4j.internal.published;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.log.Completion;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Schur;
import org.stiefel4j.linalg.SymmetricEigen;

/** The algebraic logarithm with Zimmermann and Hüper's Sylvester step (2022). */
public final class ZimmermannHueper extends Zimmermann {
  private static final String SINGULAR = "its Sylvester equation is singular";

  /** Solves SΓ + ΓS = C with S = KKᵀ/12 − I/2, whose Schur form is its eigensystem. */
  @Override
  MatrixBuffer step(Algebra algebra, Completion completion) {
    MatrixBuffer k = Buffers.bottom(completion.velocity());
    SymmetricEigen s = algebra.realEigen(algebra.outer(k, k).scale(1.0 / 12).addToDiagonal(-0.5));
    MatrixBuffer diagonal =
        Buffers.scaleColumns(MatrixBuffer.identity(k.rows(), k.rows()), s.values());
    Schur schur = new Schur(s.vectors(), diagonal);
    try {
      MatrixBuffer step = algebra.backend().sylvester().solve(schur, schur, completion.gradient());
      if (step.norm() < 1e3) {
        return Buffers.skew(step);
      }
    } catch (LinearAlgebraException e) {
      throw new Unsolved(SINGULAR);
    }
    throw new Unsolved(SINGULAR);
  }
}
