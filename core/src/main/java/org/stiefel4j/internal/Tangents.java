package org.stiefel4j.internal;

import org.stiefel4j.linalg.MatrixBuffer;

/** The tangent space at a frame X, under the metric β‖Ω‖² + ‖K‖². */
public final class Tangents {
  private Tangents() {}

  public static MatrixBuffer project(Algebra algebra, MatrixBuffer x, MatrixBuffer a) {
    return algebra.accumulate(a.copy(), -1, x, Buffers.sym(algebra.cross(x, a)));
  }

  public static double inner(
      Algebra algebra, double beta, MatrixBuffer x, MatrixBuffer u, MatrixBuffer v) {
    return u.dot(v) + (beta == 1 ? 0 : (beta - 1) * algebra.cross(x, u).dot(algebra.cross(x, v)));
  }

  /** Multiplies the part XΩ of a tangent by a factor; with √β it makes the metric Euclidean. */
  public static MatrixBuffer scaleRotation(
      Algebra algebra, MatrixBuffer x, MatrixBuffer v, double factor) {
    return algebra.accumulate(v.copy(), factor - 1, x, algebra.cross(x, v));
  }

  /** Projects, in place, coordinates in a basis that starts with X. */
  public static MatrixBuffer projectCoordinates(MatrixBuffer coordinates) {
    return coordinates.setBlock(0, 0, Buffers.skew(Buffers.top(coordinates)));
  }

  /** Returns the norm of the tangent with coordinates [Ω; K]. */
  public static double length(double beta, MatrixBuffer coordinates) {
    return Math.hypot(
        Math.sqrt(beta) * Buffers.top(coordinates).norm(), Buffers.bottom(coordinates).norm());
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
    MatrixBuffer end =
        algebra
            .exp(generator(beta, coordinates))
            .block(0, 0, coordinates.rows(), coordinates.columns());
    return beta == 0.5
        ? end
        : algebra.times(end, algebra.exp(Buffers.top(coordinates).scale(1 - 2 * beta)));
  }
}
