package org.stiefel4j.internal.log;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Embedding;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Two frames to join.
 *
 * @param knownOffset XᵀY − I, if the caller has it from a larger product
 * @param upper if they are at hand and there is no mass, these halve the n-sized products
 */
public record Pair(
    Matrix from, Matrix to, @Nullable Matrix knownOffset, @Nullable UpperRows upper) {
  /** The even rows of two embedded complex frames, from which the odd ones follow. */
  public record UpperRows(Matrix from, Matrix to) {}

  /** Below this ‖Y − X‖², rounding in XᵀY − I would show in the distance. */
  private static final double CLOSE = 1e-3;

  /** Entries in a slab of rows that stays in the cache. */
  private static final int SLAB = 1 << 15;

  public Pair(Matrix from, Matrix to) {
    this(from, to, null, null);
  }

  public Pair(Matrix from, Matrix to, @Nullable Matrix knownOffset) {
    this(from, to, knownOffset, null);
  }

  public MatrixBuffer x() {
    return Sharing.view(from);
  }

  public MatrixBuffer y() {
    return Sharing.view(to);
  }

  /** Returns the number of columns. */
  public int p() {
    return from.columns();
  }

  /** Returns the number of normal directions that the reduction keeps. */
  public int r() {
    return Math.min(p(), from.rows() - p());
  }

  /** Returns XᵀY in a new buffer. */
  public MatrixBuffer overlaps(Algebra algebra) {
    if (knownOffset != null) {
      return knownOffset.toBuffer().addToDiagonal(1);
    }
    MatrixBuffer half =
        upper == null ? null : algebra.cross(Sharing.view(upper.from), Sharing.view(upper.to));
    return half == null ? algebra.overlap(x(), y()) : algebra.restricted(half).scale(2);
  }

  /** Returns XᵀY − I, accurate even for close frames. It must not be written. */
  public MatrixBuffer offset(Algebra algebra) {
    if (knownOffset != null) {
      return Sharing.view(knownOffset);
    }
    MatrixBuffer plain = overlaps(algebra).addToDiagonal(-1);
    return isClose(plain)
        ? Buffers.mix(1, 0, plain, plain).add(-0.5, differenceGram(algebra))
        : plain;
  }

  /** Tells whether an offset that was taken from XᵀY has lost digits that the distance needs. */
  public static boolean isClose(MatrixBuffer offset) {
    return -2 * Buffers.trace(offset) < CLOSE;
  }

  /** Returns DᵀD for D = Y − X, which equals −2 sym(XᵀY − I) without its cancellation. */
  private MatrixBuffer differenceGram(Algebra algebra) {
    if (algebra.mass() != null) {
      MatrixBuffer difference = Buffers.difference(y(), x());
      return algebra.overlap(difference, difference);
    }
    int p = p();
    int height = Math.max(p, SLAB / p);
    MatrixBuffer gram = algebra.zeros(p, p);
    for (int top = 0; top < from.rows(); top += height) {
      int rows = Math.min(height, from.rows() - top);
      MatrixBuffer slab = y().block(top, 0, rows, p).add(-1, x().block(top, 0, rows, p));
      algebra.multiply(Transpose.LEFT, 1, slab, slab, 1, gram);
    }
    return gram;
  }

  /** Returns XΩ + (Y − XM)Z in a new buffer, given the offset M − I. */
  public MatrixBuffer velocity(
      Algebra algebra, MatrixBuffer offset, MatrixBuffer omega, MatrixBuffer z) {
    MatrixBuffer rows = velocityRows(algebra, offset, omega, z);
    return upper == null ? rows : Embedding.ofUpperRows(rows);
  }

  /** Returns XΩ + (Y − XM)Z, or only its upper rows if the pair has those of its frames. */
  public MatrixBuffer velocityRows(
      Algebra algebra, MatrixBuffer offset, MatrixBuffer omega, MatrixBuffer z) {
    MatrixBuffer alongX = Passes.combine(algebra.bufferLike(z), 1, omega, -1, z);
    algebra.accumulate(alongX, -1, offset, z);
    MatrixBuffer x = upper == null ? x() : Sharing.view(upper.from);
    MatrixBuffer y = upper == null ? y() : Sharing.view(upper.to);
    // Adding to the zeros spares the pass that would clear them again.
    MatrixBuffer velocity =
        algebra.accumulate(MatrixBuffer.zeros(x.rows(), p()), 1, x, algebra.restricted(alongX));
    return algebra.accumulate(velocity, 1, y, upper == null ? z : algebra.restricted(z.copy()));
  }

  /** Tells whether the two frames are one. */
  public boolean rests() {
    return Arrays.equals(x().data(), y().data());
  }
}
