package org.stiefel4j.internal.log;

import java.util.Arrays;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;

/**
 * The exponential of a skew matrix A and its Fréchet derivative, in real arithmetic.
 *
 * <p>In an eigenbasis of AᵀA = Θ², the mean of e^(−sA)·E·e^(sA) over |s| ≤ 1/2 is α∘E + γ∘(AEA),
 * where α and γ depend only on pairs of angles.
 */
final class SkewExponential {
  /** γ is even in each angle, so raising a smaller one to this errs by 1e-10 and avoids 0/0. */
  private static final double SMALLEST_ANGLE = 1e-5;

  private final Algebra algebra;
  private final MatrixBuffer basis;
  private final MatrixBuffer generator;

  /** The basis turned by e^(−A/2). */
  private final MatrixBuffer halfway;

  private final MatrixBuffer value;
  private final double[] angles;
  private double[] alpha = {};
  private double[] gamma = {};

  SkewExponential(Algebra algebra, MatrixBuffer a) {
    this.algebra = algebra;
    SymmetricEigen eigen = algebra.backend().symmetricEigen(algebra.cross(a, a));
    basis = eigen.vectors();
    angles = Arrays.stream(eigen.values()).map(square -> Math.sqrt(Math.max(0, square))).toArray();
    MatrixBuffer image = algebra.times(a, basis);
    generator = algebra.cross(basis, image);
    MatrixBuffer even =
        Buffers.scaleColumns(
            basis.copy(), Arrays.stream(angles).map(angle -> Math.cos(angle / 2)).toArray());
    MatrixBuffer odd =
        Buffers.scaleColumns(
            image, Arrays.stream(angles).map(angle -> sinc(angle / 2) / 2).toArray());
    halfway = Buffers.difference(even, odd);
    value = algebra.outer(even.add(1, odd), halfway);
  }

  MatrixBuffer value() {
    return value;
  }

  /** Returns e^(−A) times the derivative of the exponential in the direction E. */
  MatrixBuffer derivative(MatrixBuffer e) {
    return algebra.fromBasis(halfway, average(algebra.inBasis(basis, e)));
  }

  /** Returns the adjoint of {@link #derivative}, which is also the derivative times e^(−A). */
  MatrixBuffer adjoint(MatrixBuffer e) {
    return algebra.fromBasis(basis, average(algebra.inBasis(halfway, e)));
  }

  private MatrixBuffer average(MatrixBuffer e) {
    if (alpha.length == 0) {
      tabulate();
    }
    double[] sandwich = algebra.times(generator, algebra.times(e, generator)).data();
    double[] data = e.data();
    for (int i = 0; i < data.length; i++) {
      data[i] = alpha[i] * data[i] + gamma[i] * sandwich[i];
    }
    return e;
  }

  private void tabulate() {
    int n = angles.length;
    alpha = new double[n * n];
    gamma = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double first = Math.max(angles[i], SMALLEST_ANGLE);
        double second = Math.max(angles[j], SMALLEST_ANGLE);
        double sum = sinc((first + second) / 2);
        double difference = sinc((first - second) / 2);
        alpha[i * n + j] = (sum + difference) / 2;
        gamma[i * n + j] = (sum - difference) / (2 * first * second);
        alpha[j * n + i] = alpha[i * n + j];
        gamma[j * n + i] = gamma[i * n + j];
      }
    }
  }

  private static double sinc(double angle) {
    return angle == 0 ? 1 : Math.sin(angle) / angle;
  }
}
