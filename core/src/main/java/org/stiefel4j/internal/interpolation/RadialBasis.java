package org.stiefel4j.internal.interpolation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Some samples, interpolated in one chart by radial functions: cubic ones with a linear part,
 * higher powers, or those of kriging.
 */
public final class RadialBasis implements Curve {
  private final Box box;
  private final List<Integer> places;
  private final Chart chart;
  private final Weights functions;

  /** What takes each sample to the representative that the fit has there. */
  private final List<MatrixBuffer> changes;

  /**
   * Takes the box that is the functions' unit, and the sites of the samples at some places, in that
   * unit.
   */
  RadialBasis(
      Space space,
      Box box,
      List<double[]> sites,
      Function<Chart, Weights> fitting,
      List<Integer> places,
      List<Matrix> frames,
      LongConsumer progress) {
    this.box = box;
    this.places = places;
    List<Matrix> own = Lists.map(places, frames::get);
    chart = Chart.of(space, sites, places, own, progress);
    functions = fitting.apply(chart);
    IntFunction<Matrix> fitted = i -> chart.at(functions.weights(sites.get(i)));
    changes = Lazy.list(own.size(), i -> space.change(fitted.apply(i), own.get(i)));
  }

  /**
   * Fits all the samples at some places in one chart.
   *
   * @param scales null for cubic functions, and else the length scales of kriging, or none to find
   *     them
   */
  public static Curve of(
      Space space,
      Sites all,
      List<Integer> places,
      List<Matrix> frames,
      double @Nullable [] scales,
      LongConsumer progress) {
    Polyharmonic.requireRoom(places.size());
    List<double[]> sites = all.determining(space.algebra(), places);
    Function<Chart, Weights> fitting =
        chart ->
            scales == null
                ? new Polyharmonic(space.algebra(), sites, 1)
                : Kriging.of(chart, sites, scales);
    try {
      return new RadialBasis(space, all.box(), sites, fitting, places, frames, progress);
    } catch (Chart.Torn e) {
      throw e.withRemedy("Use the local, geodesic or spline scheme.");
    }
  }

  @Override
  public Matrix at(double[] parameters) {
    return chart.at(functions.weights(box.toUnit(parameters)));
  }

  boolean holds(int place) {
    return places.contains(place);
  }

  @Override
  public @Nullable Matrix without(int place) {
    double[] weights = functions.weightsWithout(places.indexOf(place));
    return weights == null ? null : chart.at(weights);
  }

  @Override
  public List<Contribution> shares(double[] parameters) {
    double[] weights = functions.weights(box.toUnit(parameters));
    return Lists.tabulate(
        places.size(), i -> new Contribution(places.get(i), weights[i], changes.get(i)));
  }

  @Override
  public List<MatrixBuffer> derivatives(double[] parameters) {
    double[] point = box.toUnit(parameters);
    double[] weights = functions.weights(point);
    IntFunction<MatrixBuffer> rate = j -> chart.rate(weights, functions.slopes(point, j));
    return Lists.tabulate(
        point.length, j -> rate.apply(j).scale(1 / (box.most()[j] - box.least()[j])));
  }

  @Override
  public long unproved() {
    return chart.unproved();
  }

  @Override
  public Optional<Kriging> kriging() {
    return functions instanceof Kriging own ? Optional.of(own) : Optional.empty();
  }
}
