package com.example.backend;

import java.util.Arrays;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.stiefel4j.linalg.AbstractBackend;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.MatrixExponential;
import org.stiefel4j.linalg.Qr;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;

/** Five primitives make a backend. This one copies its arguments, to stay short. */
final class HipparchusBackend extends AbstractBackend {
  @Override
  public String name() {
    return "hipparchus";
  }

  @Override
  public String version() {
    return "Hipparchus 4";
  }

  @Override
  protected void computeProduct(
      Transpose transpose,
      double alpha,
      MatrixBuffer a,
      MatrixBuffer b,
      double beta,
      MatrixBuffer c) {
    RealMatrix left = matrix(transpose.left() ? a.transposed() : a);
    RealMatrix right = matrix(transpose.right() ? b.transposed() : b);
    if (beta == 0) {
      Arrays.fill(c.data(), 0);
    }
    c.scale(beta).add(alpha, buffer(left.multiply(right)));
  }

  @Override
  protected Qr computeQr(MatrixBuffer a) {
    QRDecomposition qr = new QRDecomposition(matrix(a));
    int n = a.columns();
    return new Qr(buffer(qr.getQ()).block(0, 0, a.rows(), n), buffer(qr.getR()).block(0, 0, n, n));
  }

  @Override
  protected MatrixBuffer computeSolution(MatrixBuffer a, MatrixBuffer b) {
    try {
      return buffer(new LUDecomposition(matrix(a), Double.MIN_NORMAL).getSolver().solve(matrix(b)));
    } catch (MathIllegalArgumentException e) {
      throw new LinearAlgebraException(e.getMessage());
    }
  }

  @Override
  protected SymmetricEigen computeEigen(MatrixBuffer a) {
    EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(matrix(a));
    return new SymmetricEigen(eigen.getEigenvalues(), buffer(eigen.getV()));
  }

  @Override
  protected Svd computeSvd(MatrixBuffer a) {
    SingularValueDecomposition svd = new SingularValueDecomposition(matrix(a));
    return new Svd(straightened(svd.getU()), svd.getSingularValues(), straightened(svd.getV()));
  }

  /** Rule 2.3 shows that Hipparchus's vectors for zero singular values can lose orthogonality. */
  private MatrixBuffer straightened(RealMatrix vectors) {
    Qr qr = computeQr(buffer(vectors));
    MatrixBuffer q = qr.q();
    for (int j = 0; j < q.columns(); j++) {
      q.setBlock(0, j, q.block(0, j, q.rows(), 1).scale(Math.copySign(1, qr.r().get(j, j))));
    }
    return q;
  }

  /** Halves the matrix until Taylor's series is short, and squares the result back. */
  @Override
  public MatrixExponential exponential() {
    return a -> {
      if (a.rows() != a.columns() || !Double.isFinite(a.norm())) {
        throw new IllegalArgumentException("The exponential needs a finite square matrix.");
      }
      if (a.rows() == 0) {
        return a.copy();
      }
      int halvings = Math.max(0, Math.getExponent(a.norm()) + 1);
      RealMatrix small = matrix(a).scalarMultiply(Math.scalb(1.0, -halvings));
      RealMatrix identity = matrix(MatrixBuffer.identity(a.rows(), a.rows()));
      RealMatrix sum = identity;
      for (int k = 20; k > 0; k--) {
        sum = identity.add(small.multiply(sum).scalarMultiply(1.0 / k));
      }
      for (int i = 0; i < halvings; i++) {
        sum = sum.multiply(sum);
      }
      MatrixBuffer result = buffer(sum);
      if (!Double.isFinite(result.norm())) {
        throw new LinearAlgebraException("The exponential overflows.");
      }
      return result;
    };
  }

  /** Solves for one column of X at a time, or for two where B has a 2×2 block. */
  @Override
  protected MatrixBuffer computeTriangularSylvester(
      MatrixBuffer a, MatrixBuffer b, MatrixBuffer c, double smallestPivot) {
    int m = a.rows();
    MatrixBuffer x = MatrixBuffer.zeros(m, b.rows());
    for (int j = 0, width; j < b.rows(); j += width) {
      width = j + 1 < b.rows() && b.get(j + 1, j) != 0 ? 2 : 1;
      MatrixBuffer system = MatrixBuffer.zeros(m * width, m * width);
      for (int k = 0; k < width * width; k++) {
        MatrixBuffer block =
            a.copy()
                .scale(k / width == k % width ? 1 : 0)
                .addToDiagonal(b.get(j + k % width, j + k / width));
        system.setBlock(m * (k / width), m * (k % width), block);
      }
      MatrixBuffer rest =
          c.block(0, j, m, width)
              .add(-1, multiply(Transpose.NEITHER, x, b.block(0, j, b.rows(), width)));
      MatrixBuffer stacked =
          computeSolution(system, MatrixBuffer.wrap(m * width, 1, rest.transposed().data()));
      x.setBlock(0, j, MatrixBuffer.wrap(width, m, stacked.data()).transposed());
    }
    return x;
  }

  private static RealMatrix matrix(MatrixBuffer a) {
    return new Array2DRowRealMatrix(a.toMatrix().toRows(), false);
  }

  private static MatrixBuffer buffer(RealMatrix a) {
    return Matrix.ofRows(a.getData()).toBuffer();
  }
}
