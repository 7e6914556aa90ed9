package org.stiefel4j.internal.alignment;

import java.util.List;
import java.util.random.RandomGenerator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.log.Bounds;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Nothing is arbitrary: each frame is a point of its own. */
record NoSymmetry() implements Symmetry {
  @Override
  public Solver solver(Solver method) {
    return method;
  }

  @Override
  public MatrixBuffer nearestChange(Algebra algebra, MatrixBuffer overlaps) {
    return MatrixBuffer.identity(overlaps.rows(), overlaps.rows());
  }

  @Override
  public Matrix nearest(Algebra algebra, Matrix reference, Matrix y) {
    return y;
  }

  @Override
  public Matrix standardForm(Algebra algebra, Matrix frame) {
    return frame;
  }

  @Override
  public boolean flipsColumns() {
    return false;
  }

  @Override
  public boolean movesColumns() {
    return false;
  }

  @Override
  public double invariantOf(double[] row, RandomGenerator random) {
    double sum = 0;
    for (double entry : row) {
      sum += entry * (1 + random.nextDouble());
    }
    return sum;
  }

  @Override
  public double greatestTrace(MatrixBuffer overlaps, double squaredNorm) {
    return Buffers.trace(overlaps);
  }

  @Override
  public Matrix agreedForm(Algebra algebra, Matrix center, List<Matrix> frames) {
    return center;
  }

  /** For β > 1 no injectivity radius is proved, so this one is zero. */
  @Override
  public double uniqueRadius(double beta, int p) {
    return (p == 1 ? Math.PI : Bounds.injectivityRadius(beta)) / 2;
  }
}
