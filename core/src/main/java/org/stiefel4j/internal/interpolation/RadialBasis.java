package org.stiefel4j.internal.interpolation;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Radial functions in one chart for all the samples: cubic ones with a linear part, or those of
 * kriging.
 */
public final class RadialBasis implements Curve {
  private final Box box;
  private final Patch whole;

  /**
   * Fits the samples at some places.
   *
   * @param scales null for cubic functions, and else the length scales of kriging, or none to find
   *     them
   */
  public RadialBasis(
      Space space,
      Sites all,
      List<Integer> places,
      List<Matrix> frames,
      double @Nullable [] scales,
      LongConsumer progress) {
    Polyharmonic.requireRoom(places.size());
    box = all.box();
    List<double[]> sites = places.stream().map(all::point).map(box::toUnit).toList();
    Patch.requireDetermined(space.algebra(), sites);
    try {
      whole =
          new Patch(
              space,
              sites,
              chart ->
                  scales == null
                      ? new Polyharmonic(space.algebra(), sites, 1)
                      : Kriging.of(chart, sites, scales),
              places,
              frames,
              progress);
    } catch (Chart.Torn e) {
      throw e.withRemedy("Use the local, geodesic or spline scheme.");
    }
  }

  @Override
  public Matrix at(double[] parameters) {
    return whole.at(box.toUnit(parameters));
  }

  @Override
  public @Nullable Matrix without(int place) {
    return whole.without(place);
  }

  @Override
  public List<Contribution> shares(double[] parameters) {
    return whole.shares(box.toUnit(parameters));
  }

  @Override
  public List<MatrixBuffer> derivatives(double[] parameters) {
    double[] point = box.toUnit(parameters);
    double[] weights = whole.functions.weights(point);
    IntFunction<MatrixBuffer> rate =
        j -> whole.chart.rate(weights, whole.functions.slopes(point, j));
    return Lists.tabulate(
        point.length, j -> rate.apply(j).scale(1 / (box.most()[j] - box.least()[j])));
  }

  @Override
  public long unproved() {
    return whole.chart.unproved();
  }

  @Override
  public Optional<Kriging> kriging() {
    return whole.functions instanceof Kriging own ? Optional.of(own) : Optional.empty();
  }
}
