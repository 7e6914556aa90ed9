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
  private static final double SOLVED = 1e-5;

  /** A smaller curvature, against a unit diagonal, is taken for none. */
  private static final double LEAST_CURVATURE = 1e-13;

  private Definiteness() {}

  /**
   * Runs conjugate gradients on a random right side, scaled by the diagonal. They cannot converge
   * without meeting such a direction, if there is one. A mass matrix takes a few dozen steps; a
   * matrix so ill conditioned that they run out is given the benefit of the doubt.
   */
  public static boolean isRefuted(double[] diagonal, UnaryOperator<MatrixBuffer> product) {
    int n = diagonal.length;
    double[] scales = Arrays.stream(diagonal).map(entry -> 1 / Math.sqrt(entry)).toArray();
    ConjugateGradients.Model scaled =
        (direction, into) -> {
          double[] column = Buffers.scaleColumns(direction.copy(), scales).data();
          System.arraycopy(
              product.apply(MatrixBuffer.wrap(n, 1, column)).data(), 0, into.data(), 0, n);
          Buffers.scaleColumns(into, scales);
        };
    return ConjugateGradients.solve(
            scaled,
            Buffers.gaussian(1, n, new SplittableRandom(1)),
            new ConjugateGradients.Stopping(
                SOLVED, Double.POSITIVE_INFINITY, -LEAST_CURVATURE, MOST_STEPS, false),
            () -> MatrixBuffer.zeros(1, n))
        .reachedEdge();
  }

  /** Multiplies by one column without a backend. */
  public static MatrixBuffer times(MatrixBuffer a, MatrixBuffer column) {
    return SmallProducts.multiply(
        Transpose.NEITHER, 1, a, column, 0, MatrixBuffer.zeros(a.rows(), 1));
  }
}
