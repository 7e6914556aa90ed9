package org.stiefel4j.internal.distances;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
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

  private static final int PANEL_WIDTH = 256;

  public Matrix between(List<Matrix> xs, List<Matrix> ys, LongConsumer progress) {
    int p = xs.get(0).columns();
    int q = ys.get(0).columns();
    int side = Math.max(1, PANEL_WIDTH / Math.max(p, q));
    MatrixBuffer table = MatrixBuffer.zeros(xs.size(), ys.size());
    AtomicLong done = new AtomicLong();
    space.forEach(
        xs.get(0),
        (xs.size() + side - 1) / side,
        task -> {
          List<Matrix> some = xs.subList(task * side, Math.min(xs.size(), (task + 1) * side));
          for (int left = 0; left < ys.size(); left += side) {
            List<Matrix> others = ys.subList(left, Math.min(ys.size(), left + side));
            MatrixBuffer tile = new Panels(some).overlaps(space, new Panels(others));
            for (int i = 0; i < some.size(); i++) {
              for (int j = 0; j < others.size(); j++) {
                table.set(
                    task * side + i,
                    left + j,
                    of(some.get(i), others.get(j), tile.block(i * p, j * q, p, q)));
              }
            }
          }
          progress.accept(done.addAndGet(some.size()));
        });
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
