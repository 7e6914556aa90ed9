package org.stiefel4j.backend.ojalgo;

import java.util.Optional;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.stiefel4j.linalg.AbstractBackend;
import org.stiefel4j.linalg.Hessenberg;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Qr;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.LibraryVersion;

/** The kernels of ojAlgo, which is column-major and so sees the transpose of each buffer. */
final class OjalgoBackend extends AbstractBackend {
  static final OjalgoBackend INSTANCE = new OjalgoBackend();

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
  protected void computeProduct(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    // ojAlgo's fast product neither transposes nor accumulates, so those go through scratch space.
    MatrixBuffer left =
        transpose.left() ? Scratch.LEFT.take(a.columns(), a.rows()).setTransposed(a) : a;
    MatrixBuffer right =
        transpose.right() ? Scratch.RIGHT.take(b.columns(), b.rows()).setTransposed(b) : b;
    MatrixBuffer product = beta == 0 ? c : Scratch.PRODUCT.take(c.rows(), c.columns());
    transposeView(product).fillByMultiplying(transposeView(right), transposeView(left));
    if (beta != 0) {
      c.scale(beta).add(alpha, product);
    } else if (alpha != 1) {
      c.scale(alpha);
    }
  }

  @Override
  protected Qr computeQr(MatrixBuffer a) {
    R064Store store = store(a);
    QR<Double> qr = QR.R064.make(store);
    require(qr.decompose(store), "QR factorisation");
    return new Qr(buffer(qr.getQ()), buffer(qr.getR()));
  }

  @Override
  protected MatrixBuffer computeSolution(MatrixBuffer a, MatrixBuffer b) {
    R064Store store = store(a);
    LU<Double> lu = LU.R064.make(store);
    require(lu.decompose(store), "LU factorisation");
    return buffer(lu.getSolution(store(b)));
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
    SingularValue<Double> svd = SingularValue.R064.make(store);
    require(svd.decompose(store), "SVD");
    double[] values = new double[a.columns()];
    svd.getSingularValues(values);
    return new Svd(buffer(svd.getU()), values, buffer(svd.getV()));
  }

  @Override
  protected Hessenberg computeHessenberg(MatrixBuffer a) {
    R064Store store = store(a);
    var hessenberg = org.ojalgo.matrix.decomposition.Hessenberg.R064.make(store);
    require(hessenberg.compute(store, true), "Hessenberg reduction");
    MatrixBuffer h = buffer(hessenberg.getH());
    return new Hessenberg(buffer(hessenberg.getQ()), h);
  }

  private static void require(boolean succeeded, String kernel) {
    if (!succeeded) {
      throw new LinearAlgebraException("ojAlgo's " + kernel + " failed.");
    }
  }

  private static R064Store transposeView(MatrixBuffer a) {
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
