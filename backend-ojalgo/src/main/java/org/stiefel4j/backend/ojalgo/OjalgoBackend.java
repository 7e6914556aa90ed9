package org.stiefel4j.backend.ojalgo;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.stiefel4j.linalg.AbstractBackend;
import org.stiefel4j.linalg.LibraryVersion;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Parallel;
import org.stiefel4j.linalg.Qr;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.ThreadLimit;
import org.stiefel4j.linalg.ThreadLimits;
import org.stiefel4j.linalg.Transpose;

/** The kernels of ojAlgo, which is column-major and so sees the transpose of each buffer. */
final class OjalgoBackend extends AbstractBackend {
  static final OjalgoBackend INSTANCE = new OjalgoBackend();

  /**
   * Asking for this order selects ojAlgo's "raw" LU, QR and SVD. Its "dense" ones, and its
   * Hessenberg reduction, skip a reflection whose entries are below 1e-8, and so lose half the
   * digits.
   */
  private static final int RAW_ORDER = 100;

  private static final int QR_ATTEMPTS = 60;

  /**
   * Up to this many columns, ojAlgo keeps to the caller's thread. Its own threads heed no limit,
   * and turn an interrupt into a failure, so it is given slices of this width.
   */
  static final int SERIAL_ORDER = 32;

  private final ThreadLimits limits = new ThreadLimits();

  private OjalgoBackend() {
    // Fails here, where discovery can report it, if the library is missing.
    R064Store.FACTORY.make(1, 1);
  }

  @Override
  public String name() {
    return "ojalgo";
  }

  @Override
  public String version() {
    return "ojAlgo " + LibraryVersion.of(R064Store.class, "org.ojalgo/ojalgo");
  }

  @Override
  public ThreadLimit limitThreads() {
    return limits.open();
  }

  @Override
  protected void computeProduct(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    new OjalgoProduct(transpose, alpha, a, b, beta, c).form(limits.threads());
  }

  @Override
  protected Qr computeQr(MatrixBuffer a) {
    // A QR factorisation cannot be sliced.
    return a.columns() > SERIAL_ORDER
        ? Parallel.uninterruptibly(() -> factoriseQr(a))
        : factoriseQr(a);
  }

  private static Qr factoriseQr(MatrixBuffer a) {
    MatrixBuffer input = a;
    for (int attempt = 0; attempt < QR_ATTEMPTS; attempt++) {
      QR<Double> qr = QR.R064.make(RAW_ORDER, RAW_ORDER);
      require(qr.decompose(store(input)), "QR factorisation");
      MatrixBuffer r = buffer(qr.getR());
      if (IntStream.range(0, r.rows()).allMatch(i -> r.get(i, i) != 0)) {
        return new Qr(buffer(qr.getQ()), r);
      }
      // It gives up at a column that cancels exactly, which a change in the last bits prevents.
      input = jittered(a, attempt);
    }
    throw new LinearAlgebraException("ojAlgo's QR factorisation failed.");
  }

  private static MatrixBuffer jittered(MatrixBuffer a, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    MatrixBuffer jittered = a.copy();
    for (int j = 0; j < a.columns(); j++) {
      double size = Math.max(1e-100, 2 * Math.ulp(a.block(0, j, a.rows(), 1).maxAbs()));
      for (int i = 0; i < a.rows(); i++) {
        jittered.set(i, j, a.get(i, j) + size * random.nextDouble(-1, 1));
      }
    }
    return jittered;
  }

  @Override
  protected MatrixBuffer computeSolution(MatrixBuffer a, MatrixBuffer b) {
    LU<Double> lu = LU.R064.make(RAW_ORDER, RAW_ORDER);
    require(lu.decompose(store(a)), "LU factorisation");
    MatrixBuffer x = MatrixBuffer.zeros(b.rows(), b.columns());
    for (int left = 0; left < b.columns(); left += SERIAL_ORDER) {
      int width = Math.min(SERIAL_ORDER, b.columns() - left);
      x.setBlock(0, left, buffer(lu.getSolution(store(b.block(0, left, b.rows(), width)))));
    }
    return x;
  }

  @Override
  protected SymmetricEigen computeEigen(MatrixBuffer a) {
    R064Store store = transposeView(a);
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(store, true);
    require(eigen.decompose(store), "eigenvalue iteration");
    double[] values = new double[a.rows()];
    eigen.getEigenvalues(values, Optional.empty());
    return new SymmetricEigen(values, buffer(eigen.getV()));
  }

  @Override
  protected Svd computeSvd(MatrixBuffer a) {
    R064Store store = store(a);
    SingularValue<Double> svd = SingularValue.R064.make(RAW_ORDER, RAW_ORDER);
    require(svd.decompose(store), "SVD");
    double[] values = new double[a.columns()];
    svd.getSingularValues(values);
    return new Svd(buffer(svd.getU()), values, buffer(svd.getV()));
  }

  private static void require(boolean succeeded, String kernel) {
    if (!succeeded) {
      throw new LinearAlgebraException("ojAlgo's " + kernel + " failed.");
    }
  }

  static R064Store transposeView(MatrixBuffer a) {
    return R064Store.wrap(a.data(), a.columns());
  }

  private static R064Store store(MatrixBuffer a) {
    return transposeView(a.transposed());
  }

  private static MatrixBuffer buffer(MatrixStore<Double> store) {
    MatrixBuffer a = MatrixBuffer.zeros(store.getRowDim(), store.getColDim());
    for (int i = 0; i < a.rows(); i++) {
      for (int j = 0; j < a.columns(); j++) {
        a.set(i, j, store.doubleValue(i, j));
      }
    }
    return a;
  }
}
