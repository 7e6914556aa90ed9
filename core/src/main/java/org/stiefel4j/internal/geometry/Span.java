package org.stiefel4j.internal.geometry;

import java.util.Arrays;
import java.util.List;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * An orthonormal basis [X Q] of p + min(q, n − p) columns that holds a second matrix of q ≤ p.
 *
 * <p>This is the reduction of St(n,p) to St(2p,p).
 */
public final class Span implements Reduction {
  /** Above these eigenvalue ratios the Gram matrix gives a Q that is orthonormal to 1e-13. */
  private static final double LEAST_CONDITION = 1e-3;

  private static final double LEAST_SIZE = 1e-6;

  /** A smaller normal part is projected twice, since Q magnifies what the first time left. */
  private static final double CLEAR_SIZE = 1e-2;

  private final Algebra algebra;
  private final MatrixBuffer x;
  private final Normal normal;
  private final MatrixBuffer coordinates;

  /** Q is the product of the columns and the mixing, which is never formed. */
  private record Normal(MatrixBuffer columns, MatrixBuffer mixing, MatrixBuffer coordinates) {}

  /** Takes a frame that is never written again, and a matrix that is no wider. */
  public Span(Algebra algebra, MatrixBuffer x, MatrixBuffer other) {
    this.algebra = algebra.onHeap();
    this.x = x;
    MatrixBuffer along = this.algebra.overlap(x, other);
    normal = normal(this.algebra, x, other, along);
    coordinates = Buffers.stack(along, normal.coordinates());
  }

  private static Normal normal(
      Algebra algebra, MatrixBuffer x, MatrixBuffer other, MatrixBuffer along) {
    int n = x.rows();
    int p = x.columns();
    int q = other.columns();
    int r = Math.min(q, n - p);
    // Householder's reflections know neither a mass nor complex columns.
    boolean reflects = algebra.mass() == null && algebra.field() == Field.REAL;
    if (r == q) {
      MatrixBuffer normal = algebra.accumulate(other.copy(), -1, x, along);
      SymmetricEigen gram = algebra.eigen(algebra.overlap(normal, normal));
      double[] squares = gram.values();
      double inside = along.dot(along) / q;
      if (squares[0] > Math.max(LEAST_CONDITION * squares[q - 1], LEAST_SIZE * inside)
          && squares[0] > 1e-200) {
        if (squares[0] < CLEAR_SIZE * inside) {
          algebra.accumulate(normal, -1, x, algebra.overlap(x, normal));
        }
        double[] sizes = Vectors.map(squares, Math::sqrt);
        double[] inverses = Vectors.map(sizes, size -> 1 / size);
        MatrixBuffer mixing = Buffers.scaleColumns(gram.vectors().copy(), inverses);
        return new Normal(normal, mixing, Buffers.scaleColumns(gram.vectors(), sizes).transposed());
      }
      if (!reflects || TallBasis.suits(x)) {
        return formed(algebra, TallBasis.of(algebra, x, normal), other);
      }
    }
    if (r == 0) {
      return formed(algebra, MatrixBuffer.zeros(n, 0), other);
    }
    if (!reflects) {
      return formed(
          algebra, TallBasis.of(algebra, x, algebra.gaussian(n, r, Buffers.seeded(1))), other);
    }
    // Householder reflections give a Q orthogonal to X even when the normal part is singular.
    MatrixBuffer both = MatrixBuffer.zeros(n, p + r).setBlock(0, 0, x);
    if (r == q) {
      both.setBlock(0, p, other);
    }
    return formed(algebra, algebra.backend().qr(both).q().block(0, p, n, r), other);
  }

  private static Normal formed(Algebra algebra, MatrixBuffer basis, MatrixBuffer other) {
    int r = basis.columns();
    return new Normal(basis, MatrixBuffer.identity(r, r), algebra.overlap(basis, other));
  }

  @Override
  public MatrixBuffer coordinates() {
    return coordinates;
  }

  /** Returns [X Q]ᵀ·A. */
  public MatrixBuffer coordinatesOf(MatrixBuffer a) {
    return pairedWith(algebra.weighted(a));
  }

  /** Returns the transpose of {@link #lift} applied to partial derivatives, which takes no mass. */
  public MatrixBuffer pairedWith(MatrixBuffer a) {
    MatrixBuffer outside = algebra.cross(normal.mixing, algebra.cross(normal.columns, a));
    return Buffers.stack(algebra.cross(x, a), outside);
  }

  @Override
  public MatrixBuffer lift(MatrixBuffer c) {
    MatrixBuffer outside = algebra.times(normal.mixing, Buffers.bottom(c));
    return algebra.accumulate(algebra.times(x, Buffers.top(c)), 1, normal.columns, outside);
  }

  @Override
  public double grassmannDistance() {
    return Buffers.row(principalAngles()).norm();
  }

  /** Returns an angle for each column of the second matrix, ascending, if it is a frame too. */
  public double[] principalAngles() {
    int p = x.columns();
    // Sines are accurate for small angles and cosines for large ones, so use both.
    double[] cosines = algebra.singularValues(algebra.rows(coordinates(), 0, p));
    double[] sines = algebra.singularValues(algebra.rows(coordinates(), p, coordinates.rows() - p));
    double[] angles = new double[cosines.length];
    for (int i = 0; i < sines.length; i++) {
      angles[i] = Math.atan2(sines[i], cosines[cosines.length - 1 - i]);
    }
    Arrays.sort(angles);
    return angles;
  }

  /** Returns orthonormal columns that hold some frames, and start with the first. */
  public static MatrixBuffer basisOf(Algebra algebra, List<Matrix> frames) {
    MatrixBuffer basis = Sharing.view(frames.get(0));
    for (Matrix frame : frames.subList(1, frames.size())) {
      Normal more =
          normal(algebra, basis, Sharing.view(frame), algebra.overlap(basis, Sharing.view(frame)));
      basis = Buffers.beside(basis, algebra.times(more.columns, more.mixing));
    }
    return basis;
  }

  /** Returns the principal angles between frames of any two ranks, each once. */
  public static double[] anglesBetween(Algebra algebra, MatrixBuffer x, MatrixBuffer y) {
    if (y.columns() > x.columns()) {
      return anglesBetween(algebra, y, x);
    }
    double[] all = new Span(algebra, x, y).principalAngles();
    int width = algebra.field().width();
    return Vectors.tabulate(all.length / width, j -> all[j * width]);
  }
}
