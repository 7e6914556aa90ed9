package org.stiefel4j.internal.interpolation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stiefel4j.linalg.Lists;

/**
 * Tells whether a point is a convex combination of some sites, by the simplex method's first phase.
 */
final class Hull {
  /**
   * In units of the ranges: a point this near to a face is on it, since tables round their numbers.
   */
  private static final double SLACK = 1e-6;

  private static final double LEAST_PIVOT = 1e-11;

  private Hull() {}

  /** Takes coordinates in which the sites and the point lie between zero and one. */
  static boolean holds(List<double[]> sites, double[] point) {
    // The weighted sites sum to the point, and the weights to one. The last row is the residual.
    int count = sites.size();
    int rows = point.length + 1;
    double[][] table = new double[rows + 1][count + 1];
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < count; k++) {
        table[i][k] = i < point.length ? sites.get(k)[i] : 1;
        table[rows][k] += table[i][k];
      }
      table[i][count] = i < point.length ? Math.max(0, point[i]) : 1;
      table[rows][count] += table[i][count];
    }
    int[] basis = IntStream.range(count, count + rows).toArray();
    // Bland's rule, the least index on both sides, cannot cycle.
    for (int k = 0; k < count && table[rows][count] > SLACK; k++) {
      int leaving = table[rows][k] > LEAST_PIVOT ? leaving(table, basis, k) : -1;
      if (leaving >= 0) {
        pivot(table, leaving, k);
        basis[leaving] = k;
        k = -1;
      }
    }
    return table[rows][count] <= SLACK;
  }

  private static int leaving(double[][] table, int[] basis, int column) {
    int last = table[0].length - 1;
    Comparator<Integer> byRatio =
        Comparator.comparingDouble(i -> Math.max(0, table[i][last]) / table[i][column]);
    List<Integer> rows = Lists.where(basis.length, i -> table[i][column] > LEAST_PIVOT);
    return rows.stream().min(byRatio.thenComparingInt(i -> basis[i])).orElse(-1);
  }

  private static void pivot(double[][] table, int row, int column) {
    double pivot = table[row][column];
    Arrays.setAll(table[row], k -> table[row][k] / pivot);
    for (int i = 0; i < table.length; i++) {
      double[] other = table[i];
      double factor = i == row ? 0 : other[column];
      Arrays.setAll(other, k -> other[k] - factor * table[row][k]);
    }
  }
}
