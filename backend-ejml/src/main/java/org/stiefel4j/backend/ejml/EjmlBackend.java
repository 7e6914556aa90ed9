package org.stiefel4j.backend.ejml;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.EjmlVersion;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_MT_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.stiefel4j.linalg.AbstractBackend;
import org.stiefel4j.linalg.Hessenberg;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Parallel;
import org.stiefel4j.linalg.Qr;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.ThreadLimit;
import org.stiefel4j.linalg.ThreadLimits;
import org.stiefel4j.linalg.Transpose;

/** EJML's dense row-major kernels, which work on a buffer's array as it is. */
final class EjmlBackend extends AbstractBackend {
  static final EjmlBackend INSTANCE = new EjmlBackend();

  /** EJML's threaded QR loses to the plain one below order 80. */
  private static final long THREADED_WORK = 80 * 80 * 80;

  private final ThreadLimits limits = new ThreadLimits();

  @Override
  public String name() {
    return "ejml";
  }

  @Override
  public String version() {
    return "EJML " + EjmlVersion.VERSION;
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
    if (beta == 0) {
      Arrays.fill(c.data(), 0);
    } else if (beta != 1) {
      c.scale(beta);
    }
    new EjmlProduct(transpose, alpha, a, b).addTo(c, limits.threads());
  }

  @Override
  protected Qr computeQr(MatrixBuffer a) {
    return a.columns() >= 64
            && (long) a.data().length * a.columns() >= THREADED_WORK
            && limits.threads() > 1
        ? Parallel.uninterruptibly(
            () -> factorise(new QRDecompositionHouseholderColumn_MT_DDRM(), a))
        : factorise(new QRDecompositionHouseholderColumn_DDRM(), a);
  }

  private static Qr factorise(QRDecompositionHouseholderColumn_DDRM qr, MatrixBuffer a) {
    // False only reports a zero column, for which the factors are still right.
    qr.decompose(wrap(a));
    return new Qr(unwrap(qr.getQ(null, true)), unwrap(qr.getR(null, true)));
  }

  @Override
  protected MatrixBuffer computeSolution(MatrixBuffer a, MatrixBuffer b) {
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(a.rows());
    require(solver.setA(wrap(a)), "LU factorisation");
    MatrixBuffer x = MatrixBuffer.zeros(b.rows(), b.columns());
    solver.solve(wrap(b), wrap(x));
    return x;
  }

  @Override
  protected SymmetricEigen computeEigen(MatrixBuffer a) {
    int n = a.rows();
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
    require(eigen.decompose(wrap(a)), "eigenvalue iteration");
    double[] values = new double[n];
    MatrixBuffer vectors = MatrixBuffer.zeros(n, n);
    for (int i = 0; i < n; i++) {
      values[i] = eigen.getEigenvalue(i).real;
      System.arraycopy(requireNonNull(eigen.getEigenVector(i)).data, 0, vectors.data(), i * n, n);
    }
    return new SymmetricEigen(values, vectors.transposed());
  }

  @Override
  protected double[] computeEigenvalues(MatrixBuffer a) {
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(a.rows(), false, true);
    require(eigen.decompose(wrap(a)), "eigenvalue iteration");
    return IntStream.range(0, a.rows()).mapToDouble(i -> eigen.getEigenvalue(i).real).toArray();
  }

  @Override
  protected Svd computeSvd(MatrixBuffer a) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(a.rows(), a.columns(), true, true, true);
    require(svd.decompose(wrap(a)), "SVD");
    return new Svd(
        unwrap(svd.getU(null, false)),
        Arrays.copyOf(svd.getSingularValues(), a.columns()),
        unwrap(svd.getV(null, false)));
  }

  @Override
  protected Hessenberg computeHessenberg(MatrixBuffer a) {
    HessenbergSimilarDecomposition_DDRM hessenberg =
        new HessenbergSimilarDecomposition_DDRM(a.rows());
    require(hessenberg.decompose(wrap(a)), "Hessenberg reduction");
    return new Hessenberg(unwrap(hessenberg.getQ(null)), unwrap(hessenberg.getH(null)));
  }

  private static void require(boolean succeeded, String kernel) {
    if (!succeeded) {
      throw new LinearAlgebraException("EJML's " + kernel + " failed.");
    }
  }

  static DMatrixRMaj wrap(MatrixBuffer a) {
    return DMatrixRMaj.wrap(a.rows(), a.columns(), a.data());
  }

  private static MatrixBuffer unwrap(DMatrixRMaj a) {
    int size = a.getNumElements();
    return MatrixBuffer.wrap(
        a.numRows, a.numCols, a.data.length == size ? a.data : Arrays.copyOf(a.data, size));
  }
}
