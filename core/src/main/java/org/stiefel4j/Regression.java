package org.stiefel4j;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.regression.GeodesicModel;
import org.stiefel4j.internal.regression.LeastSquares;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;

/**
 * A frame as a function of covariates, fitted to noisy samples by least squares; get it from {@link
 * Statistics#regress}. It is exp_X(Σ (tⱼ − originⱼ)·Vⱼ) or, with a bandwidth, the value at each
 * point of such a fit to the samples around it.
 */
public final class Regression {
  private final Stiefel stiefel;
  private final double[][] covariates;
  private final List<Matrix> frames;
  private final double totalSquares;
  private final Function<double[], Matrix> prediction;
  private final @Nullable GeodesicModel model;
  private final Lazy<Distances> distances;

  private record Distances(double[] each, long unproved) {}

  /** Takes a bandwidth that is infinite for one fit to all the samples. */
  Regression(
      Stiefel stiefel,
      Progress progress,
      Matrix given,
      List<Matrix> frames,
      double bandwidth,
      Supplier<Center> mean) {
    this.stiefel = stiefel;
    this.frames = frames;
    if (given.rows() != frames.size()) {
      throw new IllegalArgumentException(
          "There are " + given.rows() + " rows of covariates for " + frames.size() + " frames.");
    }
    covariates = Checks.finite(given.toBuffer()).toMatrix().toRows();
    Checks.between(given.columns(), 1, Integer.MAX_VALUE, "The number of covariates");
    Space space = stiefel.space().ofHorizontals();
    AtomicLong updates = new AtomicLong();
    boolean local = Double.isFinite(bandwidth);
    LeastSquares fits =
        new LeastSquares(
            space,
            covariates,
            frames,
            local ? () -> {} : () -> progress.update(updates.incrementAndGet(), 0));
    fits.requireDetermined();
    Center center = mean.get();
    totalSquares = center.variance() * frames.size();
    if (local) {
      model = null;
      prediction = point -> fits.near(point, bandwidth);
      distances = new Lazy<>(this::measured);
    } else {
      LeastSquares.Fit fit =
          stiefel.solving(() -> fits.overAll(center.frame().stored(), center.variance()));
      model = fit.model();
      prediction = point -> fit.model().at(space, point);
      distances = new Lazy<>(() -> new Distances(fit.distances(), fit.unproved()));
    }
  }

  /** Samples with the same covariates share one local fit. */
  private Distances measured() {
    List<List<Integer>> sites =
        List.copyOf(
            IntStream.range(0, frames.size())
                .boxed()
                .collect(
                    Collectors.groupingBy(
                        i -> Matrix.ofRows(covariates[i]), LinkedHashMap::new, Collectors.toList()))
                .values());
    double[] each = new double[frames.size()];
    LongAdder unproved = new LongAdder();
    Space space = stiefel.space();
    return stiefel.solving(
        () -> {
          space.forEach(
              frames.get(0),
              sites.size(),
              site -> {
                Matrix fitted = prediction.apply(covariates[sites.get(site).get(0)]);
                for (int i : sites.get(site)) {
                  Measure measure = space.measure(new Pair(fitted, frames.get(i)));
                  each[i] = measure.length();
                  unproved.add(measure.provedShortest() ? 0 : 1);
                }
              });
          return new Distances(each, unproved.sum());
        });
  }

  /** Returns the prediction at these covariates, which may lie beyond the samples'. */
  public Frame at(double... point) {
    if (point.length != covariates[0].length) {
      throw new IllegalArgumentException(
          "The regression takes "
              + covariates[0].length
              + " covariates; got "
              + point.length
              + ".");
    }
    Arrays.stream(point).forEach(value -> Checks.finite(value, "A covariate"));
    return stiefel.wrap(stiefel.solving(() -> prediction.apply(point)));
  }

  /**
   * Returns each sample's distance from its prediction. A local fit finds them at the first call.
   */
  public double[] residuals() {
    return distances.get().each.clone();
  }

  /** Returns the sum of those distances squared. */
  public double sumOfSquares() {
    return Arrays.stream(distances.get().each).map(distance -> distance * distance).sum();
  }

  /**
   * Returns one less the ratio of that sum to the same around the mean, or one if all are equal.
   */
  public double rSquared() {
    return totalSquares < 1e-26 * frames.size() ? 1 : 1 - sumOfSquares() / totalSquares;
  }

  /**
   * Returns the covariates at which the directions start, or nothing for a local fit. For one
   * covariate that is its mean. For several, where it matters, it is zero if that lies within two
   * ranges of the middle of each, and else their mean.
   */
  public double[] origin() {
    return model == null ? new double[0] : model.origin().clone();
  }

  /** Returns each covariate's direction Vⱼ, as a tangent at X, or nothing for a local fit. */
  public List<Tangent> directions() {
    GeodesicModel own = model;
    return own == null
        ? List.of()
        : own.directions().stream().map(v -> new Tangent(stiefel.wrap(own.base()), v)).toList();
  }

  /** Returns the number of samples whose geodesic from their prediction is not proved shortest. */
  public long unprovedLogarithms() {
    return distances.get().unproved;
  }

  @Override
  public String toString() {
    return "sum of squares "
        + Checks.figure(sumOfSquares())
        + ", R² "
        + String.format(Locale.ROOT, "%.4f", rSquared());
  }
}
