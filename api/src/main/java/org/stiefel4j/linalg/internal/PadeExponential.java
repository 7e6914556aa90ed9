package org.stiefel4j.linalg.internal;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.MatrixExponential;
import org.stiefel4j.linalg.Transpose;

/** Scaling and squaring with a diagonal Padé approximant (Higham, 2005). */
public final class PadeExponential implements MatrixExponential {
  private static final int[] DEGREES = {3, 5, 7, 9};

  /** The norms up to which each degree has a backward error below the unit roundoff. */
  private static final double[] LIMITS = {0.0149, 0.2539, 0.9504, 2.0978};

  private static final double LIMIT_13 = 4.25;

  /** Keeps the sixth power finite. */
  private static final double LARGEST_UNSCALED = 1e40;

  private final Backend backend;

  public PadeExponential(Backend backend) {
    this.backend = backend;
  }

  @Override
  public MatrixBuffer of(MatrixBuffer a) {
    int n = Operands.orderOf(a, "The exponential");
    if (Operands.scaleOf(a, "The exponential") == 0) {
      return MatrixBuffer.identity(n, n);
    }
    int halvings = halvings(a.maxAbs(), LARGEST_UNSCALED);
    MatrixBuffer result = squared(moderate(a.copy().scale(Math.scalb(1.0, -halvings))), halvings);
    if (!Double.isFinite(result.maxAbs())) {
      throw new LinearAlgebraException(
          "The exponential of a matrix of norm " + a.norm() + " overflows.");
    }
    return result;
  }

  private MatrixBuffer moderate(MatrixBuffer a) {
    List<MatrixBuffer> even = new ArrayList<>(List.of(times(a, a)));
    // Roots of norms of powers bound the error too, and are far smaller than the norm itself.
    double size = root(even, 1);
    for (int i = 0; i < DEGREES.length; i++) {
      if (i > 0 && i < 3) {
        even.add(times(even.get(i - 1), even.get(0)));
      }
      if (i == 2) {
        size = Math.max(root(even, 2), root(even, 3));
      }
      if (size <= LIMITS[i]) {
        if (i == 3) {
          even.add(times(even.get(1), even.get(1)));
        }
        return approximant(a, even, DEGREES[i]);
      }
    }
    int halvings = halvings(size, LIMIT_13);
    for (int k = 0; k < even.size(); k++) {
      even.get(k).scale(Math.scalb(1.0, -2 * (k + 1) * halvings));
    }
    return squared(approximant(a.scale(Math.scalb(1.0, -halvings)), even, 13), halvings);
  }

  private MatrixBuffer approximant(MatrixBuffer a, List<MatrixBuffer> even, int degree) {
    double[] c = new double[degree + 1];
    c[0] = 1;
    for (int k = 0; k < degree; k++) {
      c[k + 1] = c[k] * (degree - k) / ((2.0 * degree - k) * (k + 1));
    }
    MatrixBuffer evenPart = polynomial(even, c, 0);
    MatrixBuffer oddPart = times(a, polynomial(even, c, 1));
    return backend.solve(evenPart.copy().add(-1, oddPart), evenPart.add(1, oddPart));
  }

  /** Sums c[first + 2k]·A^(2k); terms beyond the stored powers cost one product. */
  private MatrixBuffer polynomial(List<MatrixBuffer> even, double[] c, int first) {
    int n = even.get(0).rows();
    int stored = even.size();
    MatrixBuffer sum = MatrixBuffer.zeros(n, n).addToDiagonal(c[first]);
    for (int k = 1; k <= stored; k++) {
      sum.add(c[first + 2 * k], even.get(k - 1));
    }
    if (first + 2 * (stored + 1) < c.length) {
      MatrixBuffer high = MatrixBuffer.zeros(n, n);
      for (int k = 1; k <= stored; k++) {
        high.add(c[first + 2 * (stored + k)], even.get(k - 1));
      }
      backend.multiply(Transpose.NEITHER, 1, even.get(stored - 1), high, 1, sum);
    }
    return sum;
  }

  private MatrixBuffer squared(MatrixBuffer start, int count) {
    MatrixBuffer result = start;
    for (int i = 0; i < count; i++) {
      result = times(result, result);
    }
    return result;
  }

  private static int halvings(double size, double limit) {
    return size <= limit ? 0 : Math.getExponent(size / limit) + 1;
  }

  /** Returns ‖A^(2k)‖^(1/2k) in the infinity norm. */
  private static double root(List<MatrixBuffer> even, int k) {
    MatrixBuffer power = even.get(k - 1);
    double largest = 0;
    for (int i = 0; i < power.rows(); i++) {
      double sum = 0;
      for (int j = 0; j < power.columns(); j++) {
        sum += Math.abs(power.get(i, j));
      }
      largest = Math.max(largest, sum);
    }
    return Math.pow(largest, 0.5 / k);
  }

  private MatrixBuffer times(MatrixBuffer a, MatrixBuffer b) {
    return backend.multiply(Transpose.NEITHER, a, b);
  }
}
