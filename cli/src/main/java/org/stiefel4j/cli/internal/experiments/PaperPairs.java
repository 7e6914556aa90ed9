package org.stiefel4j.cli.internal.experiments;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** Pairs drawn as in Sutti's experiments: entries uniform on [0, 1), not Gaussian. */
public final class PaperPairs {
  private PaperPairs() {}

  /**
   * Returns a velocity of the given length under the metric; its exponential is the second frame.
   */
  public static Tangent velocity(
      Stiefel stiefel, int n, int p, double length, RandomGenerator random) {
    Backend backend = stiefel.backend();
    MatrixBuffer x = backend.qr(uniform(n, p, random)).q();
    MatrixBuffer square = uniform(p, p, random);
    MatrixBuffer free = uniform(n, p, random);
    MatrixBuffer inside =
        square
            .copy()
            .add(-1, square.transposed())
            .add(-1, backend.multiply(Transpose.LEFT, x, free));
    free.add(1, backend.multiply(Transpose.NEITHER, x, inside));
    Tangent direction = stiefel.project(stiefel.frame(x.toMatrix()), free.toMatrix());
    return direction.times(length / stiefel.norm(direction));
  }

  private static MatrixBuffer uniform(int rows, int columns, RandomGenerator random) {
    MatrixBuffer a = MatrixBuffer.zeros(rows, columns);
    Arrays.setAll(a.data(), i -> random.nextDouble());
    return a;
  }
}
