package org.stiefel4j.internal.dense;

import java.util.Arrays;
import org.stiefel4j.linalg.MatrixBuffer;

/** The sign of a determinant, by elimination with partial pivoting. */
public final class Determinants {
  private Determinants() {}

  /** Tells whether a well conditioned matrix has a negative determinant. */
  public static boolean isNegative(MatrixBuffer a) {
    int n = a.rows();
    // Separate rows share their indices, which lets the JIT use vector instructions.
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(a.data(), i * n, (i + 1) * n));
    boolean negative = false;
    for (int k = 0; k < n; k++) {
      int best = k;
      for (int i = k + 1; i < n; i++) {
        best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
      }
      double[] pivot = rows[best];
      rows[best] = rows[k];
      negative ^= (best != k) ^ (pivot[k] < 0);
      for (int i = k + 1; i < n; i++) {
        double[] row = rows[i];
        double factor = row[k] / pivot[k];
        for (int j = k + 1; j < n; j++) {
          row[j] -= factor * pivot[j];
        }
      }
    }
    return negative;
  }
}
