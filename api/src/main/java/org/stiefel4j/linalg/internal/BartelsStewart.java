package org.stiefel4j.linalg.internal;

import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Schur;
import org.stiefel4j.linalg.SylvesterSolver;
import org.stiefel4j.linalg.Transpose;

/** Solves Sylvester equations in Schur bases, halving them so that products do most of the work. */
public final class BartelsStewart implements SylvesterSolver {
  private static final String KERNEL = "The Sylvester equation";
  private static final int SUBSTITUTION_ORDER = 32;

  private final Backend backend;

  private final Triangular small;

  /** Solves the equation for small matrices in Schur form. */
  public interface Triangular {
    MatrixBuffer solve(MatrixBuffer a, MatrixBuffer b, MatrixBuffer c, double smallestPivot);
  }

  public BartelsStewart(Backend backend, Triangular small) {
    this.backend = backend;
    this.small = small;
  }

  public static MatrixBuffer substitute(
      MatrixBuffer a, MatrixBuffer b, MatrixBuffer c, double smallestPivot) {
    return new SylvesterSubstitution(a, b, c, smallestPivot).solve();
  }

  @Override
  public MatrixBuffer solve(MatrixBuffer a, MatrixBuffer b, MatrixBuffer c) {
    return solve(backend.schur(a), backend.schur(b), c);
  }

  @Override
  public MatrixBuffer solve(Schur a, Schur b, MatrixBuffer c) {
    if (c.rows() != a.t().rows() || c.columns() != b.t().rows()) {
      throw new IllegalArgumentException(
          KERNEL + " with A " + a.t() + " and B " + b.t() + " cannot have C " + c + ".");
    }
    Operands.scaleOf(c, KERNEL);
    double smallestPivot = 8 * Operands.EPSILON * Math.max(a.t().norm(), b.t().norm());
    MatrixBuffer rotated =
        backend.multiply(Transpose.NEITHER, backend.multiply(Transpose.LEFT, a.q(), c), b.q());
    MatrixBuffer x = triangular(a.t(), b.t(), rotated, smallestPivot);
    // A shared defective eigenvalue is split by rounding, and shows only in the size of X.
    if (!(x.norm() * smallestPivot <= c.norm())) {
      throw SylvesterSubstitution.notUnique();
    }
    return backend.multiply(Transpose.RIGHT, backend.multiply(Transpose.NEITHER, a.q(), x), b.q());
  }

  /** Overwrites C with the solution for quasi-triangular A and B. */
  private MatrixBuffer triangular(
      MatrixBuffer a, MatrixBuffer b, MatrixBuffer c, double smallestPivot) {
    int m = a.rows();
    int n = b.rows();
    if (Math.max(m, n) <= SUBSTITUTION_ORDER) {
      return c.data().length == 0 ? c : small.solve(a, b, c, smallestPivot);
    }
    if (m >= n) {
      int k = middle(a);
      MatrixBuffer bottom =
          triangular(a.block(k, k, m - k, m - k), b, c.block(k, 0, m - k, n), smallestPivot);
      MatrixBuffer top = c.block(0, 0, k, n);
      backend.multiply(Transpose.NEITHER, -1, a.block(0, k, k, m - k), bottom, 1, top);
      return c.setBlock(k, 0, bottom)
          .setBlock(0, 0, triangular(a.block(0, 0, k, k), b, top, smallestPivot));
    }
    int k = middle(b);
    MatrixBuffer left = triangular(a, b.block(0, 0, k, k), c.block(0, 0, m, k), smallestPivot);
    MatrixBuffer right = c.block(0, k, m, n - k);
    backend.multiply(Transpose.NEITHER, -1, left, b.block(0, k, k, n - k), 1, right);
    return c.setBlock(0, 0, left)
        .setBlock(0, k, triangular(a, b.block(k, k, n - k, n - k), right, smallestPivot));
  }

  /** Returns a cut near the middle that does not pass through a 2×2 block. */
  private static int middle(MatrixBuffer t) {
    int k = t.rows() / 2;
    return t.get(k, k - 1) == 0 ? k : k + 1;
  }
}
