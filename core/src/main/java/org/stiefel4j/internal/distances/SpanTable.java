package org.stiefel4j.internal.distances;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.stiefel4j.internal.dense.Algebra;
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
    AtomicLong done = new AtomicLong();
    Table.Filler filler =
        (some, others, top, left) -> {
          Panels rows = new Panels(some);
          MatrixBuffer block = block(rows, some == others ? rows : new Panels(others));
          progress.accept(
              done.addAndGet(block.data().length * (xs == ys && top < left ? 2L : 1)) / ys.size());
          return block;
        };
    return new Table(xs, ys).filled(space, side, filler);
  }

  private MatrixBuffer block(Panels xs, Panels ys) {
    int p = xs.frames().get(0).columns();
    int q = ys.frames().get(0).columns();
    MatrixBuffer products = xs.overlaps(space, ys);
    MatrixBuffer block = squaredNorms(products, p, q);
    double[] sums = block.data();
    double rank = Math.min(p, q);
    BitSet close = new BitSet();
    for (int at = 0; at < sums.length; at++) {
      if (rank - sums[at] <= CLOSE) {
        close.set(at);
      }
    }
    double level = cosine ? 0 : rank / space.field().width();
    double slope = cosine ? 1 / rank : -1.0 / space.field().width();
    for (int at = 0; at < sums.length; at++) {
      sums[at] = Math.sqrt(level + slope * sums[at]);
    }
    for (int at = close.nextSetBit(0); at >= 0; at = close.nextSetBit(at + 1)) {
      int i = at / block.columns();
      int j = at % block.columns();
      MatrixBuffer overlaps = products.block(i * p, j * q, p, q);
      block.set(i, j, ofClose(xs.frames().get(i), ys.frames().get(j), overlaps));
    }
    return block;
  }

  /** Returns the squared norm of each p×q block. */
  private static MatrixBuffer squaredNorms(MatrixBuffer a, int p, int q) {
    MatrixBuffer norms = MatrixBuffer.zeros(a.rows() / p, a.columns() / q);
    double[] row = new double[a.columns()];
    double[] sums = new double[a.columns()];
    for (int i = 0; i < a.rows(); i++) {
      System.arraycopy(a.data(), i * row.length, row, 0, row.length);
      for (int j = 0; j < row.length; j++) {
        sums[j] += row[j] * row[j];
      }
      if (i % p == p - 1) {
        for (int j = 0; q > 1 && j < norms.columns(); j++) {
          double sum = 0;
          for (int at = j * q; at < (j + 1) * q; at++) {
            sum += sums[at];
          }
          sums[j] = sum;
        }
        System.arraycopy(sums, 0, norms.data(), i / p * norms.columns(), norms.columns());
        Arrays.fill(sums, 0);
      }
    }
    return norms;
  }

  private double ofClose(Matrix x, Matrix y, MatrixBuffer overlaps) {
    if (y.columns() > x.columns()) {
      return ofClose(y, x, overlaps.transposed());
    }
    Algebra algebra = space.algebra();
    double sines =
        x.equals(y)
            ? 0
            : algebra.norm(algebra.accumulate(y.toBuffer(), -1, Sharing.view(x), overlaps));
    return cosine ? Math.sqrt(1 - sines * sines / y.columns()) : sines / space.field().stretch();
  }
}
