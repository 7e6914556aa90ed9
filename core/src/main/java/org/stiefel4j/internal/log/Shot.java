package org.stiefel4j.internal.log;

import java.util.function.ToDoubleFunction;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Jacobian;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * One trial geodesic under any metric. Its difference and Jacobian are given in the basis that has
 * moved with it. There the endpoint is [I; 0], so the Jacobian maps coordinates [Ω; K] to
 * coordinates of the same kind.
 *
 * @param residual ‖Y − exp(V)‖
 * @param difference the tangent part of Y − exp(V)
 */
public record Shot(
    ReducedPair pair, MatrixBuffer velocity, double residual, MatrixBuffer difference) {
  public static Shot of(ReducedPair pair, MatrixBuffer velocity) {
    Algebra algebra = pair.algebra();
    MatrixBuffer left = algebra.exp(Tangents.generator(pair.beta(), velocity));
    MatrixBuffer right = algebra.exp(Buffers.top(velocity).scale(1 - 2 * pair.beta()));
    MatrixBuffer chord = algebra.outer(algebra.cross(left, pair.target()), right).addToDiagonal(-1);
    return new Shot(pair, velocity, chord.norm(), Tangents.projectCoordinates(chord));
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

  public Jacobian jacobian() {
    return new Jacobian(pair.algebra(), pair.beta(), velocity);
  }

  /** Returns the gradient of half the squared residual. */
  public MatrixBuffer gradient() {
    return jacobian().adjoint(difference).scale(-1);
  }
}
