package org.stiefel4j.internal.auto;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.MatrixBuffer;

/** A shortest geodesic as p×p matrices: V = XΩ + (Y − XM)Φ⁻¹. */
final class ShotSolution implements Solution {
  private final Pair pair;
  private final MatrixBuffer offset;
  private final MatrixBuffer state;
  private final double length;

  /** Null if the pair asked for its length alone. */
  private final @Nullable MatrixBuffer phiInverse;

  private @Nullable MatrixBuffer formed;

  ShotSolution(
      Pair pair,
      MatrixBuffer offset,
      MatrixBuffer state,
      @Nullable MatrixBuffer phiInverse,
      double length) {
    this.offset = offset;
    this.pair = pair;
    this.state = state;
    this.phiInverse = phiInverse;
    this.length = length;
  }

  MatrixBuffer offset() {
    return offset;
  }

  MatrixBuffer state() {
    return state;
  }

  @Override
  public double length() {
    return length;
  }

  @Override
  public double lowerBound() {
    return length;
  }

  /** Forms the velocity now, while buffers that belong to a workspace are still valid. */
  ShotSolution formedIn(MatrixBuffer scratch) {
    formed = velocity(scratch);
    return this;
  }

  @Override
  public MatrixBuffer velocity() {
    return formed != null ? formed : velocity(MatrixBuffer.zeros(pair.p(), pair.p()));
  }

  private MatrixBuffer velocity(MatrixBuffer scratch) {
    Algebra algebra = pair.algebra();
    MatrixBuffer z = requireNonNull(phiInverse);
    MatrixBuffer omega = Buffers.mix(1, 0, state, scratch);
    MatrixBuffer alongX = algebra.accumulate(omega.add(-1, z), -1, offset, z);
    MatrixBuffer velocity = MatrixBuffer.zeros(pair.x().rows(), pair.p());
    // Adding to the zeros spares the pass that would clear them again.
    return algebra.accumulate(algebra.accumulate(velocity, 1, pair.x(), alongX), 1, pair.y(), z);
  }

  /** Follows the velocity as it is returned, whose KᵀK comes from Y and not from the iteration. */
  @Override
  public double residual() {
    try (Workspace workspace = Workspace.open(pair.p())) {
      return residual(workspace);
    }
  }

  private double residual(Workspace workspace) {
    Algebra algebra = pair.algebra();

    MatrixBuffer z = requireNonNull(phiInverse);
    MatrixBuffer normalGram = algebra.cross(offset, offset).add(2, Buffers.sym(offset)).scale(-1);
    MatrixBuffer omega = Buffers.mix(1, 0, state, workspace.take());
    MatrixBuffer second =
        Buffers.sym(algebra.cross(omega, omega).add(1, algebra.inBasis(z, normalGram))).scale(-0.5);
    Series exact = new Series(algebra, workspace);
    exact.expand(second.add(1, omega), 1e-16 * length, true);
    double along = exact.miss(offset, omega).norm();
    MatrixBuffer drift = algebra.times(z, exact.phi(omega)).addToDiagonal(-1);
    return Math.sqrt(along * along + Math.abs(drift.dot(algebra.times(normalGram, drift))));
  }
}
