package org.stiefel4j.internal.dense;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.MatrixExponential;
import org.stiefel4j.linalg.Qr;
import org.stiefel4j.linalg.Schur;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SylvesterSolver;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.ThreadLimit;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.SmallProducts;
import org.stiefel4j.linalg.internal.SymmetricQr;

/**
 * A backend whose small kernels run in the portable loops, since a call into a library would cost
 * more than it saves. This is the one place that decides by size. "Small kernels" in
 * docs/architecture.md says how the limits were measured.
 */
public final class BySize implements Backend {
  /**
   * Multiplications up to which loops are no slower than a call, and share no lock: for a library
   * in Java, and for a native one.
   */
  private static final int PRODUCT_WORK = 1100;

  private static final int NATIVE_PRODUCT_WORK = 800;

  /** Java adds a single sum's terms one by one, and a native library several at once. */
  private static final int NATIVE_SUM = 160;

  /**
   * The largest orders for loops, where the library is native. One in Java is no quicker at any
   * order that fits the cache.
   */
  private static final int NATIVE_EIGEN = 120;

  private static final int NATIVE_CHOLESKY = 20;
  private static final int JAVA_ORDER = 200;

  private final Backend inner;
  private final int productWork;
  private final int sumLength;
  private final int eigenOrder;
  private final int choleskyOrder;

  private BySize(Backend inner) {
    this.inner = inner;
    boolean isNative = inner.isNative();
    productWork = isNative ? NATIVE_PRODUCT_WORK : PRODUCT_WORK;
    sumLength = isNative ? NATIVE_SUM : Integer.MAX_VALUE;
    eigenOrder = isNative ? NATIVE_EIGEN : JAVA_ORDER;
    choleskyOrder = isNative ? NATIVE_CHOLESKY : JAVA_ORDER;
  }

  /**
   * Returns the backend that algorithms use. One that is on trial gets every kernel, and so stays
   * as it is.
   */
  public static Backend around(Backend backend) {
    return backend instanceof BySize || CountingBackend.takesAll(backend)
        ? backend
        : new BySize(backend);
  }

  /** Returns the backend as it was given. */
  public static Backend within(Backend backend) {
    return backend instanceof BySize sized ? sized.inner : backend;
  }

  boolean sumsInLoop(MatrixBuffer terms) {
    return terms.data().length <= sumLength;
  }

  private boolean isSmall(MatrixBuffer a, MatrixBuffer c) {
    return c.data().length == 1
        ? sumsInLoop(a)
        : (long) a.data().length * c.columns() <= productWork;
  }

  @Override
  public void multiply(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    if (isSmall(a, c) || SmallProducts.isNarrow(transpose, b, c)) {
      SmallProducts.multiply(transpose, alpha, a, b, beta, c);
    } else {
      inner.multiply(transpose, alpha, a, b, beta, c);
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
    if (isSmall(a, c) || SmallProducts.isNarrow(transpose, b, c)) {
      SmallProducts.multiply(transpose, alpha, a, b, beta, c);
    } else {
      inner.multiplyRoughly(transpose, alpha, a, b, beta, c);
    }
  }

  @Override
  public SymmetricEigen symmetricEigen(MatrixBuffer a) {
    if (a.data().length == 1 && Double.isFinite(a.data()[0])) {
      return new SymmetricEigen(a.data().clone(), MatrixBuffer.identity(1, 1));
    }
    double scale = a.rows() > eigenOrder ? 0 : scaleOf(a);
    if (scale == 0) {
      return inner.symmetricEigen(a);
    }
    SymmetricEigen eigen = SymmetricQr.withVectors(scale == 1 ? a : a.copy().scale(1 / scale));
    Buffers.row(eigen.values()).scale(scale);
    return eigen;
  }

  @Override
  public double[] symmetricEigenvalues(MatrixBuffer a) {
    double scale = a.rows() > eigenOrder ? 0 : scaleOf(a);
    return scale == 0
        ? inner.symmetricEigenvalues(a)
        : Vectors.scale(SymmetricQr.values(scale == 1 ? a : a.copy().scale(1 / scale)), scale);
  }

  /**
   * The loops want entries of about one. This is zero for a matrix that only the backend can answer
   * or refuse.
   */
  private static double scaleOf(MatrixBuffer a) {
    double square = a.dot(a);
    if (square > 1e-2 && square < 1e4) {
      return 1;
    }
    return square > 1e-200 && square < 1e200 ? Math.sqrt(square) : 0;
  }

  @Override
  public SymmetricEigen hermitianEigen(MatrixBuffer a) {
    return a.rows() > 2 * eigenOrder ? inner.hermitianEigen(a) : Backend.super.hermitianEigen(a);
  }

  @Override
  public boolean isPositiveDefinite(MatrixBuffer a, double shift) {
    return a.rows() > choleskyOrder
        ? inner.isPositiveDefinite(a, shift)
        : Backend.super.isPositiveDefinite(a, shift);
  }

  @Override
  public @Nullable MatrixBuffer inverseCholesky(MatrixBuffer a) {
    return a.rows() > choleskyOrder ? inner.inverseCholesky(a) : Backend.super.inverseCholesky(a);
  }

  @Override
  public MatrixBuffer skewExponentialMinusIdentity(MatrixBuffer b, double allowed) {
    return isSmall(b, b)
        ? Backend.super.skewExponentialMinusIdentity(b, allowed)
        : inner.skewExponentialMinusIdentity(b, allowed);
  }

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public String version() {
    return inner.version();
  }

  @Override
  public boolean isNative() {
    return inner.isNative();
  }

  @Override
  public String description() {
    return inner.description();
  }

  @Override
  public Qr qr(MatrixBuffer a) {
    return inner.qr(a);
  }

  @Override
  public MatrixBuffer solve(MatrixBuffer a, MatrixBuffer b) {
    return inner.solve(a, b);
  }

  @Override
  public Svd svd(MatrixBuffer a) {
    return inner.svd(a);
  }

  @Override
  public Schur schur(MatrixBuffer a) {
    return inner.schur(a);
  }

  @Override
  public MatrixExponential exponential() {
    return inner.exponential();
  }

  @Override
  public SylvesterSolver sylvester() {
    return inner.sylvester();
  }

  @Override
  public ThreadLimit limitThreads() {
    return inner.limitThreads();
  }
}
