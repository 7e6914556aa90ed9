package org.stiefel4j.internal.regression;

import java.util.List;
import java.util.function.Function;
import org.stiefel4j.internal.interpolation.Contribution;
import org.stiefel4j.internal.interpolation.Curve;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** One model of all the samples, as a curve. */
record GlobalFit(Space space, GeodesicModel model, Function<double[], List<Contribution>> weighing)
    implements Curve {
  @Override
  public Matrix at(double[] point) {
    return model.at(space, point);
  }

  @Override
  public List<Contribution> shares(double[] point) {
    return weighing.apply(point);
  }

  @Override
  public List<MatrixBuffer> derivatives(double[] point) {
    return Lists.map(model.about(space, point).directions(), Matrix::toBuffer);
  }
}
