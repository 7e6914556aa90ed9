package org.stiefel4j.internal;

import java.util.Arrays;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;

/**
 * An orthonormal basis [X Q] of p + min(p, n − p) columns that holds a second n×p matrix.
 *
 * <p>This is the reduction of St(n,p) to St(2p,p).
 */
public final class Span {
  /** Above these eigenvalue ratios the Gram matrix gives a Q that is orthonormal to 1e-13. */
  private static final double LEAST_CONDITION = 1e-3;

  private static final double LEAST_SIZE = 1e-6;

  private final Algebra algebra;
  private final MatrixBuffer x;

  /** Q is the product of these two, which is never formed. */
  private final MatrixBuffer columns;

  private final MatrixBuffer mixing;
  private final MatrixBuffer coordinates;

  public Span(Algebra algebra, MatrixBuffer x, MatrixBuffer other) {
    this.algebra = algebra;
    this.x = x;
    int n = x.rows();
    int p = x.columns();
    MatrixBuffer along = algebra.cross(x, other);
    if (2 * p <= n) {
      MatrixBuffer normal = algebra.accumulate(other.copy(), -1, x, along);
      SymmetricEigen gram = algebra.backend().symmetricEigen(algebra.cross(normal, normal));
      double[] squares = gram.values();
      boolean conditioned =
          squares[0] > Math.max(LEAST_CONDITION * squares[p - 1], LEAST_SIZE * along.dot(along) / p)
              && squares[0] > 1e-200;
      if (!conditioned && TallBasis.suits(x)) {
        columns = normal;
        mixing = TallBasis.whiten(algebra, x, normal, other.norm());
        coordinates = Buffers.stack(along, algebra.cross(mixing, algebra.cross(normal, other)));
        return;
      }
      if (conditioned) {
        double[] sizes = Arrays.stream(squares).map(Math::sqrt).toArray();
        columns = normal;
        mixing =
            Buffers.scaleColumns(
                gram.vectors().copy(), Arrays.stream(sizes).map(size -> 1 / size).toArray());
        coordinates =
            Buffers.stack(along, Buffers.scaleColumns(gram.vectors(), sizes).transposed());
        return;
      }
    }
    // Householder reflections give a Q orthogonal to X even when the normal part is singular.
    int r = Math.min(p, n - p);
    MatrixBuffer both = MatrixBuffer.zeros(n, p + r).setBlock(0, 0, x);
    if (r == p) {
      both.setBlock(0, p, other);
    }
    columns = r == 0 ? MatrixBuffer.zeros(n, 0) : algebra.backend().qr(both).q().block(0, p, n, r);
    mixing = MatrixBuffer.identity(r, r);
    coordinates = Buffers.stack(along, algebra.cross(columns, other));
  }

  /** Returns the coordinates of the second matrix, which must not be written. */
  public MatrixBuffer coordinates() {
    return coordinates;
  }

  /** Returns [X Q]ᵀ·A. */
  public MatrixBuffer coordinatesOf(MatrixBuffer a) {
    return Buffers.stack(algebra.cross(x, a), algebra.cross(mixing, algebra.cross(columns, a)));
  }

  /** Returns [X Q]·C. */
  public MatrixBuffer lift(MatrixBuffer c) {
    return algebra.accumulate(
        algebra.times(x, Buffers.top(c)), 1, columns, algebra.times(mixing, Buffers.bottom(c)));
  }

  /** Returns the root of the sum of the squared principal angles, if the second is a frame too. */
  public double grassmannDistance() {
    // Sines are accurate for small angles and cosines for large ones, so use both.
    double[] cosines = algebra.backend().svd(Buffers.top(coordinates)).values();
    double[] sines = algebra.backend().svd(Buffers.bottom(coordinates)).values();
    double sum = 0;
    for (int i = 0; i < sines.length; i++) {
      sum += Math.pow(Math.atan2(sines[i], cosines[cosines.length - 1 - i]), 2);
    }
    return Math.sqrt(sum);
  }
}
