package org.stiefel4j.internal.dense;

import java.util.Arrays;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * A factor R of a Gram matrix, with a row for each column that stood clear of the earlier ones.
 *
 * @param pivots those columns, in which R is triangular
 */
public record PivotedCholesky(MatrixBuffer factor, int[] pivots) {
  /**
   * Runs Cholesky's factorisation on the longest column that is left, until its square is
   * negligible. Equal columns get equal coordinates.
   */
  public static PivotedCholesky of(MatrixBuffer gram, Field field, double negligible) {
    int n = gram.rows();
    int width = field.width();
    double[] left = Vectors.tabulate(n, j -> gram.get(j, j));
    double[][] rows = new double[n][];
    int[] pivots = new int[n];
    int rank = 0;
    for (; rank < n; rank++) {
      Checks.notInterrupted();
      // The second half of a complex column follows the first.
      int longest = width * Vectors.argmin(n / width, j -> -left[width * j]);
      int pivot = rank % width == 1 ? pivots[rank - 1] + 1 : longest;
      double[] row = Buffers.rowOf(gram, pivot);
      for (int i = 0; i < rank; i++) {
        Buffers.row(row).add(-rows[i][pivot], Buffers.row(rows[i]));
      }
      if (!(row[pivot] > negligible)) {
        break;
      }
      rows[rank] = Vectors.scale(row, 1 / Math.sqrt(row[pivot]));
      pivots[rank] = pivot;
      Arrays.setAll(left, j -> j == pivot ? Double.NEGATIVE_INFINITY : left[j] - row[j] * row[j]);
    }
    MatrixBuffer factor = Buffers.tabulate(rank - rank % width, n, (i, j) -> rows[i][j]);
    return new PivotedCholesky(factor, Arrays.copyOf(pivots, factor.rows()));
  }

  /**
   * Returns the combinations of the columns that have the given coordinates, which it overwrites.
   */
  public MatrixBuffer combinations(MatrixBuffer coordinates) {
    MatrixBuffer shares = MatrixBuffer.zeros(factor.columns(), coordinates.columns());
    for (int k = pivots.length - 1; k >= 0; k--) {
      for (int j = 0; j < shares.columns(); j++) {
        double share = coordinates.get(k, j) / factor.get(k, pivots[k]);
        shares.set(pivots[k], j, share);
        for (int i = 0; i < k; i++) {
          coordinates.set(i, j, coordinates.get(i, j) - share * factor.get(i, pivots[k]));
        }
      }
    }
    return shares;
  }
}
