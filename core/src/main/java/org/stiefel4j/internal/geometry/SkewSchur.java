package org.stiefel4j.internal.geometry;

import java.util.function.DoubleUnaryOperator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Schur;
import org.stiefel4j.linalg.SymmetricEigen;

/**
 * The planes that a skew matrix A turns. Columns 2k and 2k + 1 of the basis, a and b, have Aa = θb
 * and Ab = −θa for the signed angle θ at index k. An odd order leaves a last column, with angle 0.
 */
public record SkewSchur(MatrixBuffer basis, double[] angles) {
  /** An eigensolver mixes two planes by about this much over the gap between their eigenvalues. */
  private static final double MIXING = 1e-15;

  /** The error in A that {@link #of} allows. */
  private static final double FINE = 1e-11;

  public static SkewSchur of(Algebra algebra, MatrixBuffer a) {
    SymmetricEigen eigen = algebra.realEigen(algebra.times(a, a));
    return paired(
        algebra, eigen.values(), eigen.vectors(), algebra.times(a, eigen.vectors()), FINE);
  }

  /**
   * Takes the eigenvectors V of an even function of A, widest angle first, with the image AV. Where
   * eigenvalues crowd, both are rotated in place until each plane has two columns of its own, to
   * the given accuracy.
   */
  static SkewSchur paired(
      Algebra algebra, double[] values, MatrixBuffer basis, MatrixBuffer image, double accuracy) {
    int order = values.length;
    double mixing = MIXING * Math.max(1, Math.abs(values[0]));
    for (int first = 0, end; first < order; first = end) {
      double angle = Buffers.columns(image, first, 1).norm();
      end = Math.min(order, first + 2);
      while (end < order && (values[end] - values[end - 1]) * accuracy <= mixing * angle) {
        end = Math.min(order, end + 2);
      }
      if (end - first > 2) {
        separate(algebra.onHeap(), basis, image, first, end - first, accuracy);
      }
    }
    double[] angles = new double[(order + 1) / 2];
    double[] vectors = basis.data();
    double[] images = image.data();
    for (int row = 0; row < vectors.length; row += order) {
      for (int k = 0; k < order / 2; k++) {
        angles[k] += vectors[row + 2 * k + 1] * images[row + 2 * k];
      }
    }
    return new SkewSchur(basis, angles);
  }

  private static void separate(
      Algebra algebra,
      MatrixBuffer basis,
      MatrixBuffer image,
      int first,
      int count,
      double accuracy) {
    MatrixBuffer vectors = Buffers.columns(basis, first, count);
    MatrixBuffer images = Buffers.columns(image, first, count);
    MatrixBuffer block = Buffers.skew(algebra.cross(vectors, images));
    if (block.maxAbs() < accuracy) {
      return;
    }
    Schur schur = algebra.backend().schur(block);
    MatrixBuffer turn = MatrixBuffer.zeros(count, count);
    for (int i = 0, front = 0, back = count; i < count; ) {
      int width = i + 1 < count && schur.t().get(i + 1, i) != 0 ? 2 : 1;
      turn.setBlock(0, width == 2 ? front : --back, schur.q().block(0, i, count, width));
      front += width == 2 ? 2 : 0;
      i += width;
    }
    basis.setBlock(0, first, algebra.times(vectors, turn));
    image.setBlock(0, first, algebra.times(images, turn));
  }

  /** Returns the first columns of exp(tA). */
  public MatrixBuffer flow(Algebra algebra, double time, int columns) {
    return algebra.outer(
        times(algebra, basis, angle -> Math.cos(time * angle), angle -> Math.sin(time * angle)),
        algebra.rows(basis, 0, columns));
  }

  /** Returns the widest angle. */
  public double widest() {
    return Buffers.row(angles).maxAbs();
  }

  /**
   * Returns the given rows of the basis times f(A), where f is even(θ) + odd(θ)·J on a plane and J
   * is its quarter turn.
   */
  public MatrixBuffer times(
      Algebra algebra, MatrixBuffer rows, DoubleUnaryOperator even, DoubleUnaryOperator odd) {
    double[] evens = Vectors.map(angles, even);
    double[] odds = Vectors.map(angles, odd);
    int order = rows.columns();
    MatrixBuffer product = algebra.bufferLike(rows);
    double[] from = rows.data();
    double[] to = product.data();
    for (int row = 0; row < from.length; row += order) {
      for (int k = 0, at = row; k < order / 2; k++, at += 2) {
        to[at] = evens[k] * from[at] + odds[k] * from[at + 1];
        to[at + 1] = evens[k] * from[at + 1] - odds[k] * from[at];
      }
      if (order % 2 == 1) {
        to[row + order - 1] = evens[order / 2] * from[row + order - 1];
      }
    }
    return product;
  }
}
