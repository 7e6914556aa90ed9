package org.stiefel4j.linalg;

import java.util.Arrays;
import org.stiefel4j.linalg.internal.BartelsStewart;
import org.stiefel4j.linalg.internal.EquilibratedSolve;
import org.stiefel4j.linalg.internal.FrancisIteration;
import org.stiefel4j.linalg.internal.HouseholderHessenberg;
import org.stiefel4j.linalg.internal.Operands;
import org.stiefel4j.linalg.internal.Ordering;
import org.stiefel4j.linalg.internal.PadeExponential;

/**
 * Turns a library's five primitives into a whole {@link Backend}.
 *
 * <p>This class checks the arguments, scales them, orders the results, and supplies a portable
 * Schur form, exponential and Sylvester solver. Each {@code compute} method other than the product
 * receives a private, finite, non-empty copy of its matrix, with entries of about one at most,
 * which it may overwrite.
 */
public abstract class AbstractBackend implements Backend {
  private final MatrixExponential exponential = new PadeExponential(this);
  private final SylvesterSolver sylvester =
      new BartelsStewart(this, this::computeTriangularSylvester);

  /** For subclasses. */
  protected AbstractBackend() {}

  /** Does the work of {@link #multiply}, on matching shapes with no dimension of zero. */
  protected abstract void computeProduct(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c);

  /** Factorises a matrix with at least as many rows as columns, by Householder reflections. */
  protected abstract Qr computeQr(MatrixBuffer a);

  /** Solves A·X = B. For a singular A it may throw, or return huge or non-finite entries. */
  protected abstract MatrixBuffer computeSolution(MatrixBuffer a, MatrixBuffer b);

  /** Diagonalises a symmetric matrix other than zero; the values may come in any order. */
  protected abstract SymmetricEigen computeEigen(MatrixBuffer a);

  /** Factorises a non-zero matrix with no fewer rows than columns; values in any order. */
  protected abstract Svd computeSvd(MatrixBuffer a);

  /**
   * Finds the eigenvalues alone of a symmetric matrix other than zero, in any order; override this
   * if the library can.
   */
  protected double[] computeEigenvalues(MatrixBuffer a) {
    return computeEigen(a).values();
  }

  /**
   * Solves A·X + X·B = C for small A and B in real Schur form, which it must not change; override
   * this if the library can. It may overwrite C. It throws {@link LinearAlgebraException} if an
   * eigenvalue of A is within the smallest pivot of one of −B.
   */
  protected MatrixBuffer computeTriangularSylvester(
      MatrixBuffer a, MatrixBuffer b, MatrixBuffer c, double smallestPivot) {
    return BartelsStewart.substitute(a, b, c, smallestPivot);
  }

  /** Reduces a matrix of order three or more; override this if the library can. */
  protected Hessenberg computeHessenberg(MatrixBuffer a) {
    return HouseholderHessenberg.reduce(this, a);
  }

  /** Finds the Schur form of a non-zero matrix; override this if the library has one. */
  protected Schur computeSchur(MatrixBuffer a) {
    int n = a.rows();
    return FrancisIteration.schur(
        n < 3 ? new Hessenberg(MatrixBuffer.identity(n, n), a) : computeHessenberg(a));
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public final void multiply(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    int inner = transpose.left() ? a.rows() : a.columns();
    if (inner != (transpose.right() ? b.columns() : b.rows())
        || c.rows() != (transpose.left() ? a.columns() : a.rows())
        || c.columns() != (transpose.right() ? b.rows() : b.columns())) {
      throw new IllegalArgumentException(
          "Cannot multiply "
              + a
              + " by "
              + b
              + " into "
              + c
              + " with "
              + transpose
              + " transposed.");
    }
    if (c.data().length == 0) {
      return;
    }
    if (c.data() == a.data() || c.data() == b.data()) {
      throw new IllegalArgumentException("A product cannot overwrite one of its factors.");
    }
    if (inner > 0 && alpha != 0) {
      computeProduct(transpose, alpha, a, b, beta, c);
    } else if (beta == 0) {
      Arrays.fill(c.data(), 0);
    } else {
      c.scale(beta);
    }
  }

  @Override
  public final Qr qr(MatrixBuffer a) {
    double scale = Operands.scaleOf(a, "QR");
    int k = Math.min(a.rows(), a.columns());
    if (scale == 0) {
      return new Qr(MatrixBuffer.identity(a.rows(), k), MatrixBuffer.zeros(k, a.columns()));
    }
    Qr leading = computeQr(a.block(0, 0, a.rows(), k).scale(1 / scale));
    MatrixBuffer r = leading.r().scale(scale);
    if (k < a.columns()) {
      MatrixBuffer rest = multiply(Transpose.LEFT, leading.q(), a.block(0, k, k, a.columns() - k));
      r = MatrixBuffer.zeros(k, a.columns()).setBlock(0, 0, r).setBlock(0, k, rest);
    }
    return new Qr(leading.q(), r);
  }

  @Override
  public final MatrixBuffer solve(MatrixBuffer a, MatrixBuffer b) {
    return EquilibratedSolve.solve(a, b, this::computeSolution);
  }

  @Override
  public final SymmetricEigen symmetricEigen(MatrixBuffer a) {
    int n = Operands.orderOf(a, "The eigenproblem");
    double scale = Math.max(Operands.scaleOf(a, "The eigenproblem"), Double.MIN_NORMAL);
    MatrixBuffer symmetric = a.transposed().scale(0.5 / scale).add(0.5 / scale, a);
    if (symmetric.maxAbs() == 0) {
      return new SymmetricEigen(new double[n], MatrixBuffer.identity(n, n));
    }
    SymmetricEigen eigen = computeEigen(symmetric);
    Ordering order = Ordering.ascending(eigen.values());
    return new SymmetricEigen(order.values(scale), order.columnsOf(eigen.vectors()));
  }

  @Override
  public final double[] symmetricEigenvalues(MatrixBuffer a) {
    int n = Operands.orderOf(a, "The eigenproblem");
    double scale = Math.max(Operands.scaleOf(a, "The eigenproblem"), Double.MIN_NORMAL);
    MatrixBuffer symmetric = a.transposed().scale(0.5 / scale).add(0.5 / scale, a);
    return symmetric.maxAbs() == 0
        ? new double[n]
        : Ordering.ascending(computeEigenvalues(symmetric)).values(scale);
  }

  @Override
  public final Svd svd(MatrixBuffer a) {
    if (a.rows() < a.columns()) {
      Svd tall = svd(a.transposed());
      return new Svd(tall.v(), tall.values(), tall.u());
    }
    int k = a.columns();
    double scale = Operands.scaleOf(a, "The SVD");
    if (scale == 0) {
      return new Svd(
          MatrixBuffer.identity(a.rows(), k), new double[k], MatrixBuffer.identity(k, k));
    }
    Svd svd = computeSvd(a.copy().scale(1 / scale));
    Ordering order = Ordering.descending(svd.values());
    return new Svd(order.columnsOf(svd.u()), order.values(scale), order.columnsOf(svd.v()));
  }

  @Override
  public final Schur schur(MatrixBuffer a) {
    int n = Operands.orderOf(a, "The Schur form");
    double scale = Operands.scaleOf(a, "The Schur form");
    if (scale == 0 || n == 1) {
      return new Schur(MatrixBuffer.identity(n, n), a.copy());
    }
    Schur schur = computeSchur(a.copy().scale(1 / scale));
    return new Schur(schur.q(), schur.t().scale(scale));
  }

  @Override
  public MatrixExponential exponential() {
    return exponential;
  }

  @Override
  public SylvesterSolver sylvester() {
    return sylvester;
  }

  @Override
  public String toString() {
    return name();
  }
}
