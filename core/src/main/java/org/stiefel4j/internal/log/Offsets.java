package org.stiefel4j.internal.log;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * XᵢᵀYⱼ − I for two lists of frames, from one large product.
 *
 * <p>The product is of their differences from one of them, so that rounding is relative to the
 * spread of the frames and not to one.
 */
public final class Offsets {
  /** A pair this much closer, squared, than the spread would still lose digits. */
  private static final double TOO_CLOSE = 1e-4;

  private final int p;
  private final Panel left;
  private final Panel right;
  private final MatrixBuffer products;

  /** The differences Dᵢ side by side, and for each the reference's offset from its frame. */
  private record Panel(MatrixBuffer differences, List<MatrixBuffer> offsets) {
    static Panel of(Algebra algebra, MatrixBuffer reference, List<MatrixBuffer> frames) {
      int p = reference.columns();
      MatrixBuffer differences = MatrixBuffer.zeros(reference.rows(), frames.size() * p);
      MatrixBuffer difference = MatrixBuffer.zeros(reference.rows(), p);
      List<MatrixBuffer> offsets = new ArrayList<>();
      for (MatrixBuffer frame : frames) {
        differences.setBlock(
            0, offsets.size() * p, Buffers.assign(difference, frame).add(-1, reference));
        offsets.add(
            Buffers.skew(algebra.cross(reference, difference))
                .add(-0.5, algebra.cross(difference, difference)));
      }
      return new Panel(differences, offsets);
    }
  }

  public Offsets(Algebra algebra, List<MatrixBuffer> xs, List<MatrixBuffer> ys) {
    p = xs.get(0).columns();
    left = Panel.of(algebra, xs.get(0), xs);
    right = Panel.of(algebra, xs.get(0), ys);
    products = algebra.cross(left.differences(), right.differences());
  }

  /** Returns XᵢᵀYⱼ − I, or null if the pair is too close to take it from here. */
  public @Nullable MatrixBuffer between(int i, int j) {
    MatrixBuffer first = left.offsets().get(i);
    MatrixBuffer second = right.offsets().get(j);
    MatrixBuffer offset =
        products.block(i * p, j * p, p, p).add(1, first.transposed()).add(1, second);
    return Buffers.trace(offset) < TOO_CLOSE * (Buffers.trace(first) + Buffers.trace(second))
        ? offset
        : null;
  }
}
