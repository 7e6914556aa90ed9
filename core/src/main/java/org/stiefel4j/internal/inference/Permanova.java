package org.stiefel4j.internal.inference;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The sums of squares of a linear model of a table of distances (McArdle and Anderson 2001). They
 * are those of Gower's matrix −D²/2, which is only ever multiplied by.
 *
 * @param statistic the term's pseudo-F ratio
 * @param rSquared the term's share of all the squares
 * @param deviations each sample's distance from its fitted value
 */
record Permanova(double statistic, double rSquared, double[] deviations) {
  private static final int ROWS_AT_ONCE = 64;

  static Permanova of(LinearModel model, Matrix distances) {
    Algebra algebra = model.algebra();
    int count = model.count();
    MatrixBuffer whole = model.whole();
    MatrixBuffer image = MatrixBuffer.zeros(count, whole.columns());
    for (int top = 0; top < count; top += ROWS_AT_ONCE) {
      MatrixBuffer rows =
          Sharing.view(distances).block(top, 0, Math.min(ROWS_AT_ONCE, count - top), count);
      double[] entries = rows.data();
      for (int at = 0; at < entries.length; at++) {
        entries[at] *= -entries[at] / 2;
      }
      image.setBlock(top, 0, algebra.times(rows, whole));
    }
    MatrixBuffer parts = algebra.cross(whole, image);
    // The matrix has a zero diagonal, so what the columns take is all that the others lack.
    double total = -parts.get(0, 0);
    double left = Math.max(0, -Buffers.trace(parts));
    IntStream tested = IntStream.range(model.nuisance().columns(), whole.columns());
    double explained = Math.max(0, tested.mapToDouble(j -> parts.get(j, j)).sum());
    double[] deviations =
        Buffers.rowDots(algebra.accumulate(image.scale(-2), 1, whole, parts), whole);
    Arrays.setAll(deviations, i -> Math.sqrt(Math.abs(deviations[i])));
    double ratio = explained == 0 ? 0 : model.pseudoF(explained, left);
    return new Permanova(ratio, explained == 0 ? 0 : explained / total, deviations);
  }
}
