package org.stiefel4j.conformance;

import java.util.List;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;

/** Rules 4.x: the matrix exponential. */
final class ExponentialRules {
  static final List<Rule> ALL =
      List.of(
          new Rule(
              "4.1", "The exponential agrees with 50-digit arithmetic", ExponentialRules::precise),
          new Rule(
              "4.2", "The exponential agrees with closed forms", ExponentialRules::closedForms),
          new Rule(
              "4.3",
              "An exponential that overflows is refused",
              backend ->
                  Truth.refuses(
                      LinearAlgebraException.class,
                      () -> backend.exponential().of(Truth.diagonal(1000, 1)),
                      "exp(1000)")),
          new Rule(
              "4.4",
              "The skew exponential keeps to the allowed error, also for small angles",
              ExponentialRules::skew));

  private static final double[] NORMS = {1e-9, 0.01, 0.2, 0.9, 2, 4, 30};

  private ExponentialRules() {}

  private static void precise(Backend backend) {
    for (int n : List.of(1, 2, 3, 8)) {
      MatrixBuffer dense = SampleMatrices.gaussian(n, n, 1);
      for (double norm : NORMS) {
        MatrixBuffer a = dense.copy().scale(norm / dense.norm());
        MatrixBuffer truth = Truth.exponential(a);
        Truth.near(
            backend.exponential().of(a),
            truth,
            Truth.budget(n) * (1 + norm) * truth.norm(),
            "exp at norm " + norm);
      }
    }
  }

  private static void skew(Backend backend) {
    for (int n : List.of(2, 10, 66)) {
      MatrixBuffer q = SampleMatrices.orthogonal(n, 3);
      for (double angle : NORMS) {
        double drop = -2 * Math.pow(Math.sin(angle / 2), 2);
        MatrixBuffer generator = inFirstPlane(q, 0, angle);
        MatrixBuffer truth = inFirstPlane(q, drop, Math.sin(angle));
        for (double allowed : List.of(1e-17 * angle, 1e-6 * angle)) {
          Truth.near(
              backend.skewExponentialMinusIdentity(generator, allowed),
              truth,
              allowed + Truth.budget(n) * angle,
              "a turn by " + angle);
        }
      }
    }
  }

  /**
   * Returns what multiplies the plane of Q's first two columns by a complex number, and the rest by
   * zero.
   */
  private static MatrixBuffer inFirstPlane(MatrixBuffer q, double real, double imaginary) {
    MatrixBuffer block = MatrixBuffer.wrap(2, 2, new double[] {real, -imaginary, imaginary, real});
    return Truth.sandwich(q, MatrixBuffer.zeros(q.rows(), q.rows()).setBlock(0, 0, block), q);
  }

  private static void closedForms(Backend backend) {
    Truth.near(
        backend.exponential().of(MatrixBuffer.zeros(4, 4)),
        MatrixBuffer.identity(4, 4),
        0,
        "exp(0)");
    MatrixBuffer shear = MatrixBuffer.wrap(2, 2, new double[] {0, 1e6, 0, 0});
    Truth.near(
        backend.exponential().of(shear),
        shear.copy().addToDiagonal(1),
        Truth.budget(2) * 1e6,
        "a nilpotent matrix");
    for (int n : List.of(2, 10, 66, SampleMatrices.LARGE)) {
      MatrixBuffer q = SampleMatrices.orthogonal(n, 2);
      for (double norm : NORMS) {
        MatrixBuffer generator = MatrixBuffer.zeros(n, n);
        MatrixBuffer rotation = MatrixBuffer.zeros(n, n);
        for (int i = 0; i < n; i += 2) {
          double angle = norm * (n - i) / n;
          generator.setBlock(i, i, MatrixBuffer.wrap(2, 2, new double[] {0, -angle, angle, 0}));
          rotation.setBlock(
              i,
              i,
              MatrixBuffer.wrap(
                  2,
                  2,
                  new double[] {
                    Math.cos(angle), -Math.sin(angle), Math.sin(angle), Math.cos(angle)
                  }));
        }
        Truth.near(
            backend.exponential().of(Truth.sandwich(q, generator, q)),
            Truth.sandwich(q, rotation, q),
            Truth.budget(n) * (1 + norm),
            "plane rotations up to " + norm);
      }
    }
  }
}
