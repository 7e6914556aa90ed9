package org.stiefel4j;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.interpolation.Contribution;
import org.stiefel4j.internal.regression.GeodesicModel;
import org.stiefel4j.internal.regression.LeastSquares;
import org.stiefel4j.internal.regression.LocalRegression;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.internal.Sharing;

/** A regression whose model is known already, and so needs no search. */
final class StoredRegression extends FittedBasis {
  private final int covariates;
  private final Function<double[], Matrix> prediction;
  private final Function<double[], List<Contribution>> shares;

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
    Checks.between(directions.size(), covariates, covariates, "The number of directions");
    Space space = stiefel.space().ofHorizontals();
    List<Matrix> parts = baseAndDirections(directions, frames);
    GeodesicModel model =
        new GeodesicModel(origin.clone(), parts.get(0), parts.subList(1, parts.size()));
    prediction = point -> model.at(space, point);
    shares = LeastSquares.of(space, given, frames, () -> {}).shares(model);
  }

  /** Takes the directions of the fit around each sample, or none at all. */
  StoredRegression(
      Stiefel stiefel,
      Matrix given,
      List<Matrix> frames,
      double bandwidth,
      List<Tangent> directions) {
    super(stiefel, frames);
    covariates = given.columns();
    Regression.requireRows(given, frames.size());
    int count = directions.isEmpty() ? 0 : frames.size();
    Checks.between(
        directions.size(), count * covariates, count * covariates, "The number of directions");
    List<List<Matrix>> models =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    baseAndDirections(
                        directions.subList(i * covariates, (i + 1) * covariates), frames))
            .toList();
    LocalRegression local =
        new LocalRegression(
            stiefel.space().ofHorizontals(),
            given,
            frames,
            Checks.positive(bandwidth, "The bandwidth"),
            models);
    prediction = local::at;
    shares = local::shares;
  }

  private List<Matrix> baseAndDirections(List<Tangent> directions, List<Matrix> frames) {
    Frame base = stiefel.frames().own(directions.get(0).base());
    stiefel.frames().sameShape(base.stored(), frames.get(0));
    return Stream.concat(
            Stream.of(base.stored()),
            directions.stream().map(v -> Sharing.freeze(v.entriesAt(base, null))))
        .toList();
  }

  @Override
  public Frame at(double... point) {
    Regression.require(point, covariates);
    return stiefel.wrap(stiefel.solving(() -> prediction.apply(point)));
  }

  @Override
  List<Contribution> shares(double[] point) {
    Regression.require(point, covariates);
    return shares.apply(point);
  }

  @Override
  public String toString() {
    return "Stored regression on " + covariates + " covariates";
  }
}
