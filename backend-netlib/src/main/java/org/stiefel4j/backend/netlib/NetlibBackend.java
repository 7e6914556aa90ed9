package org.stiefel4j.backend.netlib;

import dev.ludovic.netlib.blas.BLAS;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.AbstractBackend;
import org.stiefel4j.linalg.Hessenberg;
import org.stiefel4j.linalg.LibraryVersion;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Qr;
import org.stiefel4j.linalg.Schur;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.ThreadLimit;
import org.stiefel4j.linalg.Transpose;

/** BLAS and LAPACK, which are column-major and so see the transpose of each buffer. */
final class NetlibBackend extends AbstractBackend {
  static final NetlibBackend INSTANCE = new NetlibBackend(Bindings.load());

  private final Bindings bindings;
  private final Threading threading;
  private final Products products;
  private final Lapack lapack;

  private NetlibBackend(Bindings bindings) {
    this.bindings = bindings;
    threading = new Threading(bindings);
    products = new Products(bindings.blas(), threading);
    lapack = new Lapack(bindings.lapack(), threading);
  }

  @Override
  public String name() {
    return "netlib";
  }

  @Override
  public String version() {
    return "netlib " + LibraryVersion.of(BLAS.class, "dev.ludovic.netlib/blas");
  }

  @Override
  public boolean isNative() {
    return bindings.isNative();
  }

  @Override
  public String description() {
    return bindings.description();
  }

  @Override
  public ThreadLimit limitThreads() {
    return threading.limit();
  }

  @Override
  protected void computeProduct(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    // A short sum takes none of the library's buffers.
    try (var unused =
        c.data().length == 1 && a.data().length < 1 << 13 ? null : NativeRoom.enter()) {
      products.multiply(transpose, alpha, a, b, beta, c);
    }
  }

  @Override
  public void multiplyRoughly(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    if (isNative() && SingleProducts.cover(transpose, a, b, c)) {
      try (var unused = NativeRoom.enter()) {
        SingleProducts.multiply(bindings.blas(), products, transpose, alpha, a, b, beta, c);
      }
    } else {
      multiply(transpose, alpha, a, b, beta, c);
    }
  }

  @Override
  protected Qr computeQr(MatrixBuffer a) {
    return lapack.qr(a);
  }

  @Override
  protected MatrixBuffer computeSolution(MatrixBuffer a, MatrixBuffer b) {
    return lapack.solve(a, b);
  }

  @Override
  protected SymmetricEigen computeEigen(MatrixBuffer a) {
    return lapack.eigen(a);
  }

  @Override
  protected double[] computeEigenvalues(MatrixBuffer a) {
    return lapack.eigenvalues(a);
  }

  @Override
  public boolean isPositiveDefinite(MatrixBuffer a, double shift) {
    return repaysCholesky(a)
        ? lapack.cholesky(a.copy().addToDiagonal(shift))
        : super.isPositiveDefinite(a, shift);
  }

  @Override
  public @Nullable MatrixBuffer inverseCholesky(MatrixBuffer a) {
    if (!repaysCholesky(a)) {
      return super.inverseCholesky(a);
    }
    MatrixBuffer factor = a.copy();
    return lapack.cholesky(factor) ? lapack.invertLower(factor) : null;
  }

  /**
   * At the middle orders, handing the call to a thread with a deep stack costs more than LAPACK
   * saves over our products.
   */
  private static boolean repaysCholesky(MatrixBuffer a) {
    return a.rows() == a.columns()
        && (a.rows() < Lapack.SHALLOW_ORDER || a.rows() >= 4 * Lapack.SHALLOW_ORDER);
  }

  @Override
  protected MatrixBuffer computeTriangularSylvester(
      MatrixBuffer a, MatrixBuffer b, MatrixBuffer c, double smallestPivot) {
    return lapack.triangularSylvester(a, b, c);
  }

  @Override
  protected Svd computeSvd(MatrixBuffer a) {
    return lapack.svd(a);
  }

  @Override
  protected Hessenberg computeHessenberg(MatrixBuffer a) {
    return lapack.hessenberg(a);
  }

  @Override
  protected Schur computeSchur(MatrixBuffer a) {
    // LAPACK's iteration can stall on an orthogonal matrix; the portable one shifts differently.
    return lapack.schur(a).orElseGet(() -> super.computeSchur(a));
  }
}
