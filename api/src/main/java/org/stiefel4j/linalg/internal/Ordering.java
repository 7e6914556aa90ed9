package org.stiefel4j.linalg.internal;

import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;

/** The permutation that sorts eigenvalues or singular values, to apply to their vectors too. */
public final class Ordering {
  private final double[] values;
  private final int[] order;
  private boolean moved;

  private Ordering(double[] values, double sign) {
    this.values = values;
    order = new int[values.length];
    // Insertion sort: most libraries return sorted values, and n² is small beside their n³.
    for (int i = 0; i < order.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new LinearAlgebraException(
            "A decomposition broke down and returned " + values[i] + ".");
      }
      int at = i;
      for (; at > 0 && sign * values[order[at - 1]] > sign * values[i]; at--) {
        order[at] = order[at - 1];
        moved = true;
      }
      order[at] = i;
    }
  }

  public static Ordering ascending(double[] values) {
    return new Ordering(values, 1);
  }

  public static Ordering descending(double[] values) {
    return new Ordering(values, -1);
  }

  public double[] values(double scale) {
    double[] sorted = new double[order.length];
    for (int i = 0; i < order.length; i++) {
      sorted[i] = scale * values[order[i]];
    }
    return sorted;
  }

  public MatrixBuffer columnsOf(MatrixBuffer vectors) {
    if (!moved) {
      return vectors;
    }
    MatrixBuffer sorted = MatrixBuffer.zeros(vectors.rows(), order.length);
    for (int i = 0; i < vectors.rows(); i++) {
      for (int j = 0; j < order.length; j++) {
        sorted.set(i, j, vectors.get(i, order[j]));
      }
    }
    return sorted;
  }
}
