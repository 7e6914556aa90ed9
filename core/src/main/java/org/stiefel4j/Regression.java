package org.stiefel4j;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.interpolation.Curve;
import org.stiefel4j.internal.regression.Bandwidths;
import org.stiefel4j.internal.regression.GeodesicModel;
import org.stiefel4j.internal.regression.LeastSquares;
import org.stiefel4j.internal.regression.LocalRegression;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.statistics.CenterSearch;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A frame as a function of covariates, fitted to noisy samples by least squares; get it from {@link
 * Statistics#regress}. It is exp_X(Σ (tⱼ − originⱼ)·Vⱼ) or, with a bandwidth, the value at each
 * point of such a fit to the samples around it.
 */
public final class Regression extends FittedBasis {
  private final int covariates;
  private final double variance;
  private final Curve curve;
  private final @Nullable GeodesicModel model;
  private final Supplier<Stream<GeodesicModel>> models;
  private final Lazy<LeastSquares.Residuals> residuals;

  /** Takes null for one fit to all the samples, and no bandwidths to have them chosen. */
  Regression(
      Stiefel stiefel,
      Progress progress,
      Matrix given,
      List<Matrix> frames,
      double @Nullable [] bandwidths,
      Supplier<CenterSearch.Fit> search) {
    super(stiefel, frames);
    requireRows(given, frames.size());
    covariates = Checks.atLeast(given.columns(), 1, "The number of covariates");
    Space space = stiefel.space().manifold(frames.get(0)).ofHorizontals();
    AtomicLong updates = new AtomicLong();
    LeastSquares whole =
        LeastSquares.of(space, given, frames, () -> progress.update(updates.incrementAndGet(), 0));
    CenterSearch.Fit mean = stiefel.solving(search);
    variance = mean.sums().squares;
    if (bandwidths != null) {
      Supplier<double[]> choice = () -> Bandwidths.chosen(space, given, frames);
      double[] widths = bandwidths.length > 0 ? bandwidths : stiefel.solving(choice);
      LocalRegression local =
          new LocalRegression(space, given, frames, widths, new LocalRegression.Fresh());
      model = null;
      models = () -> IntStream.range(0, frames.size()).mapToObj(local::modelAt);
      curve = local;
      residuals = new Lazy<>(() -> stiefel.solving(local::residuals));
    } else {
      LeastSquares.Best fit = stiefel.solving(() -> whole.search(mean.frame()));
      model = fit.model();
      models = Stream::empty;
      curve = whole.curveOf(fit.model());
      residuals = new Lazy<>(fit::residuals);
    }
  }

  @Override
  Curve curve() {
    return curve;
  }

  @Override
  double[] checked(double[] point) {
    return require(point, covariates);
  }

  /**
   * Returns the bandwidth of each covariate, as it was given or chosen, or none unless the fit is
   * local.
   */
  public double[] bandwidths() {
    return curve instanceof LocalRegression local ? local.bandwidths() : new double[0];
  }

  static void requireRows(Matrix covariates, int count) {
    if (covariates.rows() != count) {
      throw new IllegalArgumentException(
          "There are " + covariates.rows() + " rows of covariates for " + count + " frames.");
    }
    Checks.finite(covariates.toBuffer());
  }

  static double[] require(double[] point, int covariates) {
    if (point.length != covariates) {
      throw new IllegalArgumentException(
          "The regression takes " + covariates + " covariates; got " + point.length + ".");
    }
    Arrays.stream(point).forEach(value -> Checks.finite(value, "A covariate"));
    return point;
  }

  /**
   * Returns each sample's distance from its prediction. A local fit finds them at the first call.
   */
  public double[] residuals() {
    return residuals.get().distances().clone();
  }

  /** Returns the sum of those distances squared. */
  public double sumOfSquares() {
    return Arrays.stream(residuals.get().distances()).map(distance -> distance * distance).sum();
  }

  /**
   * Returns one less the ratio of that sum to the same around the mean, or one if all are equal.
   */
  public double rSquared() {
    return variance < 1e-26 ? 1 : 1 - sumOfSquares() / residuals().length / variance;
  }

  /** Returns the mean of the covariates, where the directions start, or nothing for a local fit. */
  public double[] origin() {
    return model == null ? new double[0] : model.origin().clone();
  }

  /** Returns each covariate's direction Vⱼ, as a tangent at X, or nothing for a local fit. */
  public List<Tangent> directions() {
    return directionsOf(Stream.ofNullable(model));
  }

  /**
   * Returns the model of a local fit, to be stored: for each sample in turn, the directions of the
   * fit around it. A fit that is not local has none.
   */
  public List<Tangent> localDirections() {
    return stiefel.solving(() -> directionsOf(models.get()));
  }

  private List<Tangent> directionsOf(Stream<GeodesicModel> fits) {
    return fits.flatMap(
            own ->
                own.directions().stream()
                    .map(v -> new Tangent(stiefel.wrap(own.base()), Sharing.view(v))))
        .toList();
  }

  /** Returns the number of starts that were tried; of local fits, for one that is least sure. */
  public int starts() {
    return residuals.get().votes().starts();
  }

  /** Returns the number of those starts that led to this fit. */
  public int agreeingStarts() {
    return residuals.get().votes().agreeing();
  }

  /** Tells whether a closer fit may well exist, since few of the starts led to this one. */
  public boolean isInDoubt() {
    return residuals.get().votes().areInDoubt();
  }

  /** Returns the number of samples whose geodesic from their prediction is not proved shortest. */
  public long unprovedLogarithms() {
    return residuals.get().unproved();
  }

  @Override
  public String toString() {
    List<String> widths = Arrays.stream(bandwidths()).mapToObj(Checks::figure).toList();
    String local = widths.isEmpty() ? "" : ", bandwidth " + String.join(", ", widths);
    return Checks.worded("sum of squares %.3g, R² %.4f", sumOfSquares(), rSquared()) + local;
  }
}
