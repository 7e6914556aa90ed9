package org.stiefel4j;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.Checks;
import org.stiefel4j.internal.Orthonormal;
import org.stiefel4j.internal.Tangents;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.internal.Sharing;

/** Principal components of frames, in the tangent space at their mean. */
public final class TangentPca {
  private final Stiefel stiefel;
  private final @Nullable Alignment alignment;
  private final Frame mean;
  private final List<Tangent> directions;
  private final double[] variances;
  private final double totalVariance;
  private final Matrix scores;

  TangentPca(
      Stiefel stiefel,
      @Nullable Alignment alignment,
      Frame mean,
      List<Frame> frames,
      int components) {
    this.stiefel = stiefel;
    this.alignment = alignment;
    this.mean = mean;
    Algebra algebra = stiefel.algebra();
    double root = Math.sqrt(stiefel.metric().beta());
    int size = mean.entries().data().length;
    MatrixBuffer data = MatrixBuffer.zeros(frames.size(), size);
    List<Spokes.Spoke> logs = new Spokes(stiefel, frames).from(mean);
    for (int i = 0; i < logs.size(); i++) {
      data.setBlock(
          i,
          0,
          MatrixBuffer.wrap(
              1,
              size,
              Tangents.scaleRotation(algebra, mean.entries(), logs.get(i).velocity(), root)
                  .data()));
    }
    MatrixBuffer axes = axes(algebra, stiefel.backend().svd(data), components);
    MatrixBuffer projected = algebra.outer(data, axes);
    directions =
        IntStream.range(0, components)
            .mapToObj(
                j ->
                    new Tangent(
                        mean,
                        Tangents.scaleRotation(
                            algebra, mean.entries(), shaped(axes.block(j, 0, 1, size)), 1 / root)))
            .toList();
    variances =
        IntStream.range(0, components)
            .mapToDouble(
                j ->
                    Math.pow(projected.block(0, j, frames.size(), 1).norm(), 2)
                        / (frames.size() - 1))
            .toArray();
    totalVariance = data.dot(data) / (frames.size() - 1);
    scores = Sharing.freeze(projected);
  }

  static void requireComponents(List<Frame> frames, int components) {
    int p = frames.get(0).columns();
    int dimension = frames.get(0).rows() * p - p * (p + 1) / 2;
    if (frames.size() < 2 || dimension == 0) {
      throw new IllegalArgumentException(
          "Principal components need at least two frames, of two rows or more.");
    }
    Checks.between(
        components, 1, Math.min(frames.size() - 1, dimension), "The number of components");
  }

  /** Returns orthonormal tangents as rows, each with its largest entry positive. */
  private MatrixBuffer axes(Algebra algebra, Svd svd, int components) {
    int size = svd.v().rows();
    MatrixBuffer columns = MatrixBuffer.zeros(size, components);
    RandomGenerator random = Buffers.seeded(0);
    for (int j = 0; j < components; j++) {
      // A direction with no variance is arbitrary, and the SVD's choice need not be tangent.
      MatrixBuffer axis =
          svd.values()[j] > 1e-8 * svd.values()[0] + 1e-14
              ? svd.v().block(0, j, size, 1)
              : Buffers.gaussian(size, 1, random);
      columns.setBlock(
          0,
          j,
          MatrixBuffer.wrap(
              size, 1, Tangents.project(algebra, mean.entries(), shaped(axis)).data()));
    }
    MatrixBuffer axes = Orthonormal.gramSchmidt(algebra, columns).transposed();
    for (int j = 0; j < components; j++) {
      MatrixBuffer axis = axes.block(j, 0, 1, size);
      double largest = (1 - 1e-6) * axis.maxAbs();
      axes.setBlock(
          j,
          0,
          axis.scale(
              Math.signum(
                  Arrays.stream(axis.data())
                      .filter(entry -> Math.abs(entry) >= largest)
                      .findFirst()
                      .orElse(1))));
    }
    return axes;
  }

  private MatrixBuffer shaped(MatrixBuffer vector) {
    return MatrixBuffer.wrap(mean.rows(), mean.columns(), vector.data());
  }

  public Frame mean() {
    return mean;
  }

  /** Returns the directions, orthonormal under the metric, in order of falling variance. */
  public List<Tangent> directions() {
    return directions;
  }

  /** Returns the variance along each direction, with one less than the count as divisor. */
  public double[] explainedVariance() {
    return variances.clone();
  }

  /** Returns each direction's share of the total variance. */
  public double[] explainedVarianceRatio() {
    return Arrays.stream(variances)
        .map(variance -> totalVariance == 0 ? 0 : variance / totalVariance)
        .toArray();
  }

  /** Returns the scores, with one row for each frame and one column for each direction. */
  public Matrix scores() {
    return scores;
  }

  /** Returns the scores of any frame. If the frames were aligned, it is aligned to the mean. */
  public double[] scoresOf(Frame frame) {
    Tangent log =
        stiefel.log(mean, alignment == null ? frame : stiefel.align(mean, frame, alignment));
    return directions.stream().mapToDouble(direction -> stiefel.inner(direction, log)).toArray();
  }

  /** Returns the frame with these leading scores; any that are left out are zero. */
  public Frame frameAt(double... scores) {
    Checks.between(scores.length, 0, directions.size(), "The number of scores");
    MatrixBuffer velocity = MatrixBuffer.zeros(mean.rows(), mean.columns());
    for (int j = 0; j < scores.length; j++) {
      velocity.add(Checks.finite(scores[j], "A score"), directions.get(j).entries());
    }
    return stiefel.exp(new Tangent(mean, velocity));
  }
}
