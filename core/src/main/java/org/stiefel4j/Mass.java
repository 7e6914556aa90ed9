package org.stiefel4j;

import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.iterative.Definiteness;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SparseMatrix;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A symmetric positive definite matrix B, in whose inner product frames are orthonormal: XᵀBX = I.
 * Finite element bases are so with their mass matrix. Only products with B are ever taken.
 *
 * @see Stiefel#withMass
 */
public final class Mass {
  /** Entries across the diagonal may differ by this share of their row's and column's scale. */
  private static final double ASYMMETRY = 1e-10;

  private final int order;
  private final BiFunction<Backend, MatrixBuffer, MatrixBuffer> product;

  private Mass(int order, BiFunction<Backend, MatrixBuffer, MatrixBuffer> product) {
    this.order = order;
    this.product = product;
  }

  /**
   * Returns the diagonal matrix of these weights, such as cell volumes or a lumped mass.
   *
   * @throws IllegalArgumentException if a weight is not positive and finite
   */
  public static Mass ofWeights(double... weights) {
    int[] places = IntStream.range(0, weights.length).toArray();
    return of(SparseMatrix.ofEntries(weights.length, weights.length, places, places, weights));
  }

  /**
   * Takes a sparse matrix, with both its triangles stored.
   *
   * @throws IllegalArgumentException if it is not square, symmetric and positive definite
   */
  public static Mass of(SparseMatrix b) {
    double[] diagonal = diagonal(b.rows(), b.columns(), i -> b.get(i, i));
    b.forEach((i, j, value) -> requireSymmetric(i, j, value, b.get(j, i), diagonal));
    requirePositive(diagonal, b::times);
    return new Mass(b.rows(), (backend, a) -> b.times(a));
  }

  /**
   * Takes a dense matrix.
   *
   * @throws IllegalArgumentException if it is not square, symmetric and positive definite
   */
  public static Mass of(Matrix b) {
    int n = b.rows();
    double[] diagonal = diagonal(n, b.columns(), i -> b.get(i, i));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        requireSymmetric(i, j, b.get(i, j), b.get(j, i), diagonal);
      }
    }
    requirePositive(diagonal, a -> Definiteness.times(Sharing.view(b), a));
    return new Mass(n, (backend, a) -> backend.multiply(Transpose.NEITHER, Sharing.view(b), a));
  }

  private static double[] diagonal(int rows, int columns, IntToDoubleFunction entry) {
    if (rows != columns || rows == 0) {
      throw new IllegalArgumentException(
          "The mass matrix is " + rows + "×" + columns + ", but it must be square and not empty.");
    }
    return IntStream.range(0, rows)
        .mapToDouble(
            i ->
                Checks.positive(
                    entry.applyAsDouble(i), "Diagonal entry " + (i + 1) + " of the mass matrix"))
        .toArray();
  }

  private static void requireSymmetric(
      int i, int j, double value, double mirror, double[] diagonal) {
    if (!(Math.abs(value - mirror)
        <= ASYMMETRY * Math.sqrt(diagonal[i]) * Math.sqrt(diagonal[j]))) {
      throw new IllegalArgumentException(
          "The mass matrix must be symmetric and finite, but its entry in row "
              + (i + 1)
              + ", column "
              + (j + 1)
              + " is "
              + value
              + ", and the one across the diagonal is "
              + mirror
              + ".");
    }
  }

  private static void requirePositive(double[] diagonal, UnaryOperator<MatrixBuffer> product) {
    if (Definiteness.isRefuted(diagonal, product)) {
      throw new IllegalArgumentException(
          "The mass matrix is not positive definite: xᵀBx is not positive for some x.");
    }
  }

  /** Returns n, the number of rows that frames must have. */
  public int order() {
    return order;
  }

  MatrixBuffer times(Backend backend, MatrixBuffer a) {
    if (a.rows() != order) {
      throw new IllegalArgumentException(
          "The mass matrix is "
              + order
              + "×"
              + order
              + ", but the frame has "
              + a.rows()
              + " rows.");
    }
    return product.apply(backend, a);
  }

  @Override
  public String toString() {
    return "Mass of order " + order;
  }
}
