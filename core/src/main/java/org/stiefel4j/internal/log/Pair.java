package org.stiefel4j.internal.log;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.Span;
import org.stiefel4j.internal.Tangents;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** Two frames to join, with the two p-sized views of them that methods work on. */
public final class Pair {
  /** Below this ‖Y − X‖², rounding in XᵀY − I would show in the distance. */
  private static final double CLOSE = 1e-3;

  /** Entries in a slab of rows that stays in the cache. */
  private static final int SLAB = 1 << 15;

  private final Algebra algebra;
  private final double beta;
  private final double tolerance;
  private final MatrixBuffer x;
  private final MatrixBuffer y;
  private @Nullable MatrixBuffer offset;
  private @Nullable Span span;
  private @Nullable Solution hint;
  private Need need = Need.EVERYTHING;

  /** What the caller will ask of the solution. The first two spare it from keeping p×p matrices. */
  public enum Need {
    LENGTH,
    VELOCITY,
    EVERYTHING
  }

  public Pair(Algebra algebra, double beta, double tolerance, MatrixBuffer x, MatrixBuffer y) {
    this.algebra = algebra;
    this.beta = beta;
    this.tolerance = tolerance;
    this.x = x;
    this.y = y;
  }

  /** Supplies XᵀY − I, for a caller who has it from a larger product. */
  public Pair withOffset(@Nullable MatrixBuffer known) {
    offset = known;
    return this;
  }

  /** Supplies the solution for a pair near this one, to start from. */
  public Pair withHint(@Nullable Solution nearby) {
    hint = nearby;
    return this;
  }

  public Pair needing(Need only) {
    need = only;
    return this;
  }

  public Need need() {
    return need;
  }

  public Algebra algebra() {
    return algebra;
  }

  public double beta() {
    return beta;
  }

  public double tolerance() {
    return tolerance;
  }

  public MatrixBuffer x() {
    return x;
  }

  public MatrixBuffer y() {
    return y;
  }

  public @Nullable Solution hint() {
    return hint;
  }

  /** Returns the number of columns. */
  public int p() {
    return x.columns();
  }

  /** Returns the number of normal directions that the reduction keeps. */
  public int r() {
    return Math.min(p(), x.rows() - p());
  }

  /** Returns XᵀY − I, with its symmetric part accurate even for close frames. */
  public MatrixBuffer offset(Supplier<MatrixBuffer> storage) {
    if (offset != null) {
      return offset;
    }
    MatrixBuffer plain =
        algebra.multiply(Transpose.LEFT, 1, x, y, 0, storage.get()).addToDiagonal(-1);
    return -2 * Buffers.trace(plain) < CLOSE
        ? Buffers.mix(1, 0, plain, plain).add(-0.5, differenceGram())
        : plain;
  }

  /** Returns DᵀD for D = Y − X, which equals −2 sym(XᵀY − I) without its cancellation. */
  private MatrixBuffer differenceGram() {
    int p = p();
    int height = Math.max(p, SLAB / p);
    MatrixBuffer gram = MatrixBuffer.zeros(p, p);
    for (int top = 0; top < x.rows(); top += height) {
      int rows = Math.min(height, x.rows() - top);
      MatrixBuffer slab = y.block(top, 0, rows, p).add(-1, x.block(top, 0, rows, p));
      algebra.multiply(Transpose.LEFT, 1, slab, slab, 1, gram);
    }
    return gram;
  }

  public Span span() {
    if (span == null) {
      span = new Span(algebra, x, y);
    }
    return span;
  }

  /** Returns [M; N], the coordinates of Y; those of X are [I; 0]. It must not be written. */
  public MatrixBuffer target() {
    return span().coordinates();
  }

  /** Returns Y − X in coordinates. */
  public MatrixBuffer chord() {
    return target().copy().addToDiagonal(-1);
  }

  /** Returns Y − exp(V) in coordinates. */
  public MatrixBuffer missOf(MatrixBuffer velocity) {
    return Buffers.difference(target(), Tangents.endpoint(algebra, beta, velocity));
  }
}
