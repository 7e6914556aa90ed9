package org.stiefel4j.internal.distances;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.samples.Panels;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.Sharing;

/** XᵢᵀYⱼ − I for two lists of frames, from one large product. */
@SuppressWarnings("ReferenceEquality") // One list on both sides halves the work.
interface Offsets {
  /** A pair this much closer, squared, than the spread would still lose digits. */
  double TOO_CLOSE = 1e-4;

  /** Returns XᵢᵀYⱼ − I, or null if the pair is too close to take it from here. */
  @Nullable Matrix between(int i, int j);

  /**
   * Multiplies the frames' differences from one of them, so that rounding is relative to their
   * spread and not to one.
   */
  static Offsets relative(Space space, List<Matrix> xs, List<Matrix> ys) {
    Algebra algebra = space.algebra();
    MatrixBuffer reference = Sharing.view(xs.get(0));
    int p = reference.columns();
    List<MatrixBuffer> left = offsetsFrom(algebra, reference, xs);
    List<MatrixBuffer> right = xs == ys ? left : offsetsFrom(algebra, reference, ys);
    Panels first = differences(xs, xs.get(0));
    MatrixBuffer products = first.overlaps(space, xs == ys ? first : differences(ys, xs.get(0)));
    return (i, j) -> {
      MatrixBuffer offset =
          products.block(i * p, j * p, p, p).add(1, left.get(i).transposed()).add(1, right.get(j));
      double spread = Buffers.trace(left.get(i)) + Buffers.trace(right.get(j));
      return Buffers.trace(offset) < TOO_CLOSE * spread ? Sharing.freeze(offset) : null;
    };
  }

  private static List<MatrixBuffer> offsetsFrom(
      Algebra algebra, MatrixBuffer reference, List<Matrix> frames) {
    MatrixBuffer difference = algebra.bufferLike(reference);
    Function<Matrix, MatrixBuffer> offset =
        frame -> {
          MatrixBuffer weighted =
              algebra.weighted(Passes.combine(difference, 1, Sharing.view(frame), -1, reference));
          MatrixBuffer skewPart = Buffers.skew(algebra.cross(reference, weighted));
          return skewPart.add(-0.5, algebra.cross(difference, weighted));
        };
    return Lists.map(frames, offset);
  }

  private static Panels differences(List<Matrix> frames, Matrix reference) {
    int p = reference.columns();
    return new Panels(
        frames, reference, Buffers.tabulate(p, frames.size() * p, (i, j) -> i == j % p ? 1 : 0));
  }
}
