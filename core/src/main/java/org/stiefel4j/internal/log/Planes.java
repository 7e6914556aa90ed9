package org.stiefel4j.internal.log;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;

/**
 * A skew matrix A in an eigenbasis of AᵀA = Θ², which groups its planes of rotation.
 *
 * @param angles the diagonal of Θ, ascending
 * @param generator A in that basis
 */
public record Planes(Algebra algebra, MatrixBuffer basis, double[] angles, MatrixBuffer generator) {
  /** γ is even in each angle, so raising a smaller one to this errs by 1e-10 and avoids 0/0. */
  private static final double SMALLEST_ANGLE = 1e-5;

  public static Planes of(Algebra algebra, MatrixBuffer a) {
    SymmetricEigen eigen = algebra.backend().symmetricEigen(algebra.cross(a, a));
    double[] angles =
        Arrays.stream(eigen.values()).map(square -> Math.sqrt(Math.max(0, square))).toArray();
    return new Planes(algebra, eigen.vectors(), angles, algebra.inBasis(eigen.vectors(), a));
  }

  /** Applies a function to each angle. */
  double[] map(DoubleUnaryOperator function) {
    return Arrays.stream(angles).map(function).toArray();
  }

  /**
   * Returns an even function of the commutator E ↦ AE − EA, whose eigenvalues are i(±θᵢ ± θⱼ). In
   * this basis it is α∘E + γ∘(AEA), in real arithmetic. The operator overwrites its argument.
   */
  public UnaryOperator<MatrixBuffer> ofCommutator(DoubleUnaryOperator even) {
    int n = angles.length;
    double[] alpha = new double[n * n];
    double[] gamma = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = even.applyAsDouble(angles[i] + angles[j]);
        double difference = even.applyAsDouble(angles[i] - angles[j]);
        double first = Math.max(angles[i], SMALLEST_ANGLE);
        double second = Math.max(angles[j], SMALLEST_ANGLE);
        double spread =
            angles[j] >= SMALLEST_ANGLE
                ? sum - difference
                : even.applyAsDouble(first + second) - even.applyAsDouble(first - second);
        alpha[i * n + j] = (sum + difference) / 2;
        gamma[i * n + j] = spread / (2 * first * second);
        alpha[j * n + i] = alpha[i * n + j];
        gamma[j * n + i] = gamma[i * n + j];
      }
    }
    return e -> {
      double[] sandwich = algebra.times(generator, algebra.times(e, generator)).data();
      double[] data = e.data();
      for (int i = 0; i < data.length; i++) {
        data[i] = alpha[i] * data[i] + gamma[i] * sandwich[i];
      }
      return e;
    };
  }
}
