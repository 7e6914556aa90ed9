package org.stiefel4j.internal.alignment;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Passes;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.internal.Sharing;

/** The whole basis is arbitrary, so that a frame stands for its span. */
final class BasisSymmetry implements Symmetry {
  @Override
  public Solver solver(Solver method) {
    return Symmetries.choosingBy(new Grassmann(), method);
  }

  @Override
  public MatrixBuffer nearestChange(Algebra algebra, MatrixBuffer overlaps) {
    Svd svd = algebra.backend().svd(overlaps);
    return algebra.outer(svd.v(), svd.u());
  }

  /** The basis that Gram-Schmidt with pivoting on the rows gives, in the standard form of modes. */
  @Override
  public Matrix standardForm(Algebra algebra, Matrix given) {
    MatrixBuffer frame = Sharing.view(given);
    int p = frame.columns();
    MatrixBuffer rest = frame.copy();
    MatrixBuffer rows = MatrixBuffer.zeros(p, p);
    double[] sizes = new double[frame.rows()];
    for (int k = 0; k < p; k++) {
      Arrays.setAll(sizes, i -> Passes.dot(rest.data(), rest.data(), i * p, (i + 1) * p));
      MatrixBuffer row = rest.block(Buffers.peak(sizes), 0, 1, p);
      rows.setBlock(k, 0, row.scale(1 / row.norm()));
      algebra.accumulate(rest, -1, algebra.outer(rest, row), row);
    }
    MatrixBuffer turn = Orthonormal.gramSchmidt(algebra.inCoordinates(), rows.transposed());
    return Symmetries.MODES.standardForm(algebra, Sharing.freeze(algebra.times(frame, turn)));
  }

  @Override
  public MatrixBuffer horizontal(Algebra algebra, MatrixBuffer x, MatrixBuffer v) {
    return Tangents.scaleRotation(algebra, x, v, 0);
  }

  @Override
  public int dimension(int n, int p) {
    return (n - p) * p;
  }

  @Override
  public boolean flipsColumns() {
    return true;
  }

  @Override
  public boolean movesColumns() {
    return true;
  }

  @Override
  public double invariantOf(double[] row, RandomGenerator random) {
    return Passes.dot(row, row, 0, row.length);
  }

  @Override
  public double uniqueRadius(double beta, int p) {
    return Math.PI / 4;
  }
}
