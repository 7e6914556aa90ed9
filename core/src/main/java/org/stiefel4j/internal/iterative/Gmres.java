package org.stiefel4j.internal.iterative;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.MatrixBuffer;

/** Solves a linear system that is given only by its products. */
public final class Gmres {
  private static final int MOST_DIRECTIONS = 400;

  /** An image this much shorter than its direction is taken for zero. */
  private static final double SINGULAR = 1e-11;

  private Gmres() {}

  /**
   * Minimises the residual over a growing Krylov space, keeping the images orthonormal. Returns
   * null if the operator is too nearly singular for the given relative accuracy.
   */
  public static @Nullable MatrixBuffer solve(
      UnaryOperator<MatrixBuffer> operator, MatrixBuffer right, double accuracy) {
    MatrixBuffer rest = right.copy();
    MatrixBuffer solution = MatrixBuffer.zeros(rest.rows(), rest.columns());
    double goal = accuracy * rest.norm();
    List<MatrixBuffer> directions = new ArrayList<>();
    List<MatrixBuffer> images = new ArrayList<>();
    MatrixBuffer direction = rest.copy().scale(1 / rest.norm());
    while (rest.norm() > goal) {
      MatrixBuffer image = operator.apply(direction);
      for (int i = 0; i < images.size(); i++) {
        double overlap = image.dot(images.get(i));
        image.add(-overlap, images.get(i));
        direction.add(-overlap, directions.get(i));
      }
      double size = image.norm();
      if (!(size > SINGULAR * direction.norm()) || images.size() == MOST_DIRECTIONS) {
        return null;
      }
      images.add(image.scale(1 / size));
      directions.add(direction.scale(1 / size));
      double weight = rest.dot(image);
      double before = rest.norm();
      rest.add(-weight, image);
      solution.add(weight, direction);
      // Both span the same space; the remainder is better conditioned unless it has not moved.
      direction =
          Math.abs(weight) > 0.3 * before ? rest.copy().scale(1 / rest.norm()) : image.copy();
    }
    return solution;
  }
}
