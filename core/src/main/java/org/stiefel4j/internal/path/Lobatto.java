package org.stiefel4j.internal.path;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.SmallProducts;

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
    derivative =
        Buffers.tabulate(
            count, count, (i, j) -> i == j ? 0 : legendre[i] / legendre[j] / (times[i] - times[j]));
    Buffers.Entries inner =
        (i, j) -> i % degree == 0 || j % degree == 0 ? 0 : green(degree, times[i], times[j]);
    smoothing = Buffers.tabulate(count, count, inner);
    for (int i = 0; i < count; i++) {
      derivative.set(i, i, -Vectors.sum(Buffers.rowOf(derivative, i)));
    }
    MatrixBuffer weighted = Buffers.withScaledRows(derivative, weights);
    stiffness = SmallProducts.multiply(Transpose.LEFT, 1, weighted, derivative, 0, weighted.copy());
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
      double first = legendre(k + 1, 2 * s - 1) - legendre(k - 1, 2 * s - 1);
      sum += first * (legendre(k + 1, 2 * t - 1) - legendre(k - 1, 2 * t - 1)) / (4 * (2 * k + 1));
    }
    return sum;
  }

  int count() {
    return times.length;
  }

  /** Returns the matrix that takes a polynomial's values here to those at another rule's times. */
  MatrixBuffer interpolationTo(Lobatto other) {
    Buffers.Entries gap = (i, j) -> other.times[i] == times[j] ? 1e-100 : other.times[i] - times[j];
    MatrixBuffer shares =
        Buffers.tabulate(other.count(), count(), (i, j) -> 1 / (legendre[j] * gap.at(i, j)));
    return Buffers.withScaledRows(
        shares, Vectors.tabulate(other.count(), i -> 1 / Vectors.sum(Buffers.rowOf(shares, i))));
  }
}
