package org.stiefel4j.internal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Pairs drawn as in Sutti's experiments: entries uniform on [0, 1), not Gaussian. */
public final class PaperPairs {
  private PaperPairs() {}

  /**
   * Returns a velocity of the given length under the metric; its exponential is the second frame.
   */
  public static Tangent velocity(
      Stiefel stiefel, int n, int p, double length, RandomGenerator random) {
    Algebra algebra = new Algebra(stiefel.backend());
    MatrixBuffer x = algebra.backend().qr(uniform(n, p, random)).q();
    MatrixBuffer omega = Buffers.skew(uniform(p, p, random)).scale(2);
    MatrixBuffer free = uniform(n, p, random);
    algebra.accumulate(free, 1, x, omega.add(-1, algebra.cross(x, free)));
    Tangent direction = stiefel.project(stiefel.frame(Sharing.freeze(x)), Sharing.freeze(free));
    return direction.times(length / stiefel.norm(direction));
  }

  private static MatrixBuffer uniform(int rows, int columns, RandomGenerator random) {
    MatrixBuffer a = MatrixBuffer.zeros(rows, columns);
    Arrays.setAll(a.data(), i -> random.nextDouble());
    return a;
  }
}
