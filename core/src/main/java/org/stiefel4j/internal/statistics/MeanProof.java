package org.stiefel4j.internal.statistics;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.stiefel4j.internal.accumulators.Accumulator;
import org.stiefel4j.internal.accumulators.VarianceBound;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Spectra;
import org.stiefel4j.internal.samples.LogSum;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Samples;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * What is proved of the least variance of a collection. Each part is found when first asked for.
 */
public final class MeanProof {
  /** What the logarithms' own errors and rounding may hide of a fall in variance. */
  private static final double ROUNDING = 1e-11;

  private final Samples samples;
  private final Space space;
  private final CenterCost.Point point;
  private final VarianceBound.Candidate mean;
  private final List<VarianceBound> bounds;
  private final Lazy<OptionalDouble> tight = new Lazy<>(this::tightBound);

  MeanProof(Samples samples, CenterCost.Point point) {
    this.samples = samples;
    this.point = point;
    space = samples.space();
    // A descent that stopped at this gradient norm may be so far above its own minimum.
    double slack =
        ROUNDING + space.finer().tolerance() + 10 * point.gradientNorm() * point.gradientNorm();
    MatrixBuffer x = Sharing.view(point.frame());
    mean =
        new VarianceBound.Candidate(
            space.algebra(), x, point.logSum().squares, point.gradientNorm(), slack);
    List<Accumulator.Maker<VarianceBound>> makers =
        space.symmetry().varianceBounds(space.algebra(), space.beta(), point.frame());
    bounds = Lazy.list(makers.size(), i -> samples.accumulate(point.frame(), makers.get(i)));
  }

  /**
   * Tells whether no frame has a smaller variance than the point, to the accuracy of its descent.
   */
  public boolean isLeast() {
    return tight.get().isPresent();
  }

  /** A lower bound holds for every frame, so it says the same of another mean that is as low. */
  boolean serves(CenterCost.Point other) {
    return point.loss().equals(new Loss.Squares())
        && point.logSum().unproved == other.logSum().unproved
        && Math.abs(other.logSum().squares - mean.variance()) <= ROUNDING * mean.variance();
  }

  /**
   * Takes every pass that a lower bound needs. What is left holds no frames, and solves no pair.
   */
  public Lazy<Double> lowerBound() {
    OptionalDouble proved = tight.get();
    DoubleSupplier bound = proved.isPresent() ? proved::getAsDouble : looseBound();
    double variance = mean.variance();
    return new Lazy<>(() -> Math.max(0, Math.min(variance, bound.getAsDouble())));
  }

  private OptionalDouble tightBound() {
    if (!point.loss().equals(new Loss.Squares())) {
      return OptionalDouble.empty();
    }
    double error = point.gradientNorm() + space.finer().tolerance();
    if (!point.isScattered() && point.logSum().unproved == 0) {
      // Within Afsari's radius a stationary point is the only mean.
      return OptionalDouble.of(mean.variance() - 2 * point.logSum().farthest * error);
    }
    if (point.logSum().unproved == 0 && samples.manifold().provesMean(point.logSum())) {
      return OptionalDouble.of(mean.variance() - 4 * Math.sqrt(point.frame().columns()) * error);
    }
    if (samples.count() == 2) {
      double bound = boundOfTwo();
      return bound >= mean.variance() - mean.slack()
          ? OptionalDouble.of(bound - mean.slack())
          : OptionalDouble.empty();
    }
    return bounds.get(0).tight(mean);
  }

  private DoubleSupplier looseBound() {
    LogSum logSum = point.logSum();
    VarianceBound.Candidate own = mean;
    if (!point.loss().equals(new Loss.Squares())) {
      // By the triangle inequality, no frame's variance is below that of the distances from here.
      return () ->
          (logSum.unproved == 0 ? logSum.squares - logSum.distances * logSum.distances : 0)
              - own.slack();
    }
    double ofTwo = samples.count() == 2 ? boundOfTwo() : 0;
    DoubleSupplier chordal = chordalBound();
    List<VarianceBound> sums = List.copyOf(bounds);
    return () ->
        sums.stream()
            .mapToDouble(one -> one.loose(own))
            .reduce(Math.max(ofTwo, own.unstretched(chordal.getAsDouble())), Math::max);
  }

  /**
   * Gives the least mean of the squares of {@link Space#lowerBound}, with each part at its own
   * least.
   */
  private DoubleSupplier chordalBound() {
    int p = point.frame().columns();
    Algebra algebra = space.algebra();
    Optional<MatrixBuffer> scatter = samples.centrality().map(sums -> sums.scatter(algebra));
    double chord = algebra.mass() == null ? space.symmetry().leastChord(samples, point.frame()) : 0;
    double share = Math.min(1, space.beta());
    return () -> {
      double spanned = scatter.map(sum -> p - Spectra.sumOfLargest(algebra, sum, p)).orElse(0.0);
      return spanned + share * Math.max(0, chord - spanned) - ROUNDING;
    };
  }

  /** Two frames have the least variance w₁w₂d², where d is their distance. */
  private double boundOfTwo() {
    List<Matrix> both = samples.some(2);
    double distance = space.finer().log(both.get(0), both.get(1)).lowerBound();
    return (1 - point.logSum().squaredWeights) / 2 * distance * distance;
  }
}
