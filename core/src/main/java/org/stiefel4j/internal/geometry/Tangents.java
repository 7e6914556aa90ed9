package org.stiefel4j.internal.geometry;

import java.util.function.IntFunction;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;

/** The tangent space at a frame X, under the metric β‖Ω‖² + ‖K‖². */
public final class Tangents {

  private Tangents() {}

  public static MatrixBuffer project(Algebra algebra, MatrixBuffer x, MatrixBuffer a) {
    return algebra.restricted(
        algebra.accumulate(a.copy(), -1, x, Buffers.sym(algebra.overlap(x, a))));
  }

  /** Multiplies the part XΩ of a tangent by a factor; with √β it makes the metric Euclidean. */
  public static MatrixBuffer scaleRotation(
      Algebra algebra, MatrixBuffer x, MatrixBuffer v, double factor) {
    return algebra.accumulate(v.copy(), factor - 1, x, algebra.overlap(x, v));
  }

  /** Returns the ω by which two or three axes in space move: ω × xⱼ = vⱼ. */
  public static double[] angularVelocity(MatrixBuffer x, MatrixBuffer v) {
    double[] own = Quaternions.axis(x.data(), v.data());
    return Vectors.tabulate(
        3,
        i -> own[0] * x.get(i, 0) + own[1] * x.get(i, 1) + own[2] * Quaternions.third(x.data(), i));
  }

  /**
   * Returns the tangent of an angular velocity. In the body, two columns have their cross product
   * as the third axis.
   */
  public static MatrixBuffer ofAngularVelocity(MatrixBuffer x, double[] given, boolean inBody) {
    double[] w = given.clone();
    for (int i = 0; inBody && i < 3; i++) {
      double third = x.columns() == 3 ? x.get(i, 2) : Quaternions.third(x.data(), i);
      w[i] = given[0] * x.get(i, 0) + given[1] * x.get(i, 1) + given[2] * third;
    }
    IntFunction<double[]> move = j -> Quaternions.cross(w, Buffers.columns(x, j, 1).data());
    return Buffers.ofRows(Lists.tabulate(x.columns(), move)).transposed().toBuffer();
  }

  /** Projects, in place, coordinates in a basis that starts with X. */
  public static MatrixBuffer projectCoordinates(MatrixBuffer coordinates) {
    return Buffers.mix(1, 0, coordinates, coordinates);
  }

  /** Returns the norm of the tangent with coordinates [Ω; K]. */
  public static double length(double beta, MatrixBuffer coordinates) {
    double[] data = coordinates.data();
    int square = coordinates.columns() * coordinates.columns();
    return Math.sqrt(
        beta * Passes.dot(data, data, 0, square) + Passes.dot(data, data, square, data.length));
  }

  /** Returns the skew matrix [2βΩ −Kᵀ; K 0] for coordinates [Ω; K]. */
  public static MatrixBuffer generator(double beta, MatrixBuffer coordinates) {
    int p = coordinates.columns();
    MatrixBuffer k = Buffers.bottom(coordinates);
    return MatrixBuffer.zeros(coordinates.rows(), coordinates.rows())
        .setBlock(0, 0, Buffers.top(coordinates).scale(2 * beta))
        .setBlock(p, 0, k)
        .setBlock(0, p, k.transposed().scale(-1));
  }

  /** Returns the coordinates of the point that the velocity [Ω; K] reaches. */
  public static MatrixBuffer endpoint(Algebra algebra, double beta, MatrixBuffer coordinates) {
    int p = coordinates.columns();
    MatrixBuffer end =
        algebra.block(rotation(algebra, generator(beta, coordinates)), 0, 0, coordinates.rows(), p);
    return beta == 0.5
        ? end
        : algebra.times(end, rotation(algebra, Buffers.top(coordinates).scale(1 - 2 * beta)));
  }

  private static MatrixBuffer rotation(Algebra algebra, MatrixBuffer skew) {
    return algebra.skewExpMinusIdentity(skew, 1e-17).addToDiagonal(1);
  }
}
