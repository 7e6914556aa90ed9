package org.stiefel4j.internal.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.log.Evidence;
import org.stiefel4j.internal.samples.Samples;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * What is proved of the least variance of a collection. Each part is found when first asked for.
 */
public final class MeanProof {
  /** The most numbers that the sums of a bound up to signs may hold. */
  private static final long MOST_ENTRIES = 1 << 23;

  /** What the logarithms' own errors and rounding may hide of a fall in variance. */
  private static final double ROUNDING = 1e-11;

  private final Samples samples;
  private final Space space;
  private final CenterDescent.Point point;
  private final boolean isMean;
  private final Lazy<SpanBound> spans = new Lazy<>(this::tallySpans);
  private final Lazy<Optional<FrameBound>> frames = new Lazy<>(this::tallyFrames);
  private final Lazy<OptionalDouble> tight = new Lazy<>(this::tightBound);
  private final Lazy<Double> loose = new Lazy<>(this::looseBound);

  MeanProof(Samples samples, CenterDescent.Point point, boolean isMean) {
    this.samples = samples;
    this.point = point;
    this.isMean = isMean;
    space = samples.space();
  }

  /**
   * Tells whether no frame has a smaller variance than the point, to the accuracy of its descent.
   */
  public boolean isLeast() {
    return tight.get().isPresent();
  }

  public double lowerBound() {
    return Math.max(0, Math.min(variance(), tight.get().orElseGet(loose::get)));
  }

  private double variance() {
    return point.pull().squares;
  }

  /** The bounds hold for all real frames, among which complex ones are further apart. */
  private double unstretched(double square) {
    return square / space.field().width();
  }

  private MatrixBuffer x() {
    return Sharing.view(point.frame());
  }

  /** Returns how far above its own minimum a descent that stopped at this gradient may be. */
  private double slack() {
    return ROUNDING + space.finer().tolerance() + 10 * point.gradientNorm() * point.gradientNorm();
  }

  private OptionalDouble tightBound() {
    if (!isMean) {
      return OptionalDouble.empty();
    }
    if (!point.isScattered(space) && point.pull().unproved == 0) {
      // The variance is convex within Afsari's radius, which holds the least.
      return OptionalDouble.of(
          variance()
              - 2 * point.pull().farthest * (point.gradientNorm() + space.finer().tolerance()));
    }
    if (samples.count() == 2) {
      TwoFrames pair = pair();
      return pair.provedShortest ? OptionalDouble.of(pair.bound - slack()) : OptionalDouble.empty();
    }
    if (space.symmetry().ignoresBasis()) {
      double reach = slack() + 4 * Math.sqrt(x().columns()) * point.gradientNorm();
      return spans.get().ifTight(space.algebra(), x()).stream()
          .map(this::unstretched)
          .filter(bound -> bound >= variance() - reach)
          .findAny();
    }
    return frames
            .get()
            .filter(bound -> bound.provesWithin(space.algebra(), x(), slack()))
            .isPresent()
        ? OptionalDouble.of(variance() - slack())
        : OptionalDouble.empty();
  }

  private double looseBound() {
    double bound = unstretched(Math.max(chordalBound(), spans.get().value(space.algebra(), x())));
    if (samples.count() == 2) {
      return Math.max(bound, pair().bound);
    }
    double fall =
        frames
            .get()
            .map(one -> unstretched(one.greatestFall(space.algebra(), x())))
            .orElse(Double.POSITIVE_INFINITY);
    return Math.max(bound, variance() - fall - slack());
  }

  /**
   * Returns the least mean of the squares of {@link Space#floor}, with each part at its own least.
   */
  private double chordalBound() {
    int p = x().columns();
    if (!isDense()) {
      return 0;
    }
    double spanned = 0;
    if (x().rows() > p) {
      double[] values =
          space
              .algebra()
              .backend()
              .symmetricEigen(samples.centrality().scatter(space.algebra()))
              .values();
      spanned = p - Arrays.stream(values).skip(values.length - p).sum();
    }
    if (space.symmetry().flipsColumns()) {
      return spanned - ROUNDING;
    }
    Symmetry symmetry = space.symmetry();
    MatrixBuffer sum =
        samples.tally(point.frame(), () -> new AlignedSum(symmetry, false)).total(point.frame());
    double chord = 2 * (p - Arrays.stream(space.algebra().backend().svd(sum).values()).sum());
    return spanned + Math.min(1, space.beta()) * Math.max(0, chord - spanned) - ROUNDING;
  }

  /** Two frames have the least variance w₁w₂d², where d is their distance. */
  private record TwoFrames(double bound, boolean provedShortest) {}

  private TwoFrames pair() {
    List<Matrix> both = samples.some(2);
    Evidence evidence = space.finer().log(both.get(0), both.get(1)).evidence();
    double share = (1 - point.pull().squaredWeights) / 2;
    double bound = share * evidence.lowerBound() * evidence.lowerBound();
    return new TwoFrames(bound, bound >= variance() - slack());
  }

  private boolean isDense() {
    return Space.isDense(x().rows()) && space.algebra().mass() == null;
  }

  private SpanBound tallySpans() {
    boolean dense = isDense();
    return samples.tally(point.frame(), () -> new SpanBound(dense));
  }

  private Optional<FrameBound> tallyFrames() {
    int p = x().columns();
    boolean anySigns = space.symmetry().flipsColumns();
    boolean fits = (long) x().rows() * x().rows() * (anySigns ? p : 1) <= MOST_ENTRIES;
    return space.beta() == 0.5 && !space.symmetry().movesColumns() && isDense() && fits
        ? Optional.of(samples.tally(point.frame(), () -> new FrameBound(p, anySigns)))
        : Optional.empty();
  }
}
