package org.stiefel4j.internal.alignment;

import java.util.List;
import java.util.random.RandomGenerator;
import org.stiefel4j.internal.accumulators.Summands;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.log.Bounds;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Nothing is arbitrary: each frame is a point of its own. */
final class NoSymmetry extends Symmetry {
  private static final long serialVersionUID = 1;

  NoSymmetry() {
    super(false, false);
  }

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
  public Matrix standardRepresentative(Algebra algebra, Matrix frame) {
    return frame;
  }

  @Override
  double invariantOf(double[] row, RandomGenerator random) {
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
  public Matrix agreedRepresentative(Algebra algebra, Matrix center, List<Matrix> frames) {
    return center;
  }

  /** For β > 1 no injectivity radius is proved, so this one is zero. */
  @Override
  public double uniqueRadius(double beta, int p) {
    return (p == 1 ? Math.PI : Bounds.injectivityRadius(beta)) / 2;
  }

  @Override
  public double lowerBound(Request request) {
    return Bounds.forPair(request.beta(), request.span());
  }

  @Override
  public Matrix start(Summands frames, Matrix seed, int rounds) {
    return new ChordalMean(seed, 0).after(this, frames, 1, false).frame();
  }

  @Override
  public List<Matrix> restarts(Summands frames, List<Matrix> seeds, int trials) {
    return List.of();
  }

  @Override
  public double leastChord(Summands frames, Matrix like) {
    MatrixBuffer sum = frames.accumulate(like, () -> new AlignedSum(this, false)).total(like);
    return 2 * (like.columns() - Vectors.sum(frames.algebra().singularValues(sum)));
  }
}
