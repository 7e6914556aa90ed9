package org.stiefel4j;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.stiefel4j.internal.interpolation.Contribution;
import org.stiefel4j.internal.regression.GeodesicModel;
import org.stiefel4j.internal.regression.LeastSquares;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;

/** A regression whose model is known already, and so needs no search. */
final class StoredRegression extends FittedBasis {
  private final Space space;
  private final GeodesicModel model;
  private final Function<double[], List<Contribution>> shares;

  StoredRegression(Stiefel stiefel, Matrix covariates, List<Matrix> frames, GeodesicModel model) {
    super(stiefel, frames);
    this.model = model;
    space = stiefel.space().ofHorizontals();
    Regression.requireRows(covariates, frames.size());
    Regression.require(model.origin(), covariates.columns());
    shares =
        new LeastSquares(space, covariates, frames, () -> {})
            .shares(Double.POSITIVE_INFINITY, point -> model.at(space, point));
  }

  @Override
  public Frame at(double... point) {
    Regression.require(point, model.origin().length);
    return stiefel.wrap(stiefel.solving(() -> model.at(space, point)));
  }

  @Override
  List<Contribution> shares(double[] point) {
    Regression.require(point, model.origin().length);
    return shares.apply(point);
  }

  @Override
  public String toString() {
    return "Regression about " + Arrays.toString(model.origin());
  }
}
