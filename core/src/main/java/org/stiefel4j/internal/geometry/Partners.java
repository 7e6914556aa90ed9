package org.stiefel4j.internal.geometry;

import java.util.Arrays;
import org.stiefel4j.internal.dense.Assignment;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** The pairing of two frames' columns with the largest sum of squared cosines. */
public record Partners(Matrix mac, int[] order, double[] phases) {
  /** Modal analysis calls two shapes unrelated below this squared cosine. */
  public static final double UNRELATED = 0.05;

  /**
   * Takes XᵀY for unit columns. One that is left over, or left an unrelated one, has the partner
   * −1.
   */
  public static Partners of(Field field, MatrixBuffer overlaps) {
    MatrixBuffer squares = field.moduli(overlaps);
    Arrays.setAll(squares.data(), i -> Math.min(1, squares.data()[i] * squares.data()[i]));
    int side = Math.max(squares.rows(), squares.columns());
    int[] best = Assignment.bestOrder(MatrixBuffer.zeros(side, side).setBlock(0, 0, squares));
    int[] order = new int[squares.rows()];
    double[] phases = new double[order.length];
    for (int j = 0, width = field.width(); j < order.length; j++) {
      order[j] = best[j] < squares.columns() && squares.get(j, best[j]) >= UNRELATED ? best[j] : -1;
      if (order[j] >= 0) {
        double imaginary = field == Field.REAL ? 0 : overlaps.get(2 * j, 2 * order[j] + 1);
        phases[j] = Math.atan2(imaginary, overlaps.get(width * j, width * order[j]) + 0.0);
      }
    }
    return new Partners(Sharing.freeze(squares), order, phases);
  }
}
