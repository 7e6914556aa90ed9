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

  /** Takes the same list twice to find each pair once. */
  @SuppressWarnings("ReferenceEquality")
  public Matrix between(List<Matrix> xs, List<Matrix> ys, LongConsumer progress) {
    int side = Math.max(1, Panels.WIDTH / Math.max(xs.get(0).columns(), ys.get(0).columns()));
    int across = (ys.size() + side - 1) / side;
    MatrixBuffer table = MatrixBuffer.zeros(xs.size(), ys.size());
    AtomicLong done = new AtomicLong();
    space.forEach(
        xs.get(0),
        (xs.size() + side - 1) / side * across,
        task -> {
          int top = task / across * side;
          int left = task % across * side;
          Panels rows = new Panels(xs.subList(top, Math.min(xs.size(), top + side)));
          if (xs != ys || top <= left) {
            MatrixBuffer block =
                block(
                    rows,
                    xs == ys && top == left
                        ? rows
                        : new Panels(ys.subList(left, Math.min(ys.size(), left + side))));
            table.setBlock(top, left, block);
            if (xs == ys && top < left) {
              table.setBlock(left, top, block.transposed());
            }
          }
          progress.accept(done.addAndGet(rows.frames().size()) / across);
        });
    return Sharing.freeze(table);
  }

  private MatrixBuffer block(Panels xs, Panels ys) {
    int p = xs.frames().get(0).columns();
    int q = ys.frames().get(0).columns();
    MatrixBuffer products = xs.overlaps(space, ys);
    MatrixBuffer block = MatrixBuffer.zeros(xs.frames().size(), ys.frames().size());
    double[] entries = products.data();
    double[] sums = block.data();
    double rank = Math.min(p, q);
    for (int i = 0, at = 0; i < block.rows(); i++) {
      int row = i * block.columns();
      for (int k = 0; k < p; k++) {
        for (int column = 0; column < q; column++) {
          for (int j = 0, from = at + column; j < block.columns(); j++, from += q) {
            sums[row + j] += entries[from] * entries[from];
          }
        }
        at += products.columns();
      }
      for (int j = 0; j < block.columns(); j++) {
        double sines = rank - sums[row + j];
        sums[row + j] =
            sines > CLOSE
                ? Math.sqrt(cosine ? sums[row + j] / rank : sines / space.field().width())
                : ofClose(
                    xs.frames().get(i), ys.frames().get(j), products.block(i * p, j * q, p, q));
      }
    }
    return block;
  }

  private double ofClose(Matrix x, Matrix y, MatrixBuffer overlaps) {
    if (y.columns() > x.columns()) {
      return ofClose(y, x, overlaps.transposed());
    }
    double sines =
        x.equals(y)
            ? 0
            : space
                .algebra()
                .norm(space.algebra().accumulate(y.toBuffer(), -1, Sharing.view(x), overlaps));
    return cosine ? Math.sqrt(1 - sines * sines / y.columns()) : sines / space.field().stretch();
  }
}
