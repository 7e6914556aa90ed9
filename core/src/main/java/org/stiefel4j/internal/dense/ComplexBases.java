package org.stiefel4j.internal.dense;

import java.util.Arrays;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Turns the factors that a real routine finds for an embedded complex matrix into embedded complex
 * ones. Each of its values comes twice, and the routine may return any basis for equal values; a
 * complex basis has each vector v followed by i·v.
 */
final class ComplexBases {
  /** Values this close, as a share of the largest, may have had their vectors mixed. */
  private static final double CLUSTER = 1e-6;

  private final Algebra algebra;
  private final double gap;

  /** What is left of each given vector outside the complex basis so far. */
  private final double[][] rest;

  private final double[][] basis;

  private ComplexBases(Algebra algebra, MatrixBuffer vectors, double scale) {
    gap = CLUSTER * scale;
    this.algebra = algebra.onHeap();
    rest = vectors.transposed().toMatrix().toRows();
    basis = new double[rest.length][];
  }

  /** Takes the size that the routine's error is relative to, if the matrix is not larger. */
  static SymmetricEigen of(Algebra algebra, SymmetricEigen eigen, double leastScale) {
    double scale = Math.max(leastScale, Buffers.row(eigen.values()).maxAbs());
    ComplexBases vectors = new ComplexBases(algebra, eigen.vectors(), scale);
    double[] values = vectors.takeInOrderOf(eigen.values());
    return new SymmetricEigen(values, vectors.polished());
  }

  static Svd of(Algebra algebra, Svd svd) {
    ComplexBases right = new ComplexBases(algebra, svd.v(), svd.values()[0]);
    double[] values = right.takeInOrderOf(svd.values());
    MatrixBuffer v = right.polished();
    Algebra heap = algebra.onHeap();
    ComplexBases left =
        new ComplexBases(algebra, heap.times(svd.u(), heap.cross(svd.v(), v)), svd.values()[0]);
    left.takeInPlace(svd.values());
    return new Svd(left.polished(), values, v);
  }

  /** Returns a complex basis of a complex subspace, given any orthonormal one. */
  static MatrixBuffer spanning(Algebra algebra, MatrixBuffer columns) {
    ComplexBases vectors = new ComplexBases(algebra, columns, 0);
    vectors.takeInPlace(new double[columns.columns()]);
    return vectors.polished();
  }

  /** Takes the vectors that are left most whole, and returns their values, each twice. */
  private double[] takeInOrderOf(double[] values) {
    int[] places = new int[values.length / 2];
    double[][] taken = new double[values.length][];
    for (int first = 0, end; first < values.length; first = end) {
      end = clusterEnd(values, first);
      for (int slot = first; slot < end; slot += 2) {
        places[slot / 2] = longest(first, end);
        taken[places[slot / 2]] = take(places[slot / 2], first, end);
      }
    }
    Arrays.sort(places);
    double[] doubled = new double[values.length];
    for (int k = 0; k < places.length; k++) {
      basis[2 * k] = taken[places[k]];
      doubled[2 * k] = values[places[k]];
      doubled[2 * k + 1] = values[places[k]];
    }
    return doubled;
  }

  /** Takes each even vector, or the longest in its cluster if earlier ones have used it up. */
  private void takeInPlace(double[] values) {
    for (int first = 0, end; first < values.length; first = end) {
      end = clusterEnd(values, first);
      for (int slot = first; slot < end; slot += 2) {
        boolean whole = Vectors.dot(rest[slot], rest[slot]) > 0.25;
        basis[slot] = take(whole ? slot : longest(first, end), first, end);
      }
    }
  }

  private int clusterEnd(double[] values, int first) {
    int end = first + 2;
    while (end < values.length && Math.abs(values[end] - values[end - 1]) <= gap) {
      end += 2;
    }
    return end;
  }

  private int longest(int first, int end) {
    return first + Vectors.argmin(end - first, k -> -Vectors.dot(rest[first + k], rest[first + k]));
  }

  /** Returns a unit vector, and removes its complex line from the others of its cluster. */
  private double[] take(int index, int first, int end) {
    double[] unit = Vectors.scale(rest[index].clone(), 1 / Buffers.row(rest[index]).norm());
    double[] turned = timesI(unit);
    for (int k = first; k < end && end - first > 2; k++) {
      double[] other = rest[k];
      double along = Vectors.dot(unit, other);
      double across = Vectors.dot(turned, other);
      for (int i = 0; i < other.length; i++) {
        other[i] -= along * unit[i] + across * turned[i];
      }
    }
    return unit;
  }

  private static double[] timesI(double[] v) {
    return Vectors.tabulate(v.length, i -> i % 2 == 0 ? -v[i + 1] : v[i - 1]);
  }

  /**
   * Vectors of nearby clusters overlap by rounding over the gap; one Newton-Schulz step mends it.
   */
  private MatrixBuffer polished() {
    for (int k = 0; k < basis.length; k += 2) {
      basis[k + 1] = timesI(basis[k]);
    }
    MatrixBuffer rows = Sharing.view(Matrix.ofRows(basis));
    return Field.COMPLEX.restrict(
        algebra.cross(rows, algebra.outer(rows, rows).scale(-0.5).addToDiagonal(1.5)));
  }
}
