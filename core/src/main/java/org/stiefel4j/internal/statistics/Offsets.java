package org.stiefel4j.internal.statistics;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Passes;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** XᵢᵀYⱼ − I for two lists of frames, from one large product. */
interface Offsets {
  /** A pair this much closer, squared, than the spread would still lose digits. */
  double TOO_CLOSE = 1e-4;

  /** Returns XᵢᵀYⱼ − I, or null if the pair is too close to take it from here. */
  @Nullable Matrix between(int i, int j);

  /**
   * Multiplies the frames themselves, for a method that does not need small offsets to be accurate.
   */
  static Offsets plain(Algebra algebra, List<Matrix> xs, List<Matrix> ys) {
    int p = xs.get(0).columns();
    MatrixBuffer products = algebra.overlap(sideBySide(xs, null), sideBySide(ys, null));
    return (i, j) -> Sharing.freeze(products.block(i * p, j * p, p, p).addToDiagonal(-1));
  }

  /**
   * Multiplies the frames' differences from one of them, so that rounding is relative to their
   * spread and not to one.
   */
  static Offsets relative(Algebra algebra, List<Matrix> xs, List<Matrix> ys) {
    MatrixBuffer reference = Sharing.view(xs.get(0));
    int p = reference.columns();
    List<MatrixBuffer> left = offsetsFrom(algebra, reference, xs);
    List<MatrixBuffer> right = offsetsFrom(algebra, reference, ys);
    MatrixBuffer products = algebra.overlap(sideBySide(xs, reference), sideBySide(ys, reference));
    return (i, j) -> {
      MatrixBuffer offset =
          products.block(i * p, j * p, p, p).add(1, left.get(i).transposed()).add(1, right.get(j));
      return Buffers.trace(offset)
              < TOO_CLOSE * (Buffers.trace(left.get(i)) + Buffers.trace(right.get(j)))
          ? Sharing.freeze(offset)
          : null;
    };
  }

  private static List<MatrixBuffer> offsetsFrom(
      Algebra algebra, MatrixBuffer reference, List<Matrix> frames) {
    MatrixBuffer difference = algebra.bufferLike(reference);
    List<MatrixBuffer> offsets = new ArrayList<>();
    for (Matrix frame : frames) {
      MatrixBuffer weighted =
          algebra.weighted(Passes.combine(difference, 1, Sharing.view(frame), -1, reference));
      offsets.add(
          Buffers.skew(algebra.cross(reference, weighted))
              .add(-0.5, algebra.cross(difference, weighted)));
    }
    return offsets;
  }

  private static MatrixBuffer sideBySide(List<Matrix> frames, @Nullable MatrixBuffer less) {
    int p = frames.get(0).columns();
    MatrixBuffer panel = MatrixBuffer.zeros(frames.get(0).rows(), frames.size() * p);
    MatrixBuffer difference = MatrixBuffer.zeros(less == null ? 0 : panel.rows(), p);
    for (int i = 0; i < frames.size(); i++) {
      MatrixBuffer frame = Sharing.view(frames.get(i));
      panel.setBlock(
          0, i * p, less == null ? frame : Passes.combine(difference, 1, frame, -1, less));
    }
    return panel;
  }
}
