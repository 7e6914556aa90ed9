package org.stiefel4j.internal.geometry;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The derivative of the endpoint in the velocity [Ω; K], under any metric.
 *
 * <p>It is given in the basis that has moved with the geodesic. There the endpoint is [I; 0], so it
 * maps coordinates to coordinates of the same form.
 */
public final class Jacobian {
  private final double beta;
  private final SkewExponential left;
  private final SkewExponential right;

  public Jacobian(Algebra algebra, double beta, MatrixBuffer velocity) {
    this.beta = beta;
    left = new SkewExponential(algebra, Tangents.generator(beta, velocity));
    right = new SkewExponential(algebra, Buffers.top(velocity).scale(1 - 2 * beta));
  }

  /** Returns how the endpoint moves when the velocity does. */
  public MatrixBuffer apply(MatrixBuffer change) {
    MatrixBuffer moved =
        left.derivative(Tangents.generator(beta, change))
            .block(0, 0, change.rows(), change.columns());
    if (beta != 0.5) {
      moved.setBlock(
          0, 0, Buffers.top(moved).add(1 - 2 * beta, right.adjoint(Buffers.top(change))));
    }
    return Tangents.projectCoordinates(moved);
  }

  /** Applies the transpose, in the Frobenius inner product. */
  public MatrixBuffer adjoint(MatrixBuffer move) {
    int order = move.rows();
    MatrixBuffer pulled =
        left.adjoint(Buffers.skew(MatrixBuffer.zeros(order, order).setBlock(0, 0, move)))
            .block(0, 0, order, move.columns());
    MatrixBuffer top = Buffers.top(pulled).scale(2 * beta);
    if (beta != 0.5) {
      top.add(1 - 2 * beta, right.derivative(Buffers.top(move)));
    }
    return Buffers.stack(Buffers.skew(top), Buffers.bottom(pulled).scale(2));
  }
}
