package org.stiefel4j.internal.iterative;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.SmallProducts;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** Looks for a direction in which a symmetric matrix is not positive, by products alone. */
public final class Definiteness {
  private static final int MOST_STEPS = 300;

  private Definiteness() {}

  /**
   * Runs conjugate gradients on a random right side, scaled by the diagonal. They cannot converge
   * without meeting such a direction, if there is one. A mass matrix takes a few dozen steps; a
   * matrix so ill conditioned that they run out is given the benefit of the doubt.
   */
  public static boolean isRefuted(double[] diagonal, UnaryOperator<MatrixBuffer> product) {
    int n = diagonal.length;
    double[] scales = Arrays.stream(diagonal).map(entry -> 1 / Math.sqrt(entry)).toArray();
    MatrixBuffer rest = Buffers.gaussian(1, n, new SplittableRandom(1));
    MatrixBuffer direction = rest.copy();
    double squared = rest.dot(rest);
    for (int step = 0; step < MOST_STEPS && squared > 1e-10; step++) {
      MatrixBuffer column =
          product.apply(
              MatrixBuffer.wrap(n, 1, Buffers.scaleColumns(direction.copy(), scales).data()));
      MatrixBuffer image = Buffers.scaleColumns(MatrixBuffer.wrap(1, n, column.data()), scales);
      double curvature = direction.dot(image);
      if (!(curvature > 1e-13 * direction.dot(direction))) {
        return true;
      }
      double before = squared;
      squared = rest.add(-squared / curvature, image).dot(rest);
      direction.scale(squared / before).add(1, rest);
    }
    return false;
  }

  /** Multiplies by one column without a backend. */
  public static MatrixBuffer times(MatrixBuffer a, MatrixBuffer column) {
    return SmallProducts.multiply(
        Transpose.NEITHER, 1, a, column, 0, MatrixBuffer.zeros(a.rows(), 1));
  }
}
