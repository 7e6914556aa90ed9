package org.stiefel4j.internal.inference;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Tests whether groups have the same principal axes. Each group's errors are turned by the least
 * rotation that takes its axes to the pooled ones, and so keep that group's own variances.
 */
public final class AxesTest {
  private final Space space;
  private final List<AxisErrors> groups;
  private final double[] weights;
  private final Matrix pooled;
  private final List<UnaryOperator<MatrixBuffer>> rotations;

  /** Takes weights that sum to one, and the frames' mean under them. */
  public AxesTest(Space space, List<AxisErrors> groups, double[] weights, Matrix pooled) {
    this.space = space;
    this.groups = groups;
    this.weights = weights;
    this.pooled = pooled;
    rotations = Lists.map(groups, group -> toPooled(group.frame()));
  }

  /** Turns the span by its principal angles, and then within itself. */
  private UnaryOperator<MatrixBuffer> toPooled(Matrix frame) {
    Algebra algebra = space.algebra();
    MatrixBuffer change = space.change(pooled, frame);
    MatrixBuffer own = algebra.times(Sharing.view(frame), change);
    MatrixBuffer target = Sharing.view(pooled);
    Svd angles = algebra.inCoordinates().svd(algebra.overlap(own, target));
    MatrixBuffer from = algebra.times(own, angles.u());
    MatrixBuffer to = algebra.times(target, angles.v());
    MatrixBuffer middle = from.copy().add(1, to);
    MatrixBuffer scaled =
        Buffers.scaleColumns(
            middle.copy(), Vectors.map(angles.values(), cosine -> -1 / (1 + cosine)));
    MatrixBuffer seen = algebra.weighted(Buffers.beside(middle, from));
    MatrixBuffer moved = Buffers.beside(scaled, algebra.times(target, angles.u()).add(1, to));
    return tangent -> {
      MatrixBuffer aligned = algebra.times(tangent, change);
      return algebra.accumulate(aligned, 1, moved, algebra.cross(seen, aligned));
    };
  }

  /**
   * Returns the weighted mean of the squared distances from the groups' frames to the pooled one.
   */
  public double statistic() {
    return variance(g -> space.log(pooled, groups.get(g).frame()).velocity());
  }

  /** Returns the statistic of one replicate's errors. */
  public double statistic(List<MatrixBuffer> errors) {
    return variance(g -> rotations.get(g).apply(groups.get(g).tangent(errors.get(g))));
  }

  private double variance(IntFunction<MatrixBuffer> tangent) {
    List<MatrixBuffer> all = Lists.tabulate(weights.length, tangent);
    MatrixBuffer mean = Passes.combine(Buffers.shaped(pooled), weights, all);
    return Vectors.sum(
        weights.length,
        g -> weights[g] * Math.pow(space.norm(pooled, Buffers.difference(all.get(g), mean)), 2));
  }
}
