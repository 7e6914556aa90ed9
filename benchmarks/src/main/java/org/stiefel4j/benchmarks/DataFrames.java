package org.stiefel4j.benchmarks;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.MatrixBuffer;

/** Bases as users make them: principal axes of samples, and modes of simulated snapshots. */
final class DataFrames {
  private DataFrames() {}

  /**
   * Returns the leading axes of Gaussian samples whose deviations fall as this power of the index.
   */
  static Frame principalAxes(Stiefel stiefel, int n, int p, double decay, RandomGenerator random) {
    int count = 4 * Math.min(n, 40);
    MatrixBuffer samples = MatrixBuffer.zeros(n, count);
    Arrays.setAll(samples.data(), at -> random.nextGaussian() * Math.pow(1 + at / count, -decay));
    return leading(stiefel, samples, p);
  }

  /** Returns the leading modes of a front and a pulse that cross each other. */
  static Frame modes(Stiefel stiefel, int n, int p, double speed) {
    MatrixBuffer snapshots = MatrixBuffer.zeros(n, 4 * p);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < 4 * p; j++) {
        double s = i / (n - 1.0);
        double t = j / (4 * p - 1.0);
        double front = Math.tanh(60 * speed * (s - 0.15 - 0.6 * speed * t));
        snapshots.set(i, j, front + 0.3 * Math.exp(-Math.pow(25 * (s - 0.8 + 0.5 * t), 2)));
      }
    }
    return leading(stiefel, snapshots, p);
  }

  private static Frame leading(Stiefel stiefel, MatrixBuffer data, int p) {
    return stiefel.frame(stiefel.backend().svd(data).u().block(0, 0, data.rows(), p).toMatrix());
  }
}
