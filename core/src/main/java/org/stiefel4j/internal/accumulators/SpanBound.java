package org.stiefel4j.internal.accumulators;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Spectra;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.RotationLog;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A lower bound on the variance of spans, and so on that under every metric and symmetry.
 *
 * <p>The squared distance trace arccos²√(YᵀPY) is convex in P = ZZᵀ, so it lies above its tangent
 * plane at X. The variance of any Z is therefore at least a constant less trace ZᵀGZ, where G = Σ
 * w·YV·(2Θ/sin 2Θ)·VᵀYᵀ, and that trace is at most the sum of the top p eigenvalues of G.
 */
public final class SpanBound implements VarianceBound {
  private static final long serialVersionUID = 1;

  /** The slope is infinite at a right angle, so the plane touches no nearer to one than this. */
  private static final double LEAST_SQUARE = 1e-4;

  private static final int POWERS = 3;
  private static final double ROUNDING = 1e-13;

  /** G, if the frames have few enough rows. */
  private final @Nullable OuterSum slopes;

  /** G·X. */
  private double[] image = {};

  private double level;

  /** A bound on the eigenvalues of G outside X, from each frame's widest angle. */
  private double outside;

  public SpanBound(boolean dense) {
    slopes = dense ? new OuterSum() : null;
  }

  @Override
  public void add(
      Algebra algebra, MatrixBuffer center, double weight, Matrix frame, Supplier<Solution> log) {
    MatrixBuffer overlaps = algebra.overlap(Sharing.view(frame), center);
    SymmetricEigen squares = algebra.realEigen(algebra.outer(overlaps, overlaps));
    double[] roots = new double[center.columns()];
    double widest = 0;
    for (int j = 0; j < roots.length; j++) {
      double square = Math.min(1, Math.max(LEAST_SQUARE, squares.values()[j]));
      double cosine = Math.sqrt(square);
      double slope = RotationLog.stretch(cosine) / cosine;
      level += weight * (Math.pow(Angles.acos(cosine), 2) + slope * square);
      widest = Math.max(widest, slope * (1 - squares.values()[j]));
      roots[j] = Math.sqrt(weight * slope);
    }
    outside += weight * widest;
    MatrixBuffer mixing = Buffers.scaleColumns(squares.vectors(), roots);
    MatrixBuffer columns = algebra.times(Sharing.view(frame), mixing);
    algebra.accumulate(imageLike(center), 1, columns, algebra.cross(mixing, overlaps));
    if (slopes != null) {
      slopes.add(algebra, 1, columns, 0, roots.length);
    }
  }

  private MatrixBuffer imageLike(MatrixBuffer center) {
    image = image.length == 0 ? new double[center.data().length] : image;
    return MatrixBuffer.wrap(center.rows(), center.columns(), image);
  }

  @Override
  public SpanBound merge(Algebra algebra, VarianceBound more) {
    SpanBound other = (SpanBound) more;
    image = Vectors.sumOf(image, other.image);
    level += other.level;
    outside += other.outside;
    if (slopes != null && other.slopes != null) {
      slopes.merge(algebra, other.slopes);
    }
    return this;
  }

  /** The bound is tight if X spans the top eigenvectors of G, and only spans count. */
  @Override
  public OptionalDouble tight(Candidate mean) {
    Algebra algebra = mean.algebra();
    double weakest = inside(algebra, mean.x())[0];
    double bound = mean.unstretched(fromBlocks(algebra, mean.x(), weakest));
    double slope = 4 * Math.sqrt(mean.x().columns()) * mean.gradientNorm();
    boolean holds =
        bound >= mean.variance() - mean.slack() - slope
            && (outside < weakest
                || (slopes != null && isBelowOutside(algebra, slopes, mean.x(), weakest)));
    return holds ? OptionalDouble.of(bound) : OptionalDouble.empty();
  }

  private static boolean isBelowOutside(
      Algebra algebra, OuterSum sum, MatrixBuffer x, double limit) {
    MatrixBuffer few = sum.fewColumns();
    if (few != null) {
      // The Gram matrix of the columns' parts outside X has the same eigenvalues, and is smaller.
      algebra.multiply(Transpose.RIGHT, -1, algebra.times(few, x), x, 1, few);
      return !stretchesBeyond(algebra, few, limit)
          && algebra.isPositive(algebra.outer(few, few).scale(-1), limit);
    }
    MatrixBuffer g = sum.total(algebra);
    MatrixBuffer room = g.copy().scale(-1);
    algebra.multiply(Transpose.RIGHT, Buffers.trace(g) + 1, x, x, 1, room);
    return algebra.isPositive(room, limit);
  }

  /**
   * A few powers show most failures of the proof, for a small part of what its Gram matrix costs.
   */
  private static boolean stretchesBeyond(Algebra algebra, MatrixBuffer rows, double limit) {
    MatrixBuffer direction = Buffers.gaussian(1, rows.rows(), Buffers.seeded(1));
    for (int power = 0; power < POWERS; power++) {
      direction = algebra.outer(algebra.times(direction.scale(1 / direction.norm()), rows), rows);
    }
    return direction.norm() > limit;
  }

  @Override
  public double loose(Candidate mean) {
    Algebra algebra = mean.algebra();
    return mean.unstretched(
        slopes == null
            ? fromBlocks(algebra, mean.x(), outside)
            : (1 - ROUNDING) * level
                - Spectra.sumOfLargest(
                    algebra, withSameSpectrum(algebra, slopes), mean.x().columns()));
  }

  private static MatrixBuffer withSameSpectrum(Algebra algebra, OuterSum sum) {
    MatrixBuffer few = sum.fewColumns();
    return few == null ? sum.total(algebra) : algebra.outer(few, few);
  }

  /** The blocks of G that join X to the rest move the sum by at most twice their nuclear norm. */
  private double fromBlocks(Algebra algebra, MatrixBuffer x, double ceiling) {
    MatrixBuffer joining = Tangents.scaleRotation(algebra, x, imageLike(x), 0);
    return (1 - ROUNDING) * level
        - Arrays.stream(inside(algebra, x)).map(value -> Math.max(value, ceiling)).sum()
        - 2 * Math.sqrt(x.columns()) * algebra.norm(joining);
  }

  private double[] inside(Algebra algebra, MatrixBuffer x) {
    return algebra.eigenvalues(algebra.overlap(x, imageLike(x)));
  }
}
