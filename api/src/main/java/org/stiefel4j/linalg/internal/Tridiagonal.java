package org.stiefel4j.linalg.internal;

import org.stiefel4j.linalg.MatrixBuffer;

/**
 * A symmetric matrix as Q·T·Qᵀ, by Householder's reflections. The JIT's vector instructions do not
 * pay on rows this short, so the loops take several rows at once to spare loads.
 */
final class Tridiagonal {
  final double[] diagonal;
  final double[] beside;

  /** The lower triangle, where each reflection I − inverse·vvᵀ leaves its v in its own row. */
  private final double[][] rows;

  private final double[] inverses;

  /** Takes the symmetric part of a matrix whose entries are up to about one. */
  Tridiagonal(MatrixBuffer a) {
    int n = a.rows();
    diagonal = new double[n];
    beside = new double[n];
    inverses = new double[n];
    rows = new double[n][];
    double[] entries = a.data();
    for (int i = 0; i < n; i++) {
      rows[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        rows[i][j] = (entries[i * n + j] + entries[j * n + i]) / 2;
      }
    }
    // Each reflection's update A − vwᵀ − wvᵀ waits for the pass that the next one needs.
    double[] v = new double[n];
    double[] w = new double[n];
    double[] next = new double[n];
    for (int k = n - 1; k >= 0; k--) {
      double[] u = rows[k];
      for (int j = 0; j <= k; j++) {
        u[j] -= v[k] * w[j] + w[k] * v[j];
      }
      diagonal[k] = u[k];
      if (k > 0) {
        makeReflection(k, u);
        updateAndMultiply(k, v, w, u, next);
        double half = inverses[k] * SmallProducts.dot(next, u, 0, k) / 2;
        for (int j = 0; j < k; j++) {
          w[j] = inverses[k] * (next[j] - half * u[j]);
        }
        v = u;
      }
    }
  }

  private void makeReflection(int k, double[] row) {
    beside[k - 1] = row[k - 1];
    double square = SmallProducts.dot(row, row, 0, k);
    if (k > 1 && square >= 1e-40) {
      double length = Math.copySign(Math.sqrt(square), row[k - 1]);
      inverses[k] = 1 / (square + length * row[k - 1]);
      beside[k - 1] = -length;
      row[k - 1] += length;
    }
  }

  /** Takes vwᵀ + wvᵀ from the leading block of order k, and writes its product with u. */
  private void updateAndMultiply(int k, double[] v, double[] w, double[] u, double[] product) {
    if (k % 2 == 1) {
      rows[0][0] -= 2 * v[0] * w[0];
      product[0] = rows[0][0] * u[0];
    }
    for (int i = k % 2; i < k; i += 2) {
      double[] upper = rows[i];
      double[] lower = rows[i + 1];
      double upperV = v[i];
      double upperW = w[i];
      double upperU = u[i];
      double lowerV = v[i + 1];
      double lowerW = w[i + 1];
      double lowerU = u[i + 1];
      upper[i] -= 2 * upperV * upperW;
      lower[i] -= lowerV * upperW + lowerW * upperV;
      lower[i + 1] -= 2 * lowerV * lowerW;
      double upperSum = upper[i] * upperU + lower[i] * lowerU;
      double lowerSum = lower[i] * upperU + lower[i + 1] * lowerU;
      for (int j = 0; j < i; j++) {
        double vj = v[j];
        double wj = w[j];
        double uj = u[j];
        double above = upper[j] - (upperV * wj + upperW * vj);
        double below = lower[j] - (lowerV * wj + lowerW * vj);
        upper[j] = above;
        lower[j] = below;
        upperSum += above * uj;
        lowerSum += below * uj;
        product[j] += above * upperU + below * lowerU;
      }
      product[i] = upperSum;
      product[i + 1] = lowerSum;
    }
  }

  /** Returns the columns of Q, each in an array of its own. */
  double[][] basis() {
    int n = diagonal.length;
    double[][] columns = new double[n][];
    double[] padding = new double[n];
    for (int j = 0; j < n; j++) {
      columns[j] = new double[n];
      columns[j][j] = 1;
    }
    for (int k = 2; k < n; k++) {
      // A column from k on is still zero above its diagonal, so the reflection leaves it alone.
      for (int j = 0; j < k; j += 4) {
        reflect(
            k,
            columns[j],
            columns[j + 1],
            j + 2 < n ? columns[j + 2] : padding,
            j + 3 < n ? columns[j + 3] : padding);
      }
    }
    return columns;
  }

  private void reflect(int k, double[] first, double[] second, double[] third, double[] fourth) {
    double[] v = rows[k];
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int i = 0; i < k; i++) {
      a += v[i] * first[i];
      b += v[i] * second[i];
      c += v[i] * third[i];
      d += v[i] * fourth[i];
    }
    a *= inverses[k];
    b *= inverses[k];
    c *= inverses[k];
    d *= inverses[k];
    for (int i = 0; i < k; i++) {
      double entry = v[i];
      first[i] -= a * entry;
      second[i] -= b * entry;
      third[i] -= c * entry;
      fourth[i] -= d * entry;
    }
  }
}
