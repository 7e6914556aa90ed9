package org.stiefel4j.internal.distances;

import java.util.List;
import java.util.function.LongConsumer;
import org.stiefel4j.internal.samples.Panels;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Compares every span of one set with every span of another, by large products.
 *
 * @param cosine whether to give the root mean square of the cosines, or the norm of the sines
 */
public record SpanTable(Space space, boolean cosine) {
  /** Below this, the sum of the squared sines has lost digits to that of the cosines. */
  private static final double CLOSE = 1e-4;

  public Matrix between(List<Matrix> xs, List<Matrix> ys, LongConsumer progress) {
    int side = Math.max(1, Panels.WIDTH / xs.get(0).columns());
    MatrixBuffer table = MatrixBuffer.zeros(xs.size(), ys.size());
    Space.Run task =
        (from, to) -> {
          Panels.Meeting entry =
              (i, j, overlaps) -> table.set(from + i, j, of(xs.get(from + i), ys.get(j), overlaps));
          new Panels(xs.subList(from, to)).meet(space, ys, entry);
        };
    space.inRuns(xs.get(0), xs.size(), side, progress, task);
    return Sharing.freeze(table);
  }

  private double of(Matrix x, Matrix y, MatrixBuffer overlaps) {
    if (y.columns() > x.columns()) {
      return of(y, x, overlaps.transposed());
    }
    double cosines = x.equals(y) ? y.columns() : Math.min(y.columns(), overlaps.dot(overlaps));
    if (cosine) {
      return Math.sqrt(cosines / y.columns());
    }
    double sines = y.columns() - cosines;
    return (sines > CLOSE || x.equals(y)
            ? Math.sqrt(sines)
            : space
                .algebra()
                .norm(space.algebra().accumulate(y.toBuffer(), -1, Sharing.view(x), overlaps)))
        / space.field().stretch();
  }
}
