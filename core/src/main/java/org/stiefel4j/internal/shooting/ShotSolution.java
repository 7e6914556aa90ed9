package org.stiefel4j.internal.shooting;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.dense.Workspace;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.internal.Sharing;

/** A shortest geodesic as p×p matrices: V = XΩ + (Y − XM)Z. */
record ShotSolution(
    Request request,
    Matrix offset,
    Matrix omega,
    Matrix z,
    double length,
    double widestAngle,
    @Nullable Hint hint)
    implements Solution {

  @Override
  public MatrixBuffer velocity() {
    return request
        .pair()
        .velocity(request.algebra(), Sharing.view(offset), Sharing.view(omega), Sharing.view(z));
  }

  @Override
  public boolean provedShortest() {
    return true;
  }

  @Override
  public Matrix coordinates() {
    Algebra algebra = request.algebra();
    SymmetricEigen gram = algebra.realEigen(normalGram(algebra));
    double[] roots = Vectors.map(gram.values(), square -> Math.sqrt(Math.max(0, square)));
    MatrixBuffer k = algebra.cross(Buffers.scaleColumns(gram.vectors(), roots), Sharing.view(z));
    int r = request.pair().r();
    return Sharing.freeze(Buffers.stack(Sharing.view(omega), algebra.rows(k, k.rows() - r, r)));
  }

  /** Returns I − MᵀM. */
  private MatrixBuffer normalGram(Algebra algebra) {
    MatrixBuffer m = Sharing.view(offset);
    MatrixBuffer gram = algebra.cross(m, m).add(2, m);
    return Buffers.mix(0, -1, gram, gram);
  }

  /** Follows the velocity as it is returned, whose KᵀK comes from Y and not from the iteration. */
  @Override
  public double residual() {
    try (Workspace workspace = Workspace.open(z.rows(), request.pair().r())) {
      Algebra algebra = request.algebra().in(workspace);
      MatrixBuffer m = Sharing.view(offset);
      MatrixBuffer normalGram = normalGram(algebra);
      MatrixBuffer gram = algebra.inBasis(Sharing.view(z), normalGram);
      double beta = request.beta();

      MatrixBuffer state = Series.state(algebra, Sharing.view(omega), gram);
      Twist twist = beta == 0.5 ? null : new Twist(algebra, beta, z.rows());
      Series exact = new Series(algebra, z.rows(), new ErrorBudget());
      exact.expand(
          twist == null ? state : twist.canonicalState(state), Precision.exact(1e-16 * length));
      MatrixBuffer residual = exact.residual(m, algebra.bufferLike(m));
      MatrixBuffer phi = exact.phi(0, state);
      if (twist != null) {
        twist.apply(m, residual, 1e-16 * length);
        phi = twist.append(phi, algebra.bufferLike(m));
      }
      double along = residual.norm();
      MatrixBuffer drift = algebra.times(Sharing.view(z), phi).addToDiagonal(-1);
      double across = Math.abs(drift.dot(algebra.times(normalGram, drift)));
      return Math.sqrt(along * along + across);
    }
  }

  /** The length was corrected towards the target, and the bound is for the point reached. */
  @Override
  public double lowerBound() {
    double normal =
        Buffers.trace(request.algebra().inBasis(Sharing.view(z), normalGram(request.algebra())));
    return Math.min(
        length, Math.sqrt(Math.abs(request.beta() * omega.norm() * omega.norm() + normal)));
  }
}
