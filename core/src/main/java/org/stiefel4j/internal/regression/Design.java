package org.stiefel4j.internal.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Pivots;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The samples that one fit uses, with weights that sum to one and covariates counted from an
 * origin.
 *
 * @param places the samples' places in the caller's list
 * @param rows for each, a one and then its covariates less the origin
 * @param inverse the inverse of the weighted Gram matrix of those rows
 */
record Design(
    int[] places, double[] weights, double[] origin, MatrixBuffer rows, MatrixBuffer inverse) {
  /** A covariate whose variance is all but this share explained by the others adds nothing. */
  private static final double LEAST_SHARE = 1e-11;

  /** Returns null if the covariates of the samples that have a weight do not determine a fit. */
  static @Nullable Design of(
      Algebra algebra, double[][] covariates, double[] given, double @Nullable [] chosenOrigin) {
    int[] places = IntStream.range(0, given.length).filter(i -> given[i] > 0).toArray();
    double total = Arrays.stream(given).sum();
    double[] weights = Arrays.stream(places).mapToDouble(i -> given[i] / total).toArray();
    int m = covariates[0].length;
    double[] origin = chosenOrigin != null ? chosenOrigin : new double[m];
    for (int i = 0; chosenOrigin == null && i < places.length; i++) {
      for (int j = 0; j < m; j++) {
        origin[j] += weights[i] * covariates[places[i]][j];
      }
    }
    MatrixBuffer rows = MatrixBuffer.zeros(places.length, m + 1);
    for (int i = 0; i < places.length; i++) {
      rows.setBlock(i, 0, rowOf(covariates[places[i]], origin));
    }
    MatrixBuffer gram = algebra.times(Buffers.scaleColumns(rows.transposed(), weights), rows);
    double[] scales =
        IntStream.rangeClosed(0, m).mapToDouble(j -> 1 / Math.sqrt(gram.get(j, j))).toArray();
    MatrixBuffer unit =
        Buffers.scaleColumns(Buffers.scaleColumns(gram.copy(), scales).transposed(), scales);
    MatrixBuffer root =
        Pivots.isPositive(algebra, unit, -LEAST_SHARE) ? Pivots.whitening(algebra, unit) : null;
    if (root == null) {
      return null;
    }
    Buffers.scaleColumns(root, scales);
    return new Design(places, weights, origin, rows, algebra.cross(root, root));
  }

  static MatrixBuffer rowOf(double[] point, double[] origin) {
    MatrixBuffer row = MatrixBuffer.identity(1, point.length + 1);
    for (int j = 0; j < point.length; j++) {
      row.set(0, j + 1, point[j] - origin[j]);
    }
    return row;
  }

  int count() {
    return places.length;
  }

  int covariates() {
    return origin.length;
  }
}
