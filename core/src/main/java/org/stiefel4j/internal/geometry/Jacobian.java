package org.stiefel4j.internal.geometry;

import org.jspecify.annotations.Nullable;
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
  private final Frechet left;
  private final @Nullable Frechet right;

  public Jacobian(Algebra algebra, double beta, MatrixBuffer velocity) {
    this(
        algebra,
        beta,
        SkewSchur.of(algebra, Tangents.generator(beta, velocity)),
        Ray.twistOf(algebra, beta, velocity));
  }

  Jacobian(Algebra algebra, double beta, SkewSchur generator, @Nullable SkewSchur twist) {
    this.beta = beta;
    left = Frechet.at(algebra, generator);
    right = twist == null ? null : Frechet.at(algebra, twist);
  }

  /** Returns how the endpoint moves when the velocity does. */
  public MatrixBuffer apply(MatrixBuffer change) {
    MatrixBuffer moved =
        left.derivative(Tangents.generator(beta, change))
            .block(0, 0, change.rows(), change.columns());
    if (right != null) {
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
    if (right != null) {
      top.add(1 - 2 * beta, right.derivative(Buffers.top(move)));
    }
    return Buffers.stack(Buffers.skew(top), Buffers.bottom(pulled).scale(2));
  }

  /**
   * The Fréchet derivative of the exponential at a skew matrix A, in skew directions.
   *
   * @param halfway the basis of A's planes, turned by e^(−A/2)
   * @param average the mean of e^(−sA)·E·e^(sA) over |s| ≤ 1/2
   */
  private record Frechet(
      Algebra algebra, MatrixBuffer basis, MatrixBuffer halfway, Commutator average) {
    static Frechet at(Algebra algebra, SkewSchur planes) {
      MatrixBuffer halfway =
          planes.times(algebra, planes.basis(), t -> Math.cos(t / 2), t -> -Math.sin(t / 2));
      return new Frechet(algebra, planes.basis(), halfway, Commutator.sinc(algebra, planes));
    }

    /** Returns e^(−A) times the derivative of the exponential in the direction E. */
    MatrixBuffer derivative(MatrixBuffer e) {
      return algebra.fromBasis(halfway, average.apply(algebra.inBasis(basis, e), 0));
    }

    /** Returns the adjoint of {@link #derivative}, which is also the derivative times e^(−A). */
    MatrixBuffer adjoint(MatrixBuffer e) {
      return algebra.fromBasis(basis, average.apply(algebra.inBasis(halfway, e), 0));
    }
  }
}
