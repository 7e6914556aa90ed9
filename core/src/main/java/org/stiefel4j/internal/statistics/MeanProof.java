package org.stiefel4j.internal.statistics;

import java.util.List;
import java.util.OptionalDouble;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.dense.Spectrum;
import org.stiefel4j.internal.samples.LogSum;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Samples;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.tallies.VarianceBound;
import org.stiefel4j.linalg.Matrix;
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
  private final List<Lazy<VarianceBound>> bounds;
  private final Lazy<OptionalDouble> tight = new Lazy<>(this::tightBound);

  MeanProof(Samples samples, CenterCost.Point point) {
    this.samples = samples;
    this.point = point;
    space = samples.space();
    // A descent that stopped at this slope may be so far above its own minimum.
    double slack = ROUNDING + space.finer().tolerance() + 10 * point.slope() * point.slope();
    mean =
        new VarianceBound.Candidate(
            space.algebra(),
            Sharing.view(point.frame()),
            point.pull().squares,
            point.slope(),
            slack);
    bounds =
        space.symmetry().varianceBounds(space.algebra(), space.beta(), point.frame()).stream()
            .map(maker -> new Lazy<>(() -> samples.tally(point.frame(), maker)))
            .toList();
  }

  /**
   * Tells whether no frame has a smaller variance than the point, to the accuracy of its descent.
   */
  public boolean isLeast() {
    return tight.get().isPresent();
  }

  public double lowerBound() {
    return Math.max(0, Math.min(mean.variance(), tight.get().orElseGet(this::looseBound)));
  }

  private OptionalDouble tightBound() {
    if (!point.loss().equals(Loss.SQUARES)) {
      return OptionalDouble.empty();
    }
    if (!point.isScattered() && point.pull().unproved == 0) {
      // Within Afsari's radius a stationary point is the only mean.
      return OptionalDouble.of(
          mean.variance()
              - 2 * point.pull().farthest * (point.slope() + space.finer().tolerance()));
    }
    if (samples.count() == 2) {
      double bound = boundOfTwo();
      return bound >= mean.variance() - mean.slack()
          ? OptionalDouble.of(bound - mean.slack())
          : OptionalDouble.empty();
    }
    return bounds.get(0).get().tight(mean);
  }

  private double looseBound() {
    LogSum pull = point.pull();
    if (!point.loss().equals(Loss.SQUARES)) {
      // By the triangle inequality, no frame's variance is below that of the distances from here.
      return (pull.unproved == 0 ? pull.squares - pull.distances * pull.distances : 0)
          - mean.slack();
    }
    double bound =
        Math.max(mean.unstretched(chordalBound()), samples.count() == 2 ? boundOfTwo() : 0);
    return bounds.stream().mapToDouble(one -> one.get().loose(mean)).reduce(bound, Math::max);
  }

  /**
   * Returns the least mean of the squares of {@link Space#floor}, with each part at its own least.
   */
  private double chordalBound() {
    int p = point.frame().columns();
    double spanned =
        samples
            .centrality()
            .map(
                sums ->
                    p - Spectrum.sumOfLargest(space.algebra(), sums.scatter(space.algebra()), p))
            .orElse(0.0);
    double chord =
        mean.algebra().mass() == null ? space.symmetry().leastChord(samples, point.frame()) : 0;
    return spanned + Math.min(1, space.beta()) * Math.max(0, chord - spanned) - ROUNDING;
  }

  /** Two frames have the least variance w₁w₂d², where d is their distance. */
  private double boundOfTwo() {
    List<Matrix> both = samples.some(2);
    double distance = space.finer().log(both.get(0), both.get(1)).evidence().lowerBound();
    return (1 - point.pull().squaredWeights) / 2 * distance * distance;
  }
}
