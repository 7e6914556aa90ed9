package org.stiefel4j.internal.log;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Jacobian;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * One trial geodesic under any metric, with its residual and the exact Jacobian of its endpoint.
 *
 * <p>Both are given in the basis that has moved with the geodesic. There the endpoint is [I; 0], so
 * the Jacobian maps coordinates [Ω; K] to coordinates of the same kind.
 */
public final class Shot {
  private final double beta;
  private final Algebra algebra;
  private final MatrixBuffer velocity;
  private final MatrixBuffer difference;
  private final double residual;
  private @Nullable Jacobian jacobian;

  public Shot(ReducedPair pair, double beta, MatrixBuffer velocity) {
    this.beta = beta;
    this.velocity = velocity;
    algebra = pair.algebra();
    MatrixBuffer seen =
        algebra.cross(algebra.exp(Tangents.generator(beta, velocity)), pair.target());
    MatrixBuffer rotation = algebra.exp(Buffers.top(velocity).scale(1 - 2 * beta));
    MatrixBuffer chord = algebra.outer(seen, rotation).addToDiagonal(-1);
    residual = chord.norm();
    difference = Tangents.projectCoordinates(chord);
  }

  /** Returns the chord projected on the tangent space and stretched back to the chord's length. */
  public static MatrixBuffer firstGuess(ReducedPair pair, ToDoubleFunction<MatrixBuffer> norm) {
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
  public MatrixBuffer difference() {
    return difference;
  }

  /** Returns how the endpoint moves when the velocity does. */
  public MatrixBuffer jacobian(MatrixBuffer change) {
    return jacobian().apply(change);
  }

  /** Returns the gradient of half the squared residual. */
  public MatrixBuffer gradient() {
    return jacobian().adjoint(difference).scale(-1);
  }

  private Jacobian jacobian() {
    if (jacobian == null) {
      jacobian = new Jacobian(algebra, beta, velocity);
    }
    return jacobian;
  }
}
