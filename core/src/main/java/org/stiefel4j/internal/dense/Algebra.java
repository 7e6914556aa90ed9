package org.stiefel4j.internal.dense;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.SkewSeries;

/**
 * A backend's kernels under short names.
 *
 * @param workspace lends the buffers that results are written to; without one they are new
 * @param mass gives B·A for the inner product of the frames' space; without one B = I
 * @param field what the matrices of frames, tangents and their coordinates stand for
 */
public record Algebra(
    Backend backend,
    @Nullable Workspace workspace,
    @Nullable UnaryOperator<MatrixBuffer> mass,
    Field field)
    implements SkewSeries.Products {
  /** The relative error of a product in single precision, with a margin. */
  public static final double SINGLE = SkewSeries.SINGLE;

  /** Sums of n×n matrices are taken only up to this many rows. */
  public static final int DENSE_ROWS = 2048;

  /** From this order on, half a product saves more than the copies around it cost. */
  private static final int HALVED_ORDER = 48;

  public Algebra(Backend backend) {
    this(BySize.around(backend), null, null, Field.REAL);
  }

  /** Returns the same kernels, with results that last only as long as the workspace is open. */
  public Algebra in(Workspace lender) {
    return new Algebra(backend, lender, mass, field);
  }

  /** Returns the same kernels, with results in new buffers. */
  public Algebra onHeap() {
    return new Algebra(backend, null, mass, field);
  }

  /** Returns the same kernels for coordinates in an orthonormal basis, which need no mass. */
  public Algebra inCoordinates() {
    return mass == null ? this : new Algebra(backend, workspace, null, field);
  }

  /** Returns the same kernels for matrices that need not stand for complex ones. */
  public Algebra overReals() {
    return field == Field.REAL ? this : new Algebra(backend, workspace, mass, Field.REAL);
  }

  /** Tells whether n×n sums over frames of so many rows are small, and need no mass. */
  public boolean isDense(int rows) {
    return rows <= DENSE_ROWS && mass == null;
  }

  /** Returns B·A for columns in the frames' space. It must not be written. */
  public MatrixBuffer weighted(MatrixBuffer a) {
    return mass == null ? a : mass.apply(a);
  }

  /** Returns the inner products of columns in the frames' space, Aᵀ·B·C. */
  public MatrixBuffer overlap(MatrixBuffer a, MatrixBuffer c) {
    return cross(a, weighted(c));
  }

  /** Returns the Frobenius norm of columns in the frames' space. */
  public double norm(MatrixBuffer a) {
    return mass == null ? a.norm() : Math.sqrt(Math.max(0, a.dot(weighted(a))));
  }

  /**
   * Returns the sum of the products of corresponding entries, which a library finds several times
   * sooner than Java.
   */
  public double dot(MatrixBuffer a, MatrixBuffer b) {
    return backend instanceof BySize sized && sized.sumsInLoop(a)
        ? Passes.dot(a, b)
        : onHeap().outer(Buffers.row(a.data()), Buffers.row(b.data())).get(0, 0);
  }

  /** Opens a scope for results that are not needed after it. */
  public Workspace.Scope scope() {
    return workspace == null ? () -> {} : workspace.scope();
  }

  /** Returns a buffer with arbitrary entries. */
  public MatrixBuffer buffer(int rows, int columns) {
    return workspace == null ? MatrixBuffer.zeros(rows, columns) : workspace.take(rows, columns);
  }

  @Override
  public MatrixBuffer bufferLike(MatrixBuffer a) {
    return buffer(a.rows(), a.columns());
  }

  public MatrixBuffer zeros(int rows, int columns) {
    MatrixBuffer zeros = buffer(rows, columns);
    Arrays.fill(zeros.data(), 0);
    return zeros;
  }

  public MatrixBuffer copy(MatrixBuffer a) {
    return Buffers.assign(bufferLike(a), a);
  }

  /** Returns a copy of the block whose first entry is (top, left). */
  public MatrixBuffer block(MatrixBuffer a, int top, int left, int height, int width) {
    return Buffers.copyBlock(a, top, left, buffer(height, width));
  }

  /** Returns a copy of some whole rows. */
  public MatrixBuffer rows(MatrixBuffer a, int top, int height) {
    return block(a, top, 0, height, a.columns());
  }

  /** Sets C to alpha·op(A)·op(B) + beta·C, and returns it. */
  public MatrixBuffer multiply(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    backend.multiply(transpose, alpha, a, b, beta, c);
    return c;
  }

  /** Multiplies in single precision if the backend offers it and a rough product will do. */
  public MatrixBuffer multiply(
      boolean rough,
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    if (!rough) {
      return multiply(transpose, alpha, a, b, beta, c);
    }
    backend.multiplyRoughly(transpose, alpha, a, b, beta, c);
    return c;
  }

  /** Multiplies matrices over the field, so that half the rows of a large C follow. */
  public MatrixBuffer multiplyOverField(
      boolean rough,
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    if (field == Field.REAL || c.columns() < HALVED_ORDER) {
      return multiply(rough, transpose, alpha, a, b, beta, c);
    }
    try (var unused = scope()) {
      MatrixBuffer left =
          transpose == Transpose.LEFT
              ? Embedding.copyEvenColumns(a, buffer(a.rows(), a.columns() / 2))
              : Embedding.copyUpperRows(a, buffer(a.rows() / 2, a.columns()));
      MatrixBuffer upper = buffer(c.rows() / 2, c.columns());
      return Embedding.addUpperRows(multiply(rough, transpose, alpha, left, b, 0, upper), beta, c);
    }
  }

  /**
   * Tells whether formulas may run in scalars or lanes, as they do unless the backend is on trial.
   */
  public boolean mayLoop() {
    return backend instanceof BySize;
  }

  /** Tells whether a symmetric matrix plus a multiple of the identity is positive definite. */
  public boolean isPositive(MatrixBuffer a, double shift) {
    return backend.isPositiveDefinite(a, shift);
  }

  /** Returns the lower triangular F with F·A·Fᵀ = I, or null if A is not positive definite. */
  public @Nullable MatrixBuffer whitening(MatrixBuffer a) {
    return backend.inverseCholesky(a);
  }

  /** Returns that F only if no eigenvalue is below a margin. */
  public @Nullable MatrixBuffer whitening(MatrixBuffer a, double margin) {
    return isPositive(a, -margin) ? whitening(a) : null;
  }

  /** Returns A·B. */
  public MatrixBuffer times(MatrixBuffer a, MatrixBuffer b) {
    return multiply(Transpose.NEITHER, 1, a, b, 0, buffer(a.rows(), b.columns()));
  }

  /** Returns Aᵀ·B. */
  public MatrixBuffer cross(MatrixBuffer a, MatrixBuffer b) {
    return multiply(Transpose.LEFT, 1, a, b, 0, buffer(a.columns(), b.columns()));
  }

  /** Returns A·Bᵀ. */
  public MatrixBuffer outer(MatrixBuffer a, MatrixBuffer b) {
    return multiply(Transpose.RIGHT, 1, a, b, 0, buffer(a.rows(), b.rows()));
  }

  /** Adds alpha·A·B to the sum, and returns it. */
  public MatrixBuffer accumulate(MatrixBuffer sum, double alpha, MatrixBuffer a, MatrixBuffer b) {
    return multiply(Transpose.NEITHER, alpha, a, b, 1, sum);
  }

  /** Overwrites a matrix with the nearest one over the field, so that rounding cannot leave it. */
  public MatrixBuffer restricted(MatrixBuffer a) {
    return field.restrict(a);
  }

  /**
   * Returns the nearest matrix over the field, without writing to the given one, whose own rounding
   * may be all that it holds.
   */
  MatrixBuffer nearestOverField(MatrixBuffer a) {
    return field == Field.REAL ? a : restricted(a.copy());
  }

  /** Returns a new matrix over the field, with independent Gaussian entries. */
  public MatrixBuffer gaussian(int rows, int columns, RandomGenerator random) {
    return restricted(Buffers.gaussian(rows, columns, random));
  }

  /** Returns the eigenvalues of a symmetric matrix, ascending. */
  public double[] eigenvalues(MatrixBuffer a) {
    return backend.symmetricEigenvalues(a);
  }

  public double[] singularValues(MatrixBuffer a) {
    return backend.svd(a).values();
  }

  /** Returns an eigensystem whose vectors need not lie over the field. */
  public SymmetricEigen realEigen(MatrixBuffer a) {
    return backend.symmetricEigen(a);
  }

  /** Returns the eigensystem of a matrix over the field, with vectors over the field. */
  public SymmetricEigen eigen(MatrixBuffer a) {
    return overField(backend.symmetricEigen(nearestOverField(a)), 0);
  }

  SymmetricEigen overField(SymmetricEigen real, double leastScale) {
    return field == Field.REAL || real.values().length == 0
        ? real
        : ComplexBases.of(this, real, leastScale);
  }

  /** Returns the SVD of a matrix over the field, with factors over the field. */
  public Svd svd(MatrixBuffer a) {
    Svd real = backend.svd(nearestOverField(a));
    return field == Field.REAL || real.values().length == 0 ? real : ComplexBases.of(this, real);
  }

  /** Returns the columns that complete orthonormal coordinates to a basis over the field. */
  public MatrixBuffer complement(MatrixBuffer columns) {
    int order = columns.rows();
    int given = columns.columns();
    MatrixBuffer square = MatrixBuffer.zeros(order, order).setBlock(0, 0, columns);
    return basisOverField(backend.qr(square).q().block(0, given, order, order - given));
  }

  /** Returns a basis over the field for a subspace over it, given any orthonormal one. */
  public MatrixBuffer basisOverField(MatrixBuffer columns) {
    return field == Field.REAL ? columns : ComplexBases.spanning(this, columns);
  }

  public MatrixBuffer exp(MatrixBuffer a) {
    return backend.exponential().of(a);
  }

  /** Returns exp(B) − I for a skew matrix, with an error of at most the allowed Frobenius norm. */
  public MatrixBuffer skewExpMinusIdentity(MatrixBuffer b, double allowed) {
    return backend.skewExponentialMinusIdentity(b, allowed);
  }

  /** Overwrites a buffer with the first columns of exp(B), for a skew B over the field. */
  public MatrixBuffer skewExpColumns(MatrixBuffer b, double allowed, MatrixBuffer result) {
    try (var unused = scope()) {
      return SkewSeries.firstColumns(
          this, b, allowed, a -> block(a, 0, 0, b.rows(), result.columns()), result);
    }
  }

  @Override
  public MatrixBuffer product(
      boolean rough, MatrixBuffer a, MatrixBuffer b, double beta, MatrixBuffer c) {
    return multiplyOverField(rough, Transpose.NEITHER, 1, a, b, beta, c);
  }

  public MatrixBuffer inverse(MatrixBuffer a) {
    return backend.solve(a, MatrixBuffer.identity(a.rows(), a.rows()));
  }

  /** Returns Q·A·Qᵀ. */
  public MatrixBuffer fromBasis(MatrixBuffer q, MatrixBuffer a) {
    return outer(times(q, a), q);
  }

  /** Returns Qᵀ·A·Q. */
  public MatrixBuffer inBasis(MatrixBuffer q, MatrixBuffer a) {
    return cross(q, times(a, q));
  }

  /** Returns V·diag(values)·Vᵀ. */
  public MatrixBuffer spectralSum(MatrixBuffer vectors, double[] values) {
    return outer(Buffers.scaleColumns(copy(vectors), values), vectors);
  }

  public double spectralNorm(MatrixBuffer a) {
    double[] squares = eigenvalues(cross(a, a));
    return squares.length == 0 ? 0 : Math.sqrt(Math.max(0, squares[squares.length - 1]));
  }

  /** Returns an upper bound on ‖A‖₂ from products alone, too high by at most rank^(1/64). */
  public double spectralBound(MatrixBuffer a) {
    try (var unused = scope()) {
      double bound = a.norm();
      MatrixBuffer power = copy(a);
      double size = bound;
      for (int degree = 2; degree <= 32 && size > Double.MIN_NORMAL; degree *= 2) {
        power = cross(power.scale(1 / size), power);
        size = power.norm();
        bound *= Math.pow(size, 1.0 / degree);
      }
      return bound;
    }
  }
}
