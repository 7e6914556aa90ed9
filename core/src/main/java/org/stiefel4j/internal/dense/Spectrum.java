package org.stiefel4j.internal.dense;

import java.util.Arrays;
import org.stiefel4j.linalg.MatrixBuffer;

/** The eigenvalues of a symmetric matrix, without its vectors. */
public final class Spectrum {
  /** Beyond this order a backend is the quicker, although it finds the vectors too. */
  private static final int LOOP_ORDER = 48;

  private static final int MOST_SWEEPS = 60;

  private Spectrum() {}

  /**
   * Returns the eigenvalues, ascending, of a matrix with entries up to about one. It overwrites it.
   */
  public static double[] of(Algebra algebra, MatrixBuffer a) {
    int n = a.rows();
    if (n > LOOP_ORDER) {
      return algebra.backend().symmetricEigen(a).values();
    }
    double[] diagonal = new double[n];
    double[] squares = new double[n];
    tridiagonalise(a.data(), diagonal, squares);
    for (int last = n - 1; last > 0; last--) {
      for (int sweep = 0; sweep < MOST_SWEEPS && squares[last - 1] > 1e-33; sweep++) {
        sweep(diagonal, squares, last);
      }
    }
    Arrays.sort(diagonal);
    return diagonal;
  }

  /** Applies Householder reflections, and keeps the squares of the entries beside the diagonal. */
  private static void tridiagonalise(double[] a, double[] diagonal, double[] squares) {
    int n = diagonal.length;
    double[] w = new double[n];
    for (int k = n - 1; k > 0; k--) {
      int v = k * n;
      diagonal[k] = a[v + k];
      squares[k - 1] = dot(a, v, a, v, k);
      if (k == 1 || squares[k - 1] < 1e-40) {
        continue;
      }
      double length = Math.copySign(Math.sqrt(squares[k - 1]), a[v + k - 1]);
      double inverse = 1 / (squares[k - 1] + length * a[v + k - 1]);
      a[v + k - 1] += length;
      for (int i = 0; i < k; i++) {
        w[i] = inverse * dot(a, i * n, a, v, k);
      }
      double half = inverse * dot(w, 0, a, v, k) / 2;
      for (int i = 0; i < k; i++) {
        w[i] -= half * a[v + i];
      }
      for (int i = 0; i < k; i++) {
        for (int j = 0; j < k; j++) {
          a[i * n + j] -= a[v + i] * w[j] + w[i] * a[v + j];
        }
      }
    }
    diagonal[0] = a[0];
  }

  private static double dot(double[] a, int first, double[] b, int second, int length) {
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += a[first + k] * b[second + k];
    }
    return sum;
  }

  /** One QR step with Wilkinson's shift, in Pal, Walker and Kahan's form without square roots. */
  private static void sweep(double[] d, double[] squares, int last) {
    double gap = (d[last - 1] - d[last]) / 2;
    double shift =
        d[last]
            - squares[last - 1]
                / (gap + Math.copySign(Math.sqrt(gap * gap + squares[last - 1]), gap));
    int first = last - 1;
    while (first > 0 && squares[first - 1] > 1e-33) {
      first--;
    }
    double cosine = 1;
    double sine = 0;
    double gamma = d[first] - shift;
    double pivot = gamma * gamma;
    for (int i = first; i < last; i++) {
      double radius = pivot + squares[i];
      double beside = squares[i];
      if (i > first) {
        squares[i - 1] = sine * radius;
      }
      double before = cosine;
      cosine = pivot / radius;
      sine = beside / radius;
      double old = gamma;
      gamma = cosine * (d[i + 1] - shift) - sine * old;
      d[i] = old + d[i + 1] - gamma;
      pivot = cosine != 0 ? gamma * gamma / cosine : before * beside;
    }
    squares[last - 1] = sine * pivot;
    d[last] = shift + gamma;
  }
}
