package org.stiefel4j;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.iterative.Definiteness;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SparseMatrix;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A symmetric positive semidefinite matrix B, in whose inner product frames are orthonormal: XᵀBX =
 * I. Finite element bases are so with their mass matrix. Only products with B are ever taken.
 *
 * <p>B may have zeros, as a lumped mass has for rotations. A frame then stands for its part that
 * has mass: the massless rows are carried along, and no length or angle depends on them.
 *
 * @see Stiefel#withMass
 */
public final class Mass {
  private final int order;
  private final BiFunction<Backend, MatrixBuffer, MatrixBuffer> product;

  private final boolean checked;

  /** Visits the entries, unless B is known only by its products. */
  private final @Nullable Consumer<SparseMatrix.Visitor> entries;

  private Mass(
      int order,
      Definiteness found,
      BiFunction<Backend, MatrixBuffer, MatrixBuffer> product,
      @Nullable Consumer<SparseMatrix.Visitor> entries) {
    this.entries = entries;
    if (found == Definiteness.INDEFINITE) {
      throw indefinite();
    }
    checked = found == Definiteness.SEMIDEFINITE;
    this.order = order;
    this.product = product;
  }

  /**
   * Returns the diagonal matrix of these weights, such as cell volumes or a lumped mass.
   *
   * @param weights one for each row of a frame
   * @throws IllegalArgumentException if a weight is negative or not finite, or all are zero
   */
  public static Mass ofWeights(double... weights) {
    int[] places = Vectors.indices(weights.length, i -> i);
    return of(SparseMatrix.ofEntries(weights.length, weights.length, places, places, weights));
  }

  /**
   * Takes a sparse matrix, with both its triangles stored.
   *
   * @param b the n×n matrix B
   * @throws IllegalArgumentException if it is not square, symmetric and positive semidefinite
   */
  public static Mass of(SparseMatrix b) {
    double[] diagonal = diagonal(b.rows(), b.columns(), i -> b.get(i, i));
    int[] firsts = Vectors.indices(b.rows(), i -> i);
    b.forEach(
        (i, j, value) -> {
          requireSymmetric(i, j, value, b.get(j, i), diagonal);
          firsts[i] = Math.min(firsts[i], j);
        });
    Definiteness found = Definiteness.of(diagonal, firsts, b::get, b::times);
    return new Mass(b.rows(), found, (backend, a) -> b.times(a), b::forEach);
  }

  /**
   * Takes a dense matrix.
   *
   * @param b the n×n matrix B
   * @throws IllegalArgumentException if it is not square, symmetric and positive semidefinite
   */
  public static Mass of(Matrix b) {
    int n = b.rows();
    double[] diagonal = diagonal(n, b.columns(), i -> b.get(i, i));
    int[] firsts = Vectors.indices(n, i -> i);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        requireSymmetric(i, j, b.get(i, j), b.get(j, i), diagonal);
        firsts[i] = b.get(i, j) == 0 ? firsts[i] : Math.min(firsts[i], j);
      }
    }
    return new Mass(
        n,
        Definiteness.of(diagonal, firsts, b),
        (backend, a) -> backend.multiply(Transpose.NEITHER, Sharing.view(b), a),
        visitor ->
            IntStream.range(0, n * n)
                .forEach(at -> visitor.visit(at / n, at % n, b.get(at / n, at % n))));
  }

  /**
   * Takes a matrix that is known only by its products, with matrices of any number of columns. It
   * may be called from several threads at once.
   *
   * @param order n, the number of rows of a frame
   * @param times returns B·A for a matrix A of n rows
   * @throws IllegalArgumentException if it is not symmetric and positive semidefinite
   */
  public static Mass ofOperator(int order, UnaryOperator<Matrix> times) {
    Checks.atLeast(order, 1, "The order of the mass matrix");
    UnaryOperator<MatrixBuffer> product =
        a -> {
          MatrixBuffer image = times.apply(a.toMatrix()).toBuffer();
          Checks.sameShape(a, image);
          return image;
        };
    return new Mass(
        order, Definiteness.ofOperator(order, product), (backend, a) -> product.apply(a), null);
  }

  private static double[] diagonal(int rows, int columns, IntToDoubleFunction entry) {
    if (rows != columns || rows == 0) {
      throw new IllegalArgumentException(
          "The mass matrix is " + rows + "×" + columns + ", but it must be square and not empty.");
    }
    double[] diagonal = Vectors.tabulate(rows, entry);
    for (int i = 0; i < rows; i++) {
      if (!(diagonal[i] >= 0 && Double.isFinite(diagonal[i]))) {
        throw Checks.refusal(
            "Diagonal entry %s of the mass matrix must be finite and not negative; got %s.",
            i + 1, diagonal[i]);
      }
    }
    if (Arrays.stream(diagonal).allMatch(value -> value == 0)) {
      throw new IllegalArgumentException("Every diagonal entry of the mass matrix is zero.");
    }
    return diagonal;
  }

  private static void requireSymmetric(
      int i, int j, double value, double mirror, double[] diagonal) {
    if (!(Math.abs(value - mirror)
        <= Definiteness.ASYMMETRY * Math.sqrt(diagonal[i]) * Math.sqrt(diagonal[j]))) {
      throw Checks.refusal(
          "The mass matrix must be symmetric and finite, but its entry in row %s, column %s is %s,"
              + " and the one across the diagonal is %s.",
          i + 1, j + 1, value, mirror);
    }
    if (value != 0 && Math.min(diagonal[i], diagonal[j]) == 0) {
      throw indefinite();
    }
  }

  private static IllegalArgumentException indefinite() {
    return new IllegalArgumentException(
        "The mass matrix is not positive definite, nor semidefinite: xᵀBx is negative for some x.");
  }

  /**
   * Tells whether B is known to be semidefinite. It is false only if B is too ill conditioned for
   * an iteration to tell, and too wide to factorise; an indefinite B gives meaningless results.
   */
  public boolean isChecked() {
    return checked;
  }

  /** Returns n, the number of rows that frames must have. */
  public int order() {
    return order;
  }

  /**
   * Returns B·A.
   *
   * @param backend the kernels to use
   * @param a a matrix of n rows
   */
  public Matrix times(Backend backend, Matrix a) {
    return Sharing.freeze(times(backend, Sharing.view(a)));
  }

  /** Returns the diagonal, if that is known to be all of B. */
  Optional<double[]> weights() {
    double[] weights = new double[order];
    boolean[] isDiagonal = {entries != null};
    if (entries != null) {
      entries.accept(
          (i, j, value) -> {
            weights[i] += value;
            isDiagonal[0] &= i == j || value == 0;
          });
    }
    return Optional.of(weights).filter(all -> isDiagonal[0]);
  }

  Consumer<SparseMatrix.Visitor> entries() {
    if (entries == null) {
      throw new IllegalArgumentException(
          "A reference needs the entries of the mass matrix, which an operator does not give.");
    }
    return entries;
  }

  MatrixBuffer times(Backend backend, MatrixBuffer a) {
    if (a.rows() != order) {
      throw Checks.refusal(
          "The mass matrix is %s×%s, but the frame has %s rows.", order, order, a.rows());
    }
    return product.apply(backend, a);
  }

  @Override
  public String toString() {
    return "Mass of order " + order;
  }
}
