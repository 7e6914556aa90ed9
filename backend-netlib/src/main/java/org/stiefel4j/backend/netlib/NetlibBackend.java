package org.stiefel4j.backend.netlib;

import dev.ludovic.netlib.blas.BLAS;
import org.stiefel4j.linalg.AbstractBackend;
import org.stiefel4j.linalg.Hessenberg;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Qr;
import org.stiefel4j.linalg.Schur;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.ThreadLimit;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.LibraryVersion;

/** BLAS and LAPACK, which are column-major and so see the transpose of each buffer. */
final class NetlibBackend extends AbstractBackend {
  static final NetlibBackend INSTANCE = new NetlibBackend(Bindings.load());

  /** Below this order a threaded general product beats the symmetric one and its mirroring. */
  private static final int SYMMETRIC_PRODUCT_ORDER = 400;

  private final Bindings bindings;
  private final Lapack lapack;

  private NetlibBackend(Bindings bindings) {
    this.bindings = bindings;
    this.lapack = new Lapack(bindings.lapack());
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
    return bindings.isBundled() ? OpenBlasThreads.LIMITS.open() : () -> {};
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  protected void computeProduct(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    int inner = transpose.left() ? a.rows() : a.columns();
    boolean gram = a == b && transpose.left() != transpose.right() && beta == 0;
    if (isNative() && !OpenBlasThreads.LIMITS.isLimited() && TallProducts.cover(transpose, a, c)) {
      TallProducts.multiply(bindings.blas(), transpose, alpha, a, b, beta, c);
    } else if (gram && c.rows() >= SYMMETRIC_PRODUCT_ORDER && isNative()) {
      bindings
          .blas()
          .dsyrk(
              "U",
              transpose.left() ? "N" : "T",
              c.rows(),
              inner,
              alpha,
              a.data(),
              a.columns(),
              0,
              c.data(),
              c.rows());
      mirrorLower(c);
    } else {
      bindings
          .blas()
          .dgemm(
              transpose.right() ? "T" : "N",
              transpose.left() ? "T" : "N",
              c.columns(),
              c.rows(),
              inner,
              alpha,
              b.data(),
              b.columns(),
              a.data(),
              a.columns(),
              beta,
              c.data(),
              c.columns());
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
    if (isNative() && SingleProducts.cover(a, b, c)) {
      SingleProducts.multiply(bindings.blas(), transpose, alpha, a, b, beta, c);
    } else {
      multiply(transpose, alpha, a, b, beta, c);
    }
  }

  private static void mirrorLower(MatrixBuffer c) {
    int n = c.rows();
    double[] data = c.data();
    for (int top = 0; top < n; top += 16) {
      for (int j = top + 1; j < n; j++) {
        for (int i = top; i < Math.min(j, top + 16); i++) {
          data[i * n + j] = data[j * n + i];
        }
      }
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
