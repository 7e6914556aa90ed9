package org.stiefel4j.internal.dense;

import java.util.Arrays;
import org.stiefel4j.linalg.MatrixBuffer;

/** The cheapest way to give each row of a square matrix a column of its own. */
public final class Assignment {
  private Assignment() {}

  /** Returns, for each column of X, the column of Y in the order that maximises Σ|Mᵢⱼ|. */
  public static int[] bestOrder(MatrixBuffer overlaps) {
    return cheapest(overlaps.rows(), (j, i) -> -Math.abs(overlaps.get(j, i)));
  }

  /** Returns each row's column, by shortest augmenting paths with potentials. */
  public static int[] cheapest(int n, Buffers.Entries cost) {
    double[] prices = new double[n];
    int[] owners = new int[n];
    int[] columns = new int[n];
    Arrays.fill(owners, -1);
    double[] distances = new double[n];
    int[] parents = new int[n];
    for (int start = 0; start < n; start++) {
      boolean[] settled = new boolean[n];
      Arrays.fill(distances, Double.POSITIVE_INFINITY);
      int nearest = -1;
      double base = 0;
      for (int row = start; row >= 0; row = owners[nearest]) {
        base = nearest < 0 ? 0 : distances[nearest] - cost.at(row, nearest) + prices[nearest];
        nearest = -1;
        for (int j = 0; j < n; j++) {
          double through = base + cost.at(row, j) - prices[j];
          if (!settled[j] && through < distances[j]) {
            distances[j] = through;
            parents[j] = row;
          }
          nearest = !settled[j] && (nearest < 0 || distances[j] < distances[nearest]) ? j : nearest;
        }
        settled[nearest] = true;
      }
      for (int j = 0; j < n; j++) {
        prices[j] += settled[j] ? distances[j] - distances[nearest] : 0;
      }
      for (int j = nearest, row = -1; row != start; ) {
        row = parents[j];
        int freed = columns[row];
        owners[j] = row;
        columns[row] = j;
        j = freed;
      }
    }
    return columns;
  }
}
