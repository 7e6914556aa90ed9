package org.stiefel4j.internal.published;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.log.Completion;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;

/** The algebraic logarithm with Zimmermann and Hüper's Sylvester step (2022). */
public final class ZimmermannHueper extends Zimmermann {
  /** Solves SΓ + ΓS = C with S = KKᵀ/12 − I/2, in the eigenbasis of S. */
  @Override
  MatrixBuffer step(Algebra algebra, Completion completion) {
    MatrixBuffer k = Buffers.bottom(completion.velocity());
    SymmetricEigen s =
        algebra.backend().symmetricEigen(algebra.outer(k, k).scale(1.0 / 12).addToDiagonal(-0.5));
    MatrixBuffer step = algebra.inBasis(s.vectors(), completion.gradient());
    for (int i = 0; i < step.rows(); i++) {
      for (int j = 0; j < step.rows(); j++) {
        step.set(i, j, i == j ? 0 : step.get(i, j) / (s.values()[i] + s.values()[j]));
      }
    }
    if (!(step.norm() < 1e3)) {
      throw new Unsolved("its Sylvester equation is singular");
    }
    return Buffers.skew(algebra.fromBasis(s.vectors(), step));
  }
}
