package org.stiefel4j.internal.log;

import java.util.function.ToDoubleFunction;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.Tangents;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * One trial geodesic under any metric, with its miss and the exact Jacobian of its endpoint.
 *
 * <p>Both are given in the basis that has moved with the geodesic. There the endpoint is [I; 0], so
 * the Jacobian maps coordinates [Ω; K] to coordinates of the same form.
 */
public final class Shot {
  private final double beta;
  private final MatrixBuffer velocity;
  private final SkewExponential left;
  private final SkewExponential right;
  private final MatrixBuffer miss;
  private final double residual;

  public Shot(Pair pair, double beta, MatrixBuffer velocity) {
    this.beta = beta;
    this.velocity = velocity;
    Algebra algebra = pair.algebra();
    left = new SkewExponential(algebra, Tangents.generator(beta, velocity));
    right = new SkewExponential(algebra, Buffers.top(velocity).scale(1 - 2 * beta));
    MatrixBuffer chord =
        algebra.outer(algebra.cross(left.value(), pair.target()), right.value()).addToDiagonal(-1);
    residual = chord.norm();
    miss = Tangents.projectCoordinates(chord);
  }

  /** Returns the chord projected on the tangent space and stretched back to the chord's length. */
  public static MatrixBuffer firstGuess(Pair pair, ToDoubleFunction<MatrixBuffer> norm) {
    MatrixBuffer chord = pair.chord();
    MatrixBuffer tangent = Tangents.projectCoordinates(chord.copy());
    double stretch = norm.applyAsDouble(chord) / norm.applyAsDouble(tangent);
    if (chord.norm() <= pair.tolerance()) {
      return tangent;
    }
    if (!(stretch < 1e12)) {
      throw new Unsolved(
          "its first guess is undefined, as happens when the frames differ only in the signs or"
              + " order of their columns");
    }
    return tangent.scale(stretch);
  }

  public MatrixBuffer velocity() {
    return velocity;
  }

  /** Returns ‖Y − exp(V)‖. */
  public double residual() {
    return residual;
  }

  /** Returns the tangent part of Y − exp(V). */
  public MatrixBuffer miss() {
    return miss;
  }

  /** Returns how the endpoint moves when the velocity does. */
  public MatrixBuffer jacobian(MatrixBuffer change) {
    MatrixBuffer moved =
        left.derivative(Tangents.generator(beta, change))
            .block(0, 0, change.rows(), change.columns());
    if (beta != 0.5) {
      moved.setBlock(
          0, 0, Buffers.top(moved).add(1 - 2 * beta, right.adjoint(Buffers.top(change))));
    }
    return Tangents.projectCoordinates(moved);
  }

  /** Returns the gradient of half the squared residual. */
  public MatrixBuffer gradient() {
    int order = miss.rows();
    MatrixBuffer pulled =
        Buffers.skew(left.adjoint(MatrixBuffer.zeros(order, order).setBlock(0, 0, miss)))
            .block(0, 0, order, miss.columns());
    MatrixBuffer top =
        Buffers.top(pulled).scale(2 * beta).add(1 - 2 * beta, right.derivative(Buffers.top(miss)));
    return Buffers.stack(Buffers.skew(top), Buffers.bottom(pulled).scale(2)).scale(-1);
  }
}
