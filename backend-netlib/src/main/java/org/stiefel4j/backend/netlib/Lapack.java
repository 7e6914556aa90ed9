package org.stiefel4j.backend.netlib;

import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.netlib.util.doubleW;
import org.netlib.util.intW;
import org.stiefel4j.linalg.Hessenberg;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Parallel;
import org.stiefel4j.linalg.Qr;
import org.stiefel4j.linalg.Schur;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SymmetricEigen;

/** The LAPACK calls, with their workspaces and changes of layout. */
final class Lapack {
  /** A workspace of this many columns lets every routine use its blocked form. */
  private static final int BLOCK = 64;

  /** Room for the triangular factor that the blocked Hessenberg reduction keeps. */
  private static final int HESSENBERG_EXTRA = 65 * 64;

  /** Below this order no routine starts threads or recurses deeply. */
  static final int SHALLOW_ORDER = 64;

  /** Work arrays up to this length are kept, since they are several times the matrix. */
  private static final int LONGEST_KEPT = 1 << 22;

  private final LAPACK lapack;
  private final Threading threading;
  private final AtomicReference<@Nullable WeakReference<double[]>> spareWork =
      new AtomicReference<>();

  Lapack(LAPACK lapack, Threading threading) {
    this.threading = threading;
    this.lapack = lapack;
  }

  Qr qr(MatrixBuffer a) {
    int m = a.rows();
    int n = a.columns();
    MatrixBuffer columns = a.transposed();
    double[] tau = new double[n];
    double[] work = new double[BLOCK * n];
    require(
        "dgeqrf",
        m,
        n,
        info -> lapack.dgeqrf(m, n, columns.data(), m, tau, work, work.length, info));
    MatrixBuffer r = upper(columns.block(0, 0, n, n).transposed(), 0);
    require(
        "dorgqr",
        m,
        n,
        info -> lapack.dorgqr(m, n, n, columns.data(), m, tau, work, work.length, info));
    return new Qr(a.setTransposed(columns), r);
  }

  MatrixBuffer solve(MatrixBuffer a, MatrixBuffer b) {
    int n = a.rows();
    int[] pivots = new int[n];
    double[] factors = a.transposed().data();
    // OpenBLAS's dgetrf overflows an ordinary Java stack; dgetf2 is unblocked and safe.
    int zeroPivot =
        call(
            n,
            n,
            info -> {
              if (n < SHALLOW_ORDER) {
                lapack.dgetf2(n, n, factors, n, pivots, info);
              } else {
                lapack.dgetrf(n, n, factors, n, pivots, info);
              }
            });
    if (zeroPivot != 0) {
      throw new LinearAlgebraException("The " + a + " system is singular.");
    }
    MatrixBuffer x = b.transposed();
    require(
        "dgetrs",
        Math.max(n, b.columns()),
        n,
        info -> lapack.dgetrs("N", n, b.columns(), factors, n, pivots, x.data(), n, info));
    return b.setTransposed(x);
  }

  SymmetricEigen eigen(MatrixBuffer a) {
    int n = a.rows();
    double[] values = new double[n];
    int length = Math.toIntExact(1 + (6L + BLOCK) * n + 2L * n * n);
    double[] work = borrowWork(length);
    int[] indices = new int[3 + 5 * n];
    require(
        "dsyevd",
        n,
        n,
        info ->
            lapack.dsyevd(
                "V", "L", n, a.data(), n, values, work, length, indices, indices.length, info));
    returnWork(work);
    return new SymmetricEigen(values, transposeInPlace(a));
  }

  double[] eigenvalues(MatrixBuffer a) {
    int n = a.rows();
    double[] values = new double[n];
    double[] work = new double[(2 + BLOCK) * n + 1];
    require(
        "dsyevd",
        n,
        n,
        info ->
            lapack.dsyevd(
                "N", "L", n, a.data(), n, values, work, work.length, new int[1], 1, info));
    return values;
  }

  /**
   * Overwrites the lower triangle, which LAPACK sees as the upper, with the Cholesky factor, and
   * tells whether there is one.
   */
  boolean cholesky(MatrixBuffer a) {
    int n = a.rows();
    // OpenBLAS takes a NaN for a positive pivot, and passes it on to the last.
    return n == 0
        || (call(n, n, info -> lapack.dpotrf("U", n, a.data(), n, info)) == 0
            && a.get(n - 1, n - 1) > 0);
  }

  /** Overwrites a lower triangle with its inverse, and clears the rest. */
  MatrixBuffer invertLower(MatrixBuffer a) {
    int n = a.rows();
    require("dtrtri", n, n, info -> lapack.dtrtri("U", "N", n, a.data(), Math.max(1, n), info));
    for (int i = 0; i < n; i++) {
      Arrays.fill(a.data(), i * n + i + 1, (i + 1) * n, 0);
    }
    return a;
  }

  MatrixBuffer triangularSylvester(MatrixBuffer a, MatrixBuffer b, MatrixBuffer c) {
    int m = a.rows();
    int n = b.rows();
    MatrixBuffer x = c.transposed();
    doubleW scale = new doubleW(1);
    if (call(
            m,
            n,
            info ->
                lapack.dtrsyl(
                    "N",
                    "N",
                    1,
                    m,
                    n,
                    a.transposed().data(),
                    m,
                    b.transposed().data(),
                    n,
                    x.data(),
                    m,
                    scale,
                    info))
        != 0) {
      throw new LinearAlgebraException(
          "The Sylvester equation has no unique solution: A and −B share an eigenvalue.");
    }
    return c.setTransposed(x).scale(1 / scale.val);
  }

  /** Factorises the wide transpose that LAPACK sees; the binding refuses a thin tall dgesdd. */
  Svd svd(MatrixBuffer a) {
    int m = a.rows();
    int n = a.columns();
    double[] values = new double[n];
    MatrixBuffer u = MatrixBuffer.zeros(m, n);
    MatrixBuffer v = MatrixBuffer.zeros(n, n);
    int length = Math.toIntExact(8L * n * n + (8L + 3 * BLOCK) * n + m);
    double[] work = borrowWork(length);
    if (call(
            m,
            n,
            info ->
                lapack.dgesdd(
                    "S",
                    n,
                    m,
                    a.data().clone(),
                    n,
                    values,
                    v.data(),
                    n,
                    u.data(),
                    n,
                    work,
                    length,
                    new int[8 * n],
                    info))
        != 0) {
      require(
          "dgesvd",
          m,
          n,
          info ->
              lapack.dgesvd(
                  "S", "S", n, m, a.data(), n, values, v.data(), n, u.data(), n, work, length,
                  info));
    }
    returnWork(work);
    return new Svd(u, values, transposeInPlace(v));
  }

  Hessenberg hessenberg(MatrixBuffer a) {
    int n = a.rows();
    MatrixBuffer columns = a.transposed();
    double[] tau = new double[n];
    double[] work = new double[BLOCK * n + (n < SHALLOW_ORDER ? 0 : HESSENBERG_EXTRA)];
    require(
        "dgehrd",
        n,
        n,
        info -> lapack.dgehrd(n, 1, n, columns.data(), n, tau, work, work.length, info));
    MatrixBuffer h = upper(columns.transposed(), 1);
    require(
        "dorghr",
        n,
        n,
        info -> lapack.dorghr(n, 1, n, columns.data(), n, tau, work, work.length, info));
    return new Hessenberg(columns.transposed(), h);
  }

  /** Returns nothing if the iteration does not converge. Leaves its argument as it was. */
  Optional<Schur> schur(MatrixBuffer a) {
    int n = a.rows();
    Hessenberg start = hessenberg(a);
    MatrixBuffer t = start.h().transposed();
    MatrixBuffer q = start.q().transposed();
    double[] work = new double[BLOCK * n];
    int unconverged =
        call(
            n,
            n,
            info ->
                lapack.dhseqr(
                    "S",
                    "V",
                    n,
                    1,
                    n,
                    t.data(),
                    n,
                    new double[n],
                    new double[n],
                    q.data(),
                    n,
                    work,
                    work.length,
                    info));
    return unconverged == 0
        ? Optional.of(new Schur(q.transposed(), upper(t.transposed(), 1)))
        : Optional.empty();
  }

  private double[] borrowWork(int length) {
    WeakReference<double[]> spare = spareWork.getAndSet(null);
    double[] work = spare == null ? null : spare.get();
    return work != null && work.length >= length ? work : new double[length];
  }

  private void returnWork(double[] work) {
    if (work.length <= LONGEST_KEPT) {
      spareWork.set(new WeakReference<>(work));
    }
  }

  private static MatrixBuffer transposeInPlace(MatrixBuffer a) {
    int n = a.rows();
    double[] data = a.data();
    for (int top = 0; top < n; top += 16) {
      for (int j = top + 1; j < n; j++) {
        for (int i = top, end = Math.min(j, top + 16); i < end; i++) {
          double upper = data[i * n + j];
          data[i * n + j] = data[j * n + i];
          data[j * n + i] = upper;
        }
      }
    }
    return a;
  }

  private static MatrixBuffer upper(MatrixBuffer a, int subdiagonals) {
    for (int i = subdiagonals + 1; i < a.rows(); i++) {
      Arrays.fill(a.data(), i * a.columns(), i * a.columns() + i - subdiagonals, 0);
    }
    return a;
  }

  private void require(String routine, int order, int width, Consumer<intW> body) {
    int info = call(order, width, body);
    if (info != 0) {
      throw new LinearAlgebraException("LAPACK's " + routine + " failed with code " + info + ".");
    }
  }

  private int call(int order, int width, Consumer<intW> body) {
    intW info = new intW(0);
    if (!(lapack instanceof NativeLAPACK)) {
      // The Java translation keeps Fortran's saved variables in static fields.
      synchronized (Lapack.class) {
        body.accept(info);
      }
    } else {
      try (var unusedPlace = NativeRoom.enter();
          var unused = threading.forFactorisation((double) order * width * width)) {
        if (order < SHALLOW_ORDER) {
          body.accept(info);
        } else {
          // These routines would overflow the caller's stack, which kills the JVM.
          Parallel.uninterruptibly(
              () -> {
                body.accept(info);
                return info;
              });
        }
      }
    }
    return info.val;
  }
}
