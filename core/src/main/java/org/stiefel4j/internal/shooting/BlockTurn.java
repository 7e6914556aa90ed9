package org.stiefel4j.internal.shooting;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;

/**
 * Lets shooting choose the form of the target as it goes. A shortest geodesic over the forms turns
 * no group of columns, so the diagonal blocks of the state's skew part are free to hold Γ, for
 * which the geodesic ends at Y·exp(−Γ).
 */
final class BlockTurn {
  private final Algebra algebra;
  private final Blocks blocks;
  private final MatrixBuffer given;
  private final MatrixBuffer offset;
  private final MatrixBuffer horizontal;

  /** exp(−Γ) − I. */
  private final MatrixBuffer turn;

  BlockTurn(Algebra algebra, Blocks blocks, MatrixBuffer given) {
    this.algebra = algebra;
    this.blocks = blocks;
    this.given = given;
    offset = algebra.copy(given);
    horizontal = algebra.bufferLike(given);
    turn = algebra.bufferLike(given);
  }

  /** Returns the buffer that is kept equal to XᵀY·exp(−Γ) − I. */
  MatrixBuffer offset() {
    return offset;
  }

  /** Turns the target by the state's Γ, and returns the state without it. */
  MatrixBuffer split(MatrixBuffer state) {
    try (var unused = algebra.scope()) {
      MatrixBuffer exponent =
          blocks.keepDiagonal(Buffers.mix(-1, 0, state, algebra.bufferLike(state)));
      algebra.restricted(exponent);
      Passes.combine(horizontal, 1, state, 1, exponent);
      blocks.expMinusIdentity(algebra, exponent, turn);
      algebra.accumulate(Passes.combine(offset, 1, given, 1, turn), 1, given, turn);
    }
    return horizontal;
  }

  MatrixBuffer change() {
    return turn.copy().addToDiagonal(1);
  }
}
