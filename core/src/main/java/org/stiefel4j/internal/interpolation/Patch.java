package org.stiefel4j.internal.interpolation;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/** Some samples, interpolated in one chart by radial functions. */
final class Patch {
  final Weights functions;
  final Chart chart;
  private final List<Integer> places;
  private final SampleRepresentatives forms;

  /** Takes the sites of the samples at some places, in the coordinates that points will have. */
  Patch(
      Space space,
      List<double[]> sites,
      Function<Chart, Weights> fitting,
      List<Integer> places,
      List<Matrix> frames,
      LongConsumer progress) {
    this.places = places;
    chart = Chart.of(space, sites, places, Lists.map(places, frames::get), progress);
    functions = fitting.apply(chart);
    forms = new SampleRepresentatives(space, frames, place -> at(sites.get(places.indexOf(place))));
  }

  /** Refuses sites that no scheme over several parameters can take. */
  static void requireDetermined(Algebra algebra, List<double[]> sites) {
    if (sites.stream().map(Matrix::ofRows).distinct().count() < sites.size()
        || !Polyharmonic.determine(algebra, sites, 1, Polyharmonic.DETERMINED)) {
      throw new IllegalArgumentException(
          "The samples do not determine an interpolant: their parameters must be distinct, and must"
              + " not all lie on one line or plane.");
    }
  }

  Matrix at(double[] point) {
    return chart.at(functions.weights(point));
  }

  boolean holds(int place) {
    return places.contains(place);
  }

  /** Returns what the others predict for one of its samples, or null if they are nearly too few. */
  @Nullable Matrix without(int place) {
    double[] weights = functions.weightsWithout(places.indexOf(place));
    return weights == null ? null : chart.at(weights);
  }

  List<Contribution> shares(double[] point) {
    double[] weights = functions.weights(point);
    return Lists.tabulate(weights.length, i -> forms.share(places.get(i), weights[i]));
  }
}
