package org.stiefel4j.internal.path;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.MatrixBuffer;

/** The Gauss-Lobatto-Legendre rule of one degree on [0, 1], with its differentiation matrix. */
final class Lobatto {
  private static final Map<Integer, Lobatto> RULES = new ConcurrentHashMap<>();

  final double[] times;
  final double[] weights;

  /** D, which takes a polynomial's values at the times to its derivative's. */
  final MatrixBuffer derivative;

  /** DᵀwD, the Hessian of the energy in a flat space. */
  final MatrixBuffer stiffness;

  /** The inverse of DᵀwD on the inner times, and zero at the ends. */
  final MatrixBuffer smoothing;

  /** The Legendre polynomial at the times, whose reciprocals are the barycentric weights. */
  private final double[] legendre;

  static Lobatto ofDegree(int degree) {
    return RULES.computeIfAbsent(degree, Lobatto::new);
  }

  private Lobatto(int degree) {
    int count = degree + 1;
    times = new double[count];
    weights = new double[count];
    legendre = new double[count];
    for (int k = 0; k < count; k++) {
      double x = -Math.cos(Math.PI * k / degree);
      // Newton's method on (1 − x²)·P′, from the Chebyshev point.
      for (int step = 0; step < 12; step++) {
        x -= (x * legendre(degree, x) - legendre(degree - 1, x)) / (count * legendre(degree, x));
      }
      times[k] = (1 + x) / 2;
      legendre[k] = legendre(degree, x);
      weights[k] = 1 / (degree * count * legendre[k] * legendre[k]);
    }
    derivative = MatrixBuffer.zeros(count, count);
    smoothing = MatrixBuffer.zeros(count, count);
    for (int i = 0; i < count; i++) {
      double sum = 0;
      for (int j = 0; j < count; j++) {
        derivative.set(i, j, i == j ? 0 : legendre[i] / legendre[j] / (times[i] - times[j]));
        sum += derivative.get(i, j);
        smoothing.set(
            i, j, i % degree == 0 || j % degree == 0 ? 0 : green(degree, times[i], times[j]));
      }
      derivative.set(i, i, -sum);
    }
    stiffness = MatrixBuffer.zeros(count, count);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        for (int k = 0; k < count; k++) {
          stiffness.data()[i * count + j] +=
              weights[k] * derivative.get(k, i) * derivative.get(k, j);
        }
      }
    }
  }

  private static double legendre(int degree, double x) {
    double before = 0;
    double value = 1;
    for (int k = 0; k < degree; k++) {
      double next = ((2 * k + 1) * x * value - k * before) / (k + 1);
      before = value;
      value = next;
    }
    return value;
  }

  /** Sums over the integrals of the Legendre polynomials, which are orthogonal in ∫ u′v′. */
  private static double green(int degree, double s, double t) {
    double sum = 0;
    for (int k = 1; k < degree; k++) {
      sum +=
          (legendre(k + 1, 2 * s - 1) - legendre(k - 1, 2 * s - 1))
              * (legendre(k + 1, 2 * t - 1) - legendre(k - 1, 2 * t - 1))
              / (4 * (2 * k + 1));
    }
    return sum;
  }

  int count() {
    return times.length;
  }

  /** Returns the matrix that takes a polynomial's values here to those at another rule's times. */
  MatrixBuffer interpolationTo(Lobatto other) {
    MatrixBuffer matrix = MatrixBuffer.zeros(other.count(), count());
    for (int i = 0; i < other.count(); i++) {
      double[] row = new double[count()];
      for (int j = 0; j < row.length; j++) {
        double gap = other.times[i] - times[j];
        row[j] = 1 / (legendre[j] * (gap == 0 ? 1e-100 : gap));
      }
      matrix.setBlock(i, 0, Buffers.row(row).scale(1 / Arrays.stream(row).sum()));
    }
    return matrix;
  }
}
