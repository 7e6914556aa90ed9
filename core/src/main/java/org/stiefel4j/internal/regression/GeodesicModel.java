package org.stiefel4j.internal.regression;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Differential;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.Sharing;

/** The frames exp_X(Σ (tⱼ − originⱼ)·Vⱼ). */
public record GeodesicModel(double[] origin, Matrix base, List<Matrix> directions) {
  public Matrix at(Space space, double[] point) {
    return space.exp(base, velocityTo(point));
  }

  /** Returns the logarithm from the model's value to a frame, carried back to the base. */
  public MatrixBuffer residualAtBase(Space space, double[] point, Matrix frame) {
    MatrixBuffer velocity = velocityTo(point);
    Matrix fitted = space.exp(base, velocity);
    MatrixBuffer back =
        space.tangent(fitted, space.manifold(base).velocities(base, velocity).apply(1).scale(-1));
    MatrixBuffer residual = space.log(fitted, frame).velocity();
    return space.transport(
        fitted, back, residual, space.horizontalAlong(fitted, back, space.tolerance()));
  }

  private MatrixBuffer velocityTo(double[] point) {
    return combined(Vectors.tabulate(point.length, j -> point[j] - origin[j]), directions);
  }

  static MatrixBuffer combined(double[] weights, List<Matrix> terms) {
    MatrixBuffer sum = MatrixBuffer.zeros(terms.get(0).rows(), terms.get(0).columns());
    return Passes.combine(sum, weights, Lists.map(terms, Sharing::view));
  }

  /** Returns the model that touches this one at another origin; with one covariate, the same. */
  GeodesicModel about(Space space, double[] other) {
    return Arrays.equals(origin, other) ? this : shifted(space, velocityTo(other), other);
  }

  /** Moves the base along a tangent, and the directions by the derivative of that exponential. */
  GeodesicModel shifted(Space space, MatrixBuffer shift, double[] other) {
    Matrix next = space.exp(base, shift);
    Differential differential = space.differential(base, shift);
    UnaryOperator<Matrix> carried =
        v -> Sharing.freeze(space.tangent(next, differential.ofExp(Sharing.view(v))));
    return new GeodesicModel(other, next, Lists.map(directions, carried));
  }
}
