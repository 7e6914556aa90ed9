package org.stiefel4j.internal.dense;

import java.util.Arrays;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SymmetricEigen;

/** Eigensystems over either field, and what follows from them. */
public final class Spectra {
  /**
   * Squaring costs U its orthogonality below the first singular value, and A its digits below the
   * second's root.
   */
  private static final double CLEAR_VALUE = 0.3;

  private static final double LEAST_SQUARE = 1e-5;

  /**
   * Beyond this order, the real eigenproblem of a Hermitian matrix is the quicker, since libraries
   * have no complex one.
   */
  private static final int HERMITIAN_ORDER = 200;

  private Spectra() {}

  /**
   * Returns the SVD of a square matrix whose norm is about one, with an error near rounding. It
   * comes from the eigensystem of AᵀA, in half the time, unless A is nearly singular.
   */
  public static Svd svd(Algebra algebra, MatrixBuffer a) {
    Algebra heap = algebra.onHeap();
    SymmetricEigen eigen = overField(heap, heap.cross(a, a).scale(-1));
    int n = a.rows();
    if (!(-eigen.values()[n - 1] > LEAST_SQUARE)) {
      return algebra.svd(a);
    }
    double[] values = Vectors.map(eigen.values(), value -> Math.sqrt(-value));
    double[] inverses = Vectors.map(values, value -> 1 / value);
    MatrixBuffer u = Buffers.scaleColumns(heap.times(a, eigen.vectors()), inverses);
    if (values[n - 1] < CLEAR_VALUE) {
      u = heap.times(u, heap.cross(u, u).scale(-0.5).addToDiagonal(1.5));
    }
    return new Svd(algebra.restricted(u), values, eigen.vectors());
  }

  /**
   * Returns the eigensystem, ascending, of a matrix over the field whose entries are up to about
   * one, with vectors over the field.
   */
  public static SymmetricEigen overField(Algebra algebra, MatrixBuffer a) {
    return isSmallHermitian(algebra, a)
        ? algebra.backend().hermitianEigen(a)
        : algebra.overField(algebra.realEigen(algebra.nearestOverField(a)), 1);
  }

  /** Returns the eigensystem of a matrix over the field, for a caller who can use any vectors. */
  public static SymmetricEigen quickest(Algebra algebra, MatrixBuffer a) {
    return isSmallHermitian(algebra, a)
        ? algebra.backend().hermitianEigen(a)
        : algebra.realEigen(a);
  }

  private static boolean isSmallHermitian(Algebra algebra, MatrixBuffer a) {
    return algebra.field() == Field.COMPLEX && a.rows() <= HERMITIAN_ORDER;
  }

  /** Returns the sum of so many of the largest eigenvalues of a symmetric matrix. */
  public static double sumOfLargest(Algebra algebra, MatrixBuffer a, int count) {
    return Arrays.stream(algebra.eigenvalues(a)).skip(a.rows() - (long) count).sum();
  }
}
