package org.stiefel4j;

import java.util.List;
import java.util.function.IntFunction;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.interpolation.Curve;
import org.stiefel4j.internal.regression.GeodesicModel;
import org.stiefel4j.internal.regression.LeastSquares;
import org.stiefel4j.internal.regression.LocalRegression;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.internal.Sharing;

/** A regression whose model is known already, and so needs no search. */
final class StoredRegression extends FittedBasis {
  private final int covariates;
  private final Curve curve;

  /** Takes one model of all the samples. */
  StoredRegression(
      Stiefel stiefel,
      Matrix given,
      List<Matrix> frames,
      double[] origin,
      List<Tangent> directions) {
    super(stiefel, frames);
    covariates = given.columns();
    Regression.requireRows(given, frames.size());
    Regression.require(origin, covariates);
    Checks.exactly(directions.size(), covariates, "The number of directions");
    Space space = stiefel.space().manifold(frames.get(0)).ofHorizontals();
    List<Matrix> parts = baseAndDirections(stiefel, directions, frames);
    GeodesicModel model =
        new GeodesicModel(origin.clone(), parts.get(0), parts.subList(1, parts.size()));
    curve = LeastSquares.of(space, given, frames, () -> {}).curveOf(model);
  }

  /** Takes a local fit. */
  StoredRegression(
      Stiefel stiefel,
      Matrix given,
      List<Matrix> frames,
      double[] bandwidths,
      LocalRegression.Source source) {
    super(stiefel, frames);
    covariates = given.columns();
    Regression.requireRows(given, frames.size());
    Space own = stiefel.space().manifold(frames.get(0)).ofHorizontals();
    curve = new LocalRegression(own, given, frames, bandwidths, source);
  }

  /** Takes so many directions for each sample in turn. */
  static StoredRegression local(
      Stiefel stiefel,
      Matrix given,
      List<Matrix> frames,
      double[] bandwidths,
      List<Tangent> directions) {
    int each = given.columns();
    Checks.exactly(directions.size(), frames.size() * each, "The number of directions");
    IntFunction<List<Tangent>> own = i -> directions.subList(i * each, (i + 1) * each);
    List<List<Matrix>> models =
        Lists.tabulate(frames.size(), i -> baseAndDirections(stiefel, own.apply(i), frames));
    return new StoredRegression(
        stiefel, given, frames, bandwidths, new LocalRegression.Stored(models));
  }

  private static List<Matrix> baseAndDirections(
      Stiefel stiefel, List<Tangent> directions, List<Matrix> frames) {
    Frame base = stiefel.frames().own(directions.get(0).base());
    stiefel.frames().sameShape(base.stored(), frames.get(0));
    List<Matrix> slopes = Lists.map(directions, v -> Sharing.freeze(v.entriesAt(base, null)));
    return Lists.concat(List.of(base.stored()), slopes);
  }

  @Override
  Curve curve() {
    return curve;
  }

  @Override
  double[] checked(double[] point) {
    return Regression.require(point, covariates);
  }

  @Override
  public String toString() {
    return "Stored regression on " + covariates + " covariates";
  }
}
