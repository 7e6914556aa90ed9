package org.stiefel4j.linalg;

/** Solves A·X + X·B = C, for square A and B. */
public interface SylvesterSolver {
  /**
   * Returns X in a new buffer.
   *
   * @throws LinearAlgebraException if A and −B share an eigenvalue, so that X is not unique
   */
  MatrixBuffer solve(MatrixBuffer a, MatrixBuffer b, MatrixBuffer c);

  /** Solves the equation for a caller who already has the Schur forms of A and B. */
  MatrixBuffer solve(Schur a, Schur b, MatrixBuffer c);
}
