package org.stiefel4j.cli.internal.commands;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.stiefel4j.Frame;
import org.stiefel4j.Interpolant;
import org.stiefel4j.Statistics;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;

/** Frames with their parameters, one row each, and with their derivatives if there are any. */
record Samples(List<double[]> parameters, List<Frame> frames, List<Tangent> velocities) {
  enum Scheme {
    GEODESIC,
    SPLINE,
    RBF,
    HERMITE
  }

  int dimension() {
    return parameters.get(0).length;
  }

  Interpolant interpolant(Statistics statistics, Scheme scheme) {
    double[] times = parameters.stream().mapToDouble(point -> point[0]).toArray();
    return switch (scheme) {
      case GEODESIC -> statistics.piecewiseGeodesic(times, frames);
      case SPLINE -> statistics.spline(times, frames);
      case HERMITE -> statistics.hermite(times, velocities);
      case RBF ->
          statistics.radialBasis(Matrix.ofRows(parameters.toArray(double[][]::new)), frames);
    };
  }

  /** Returns the frames in the order of their parameters. */
  List<Frame> inOrder() {
    return IntStream.range(0, frames.size())
        .boxed()
        .sorted(Comparator.comparing(parameters::get, Arrays::compare))
        .map(frames::get)
        .toList();
  }

  Samples without(int index) {
    return new Samples(
        without(parameters, index), without(frames, index), without(velocities, index));
  }

  private static <T> List<T> without(List<T> list, int index) {
    return IntStream.range(0, list.size()).filter(i -> i != index).mapToObj(list::get).toList();
  }

  /** Tells whether the other samples lie on both sides of this one, in every parameter. */
  boolean isInner(int index) {
    double[] point = parameters.get(index);
    return IntStream.range(0, point.length)
        .allMatch(
            j ->
                parameters.stream().anyMatch(other -> other[j] < point[j])
                    && parameters.stream().anyMatch(other -> other[j] > point[j]));
  }

  /** Returns the frame whose parameters are nearest, each measured against its range. */
  Frame nearest(double[] point) {
    double[] squares = new double[frames.size()];
    for (int j = 0; j < point.length; j++) {
      int axis = j;
      DoubleSummaryStatistics range =
          parameters.stream().mapToDouble(other -> other[axis]).summaryStatistics();
      for (int i = 0; i < squares.length; i++) {
        squares[i] +=
            Math.pow((parameters.get(i)[j] - point[j]) / (range.getMax() - range.getMin()), 2);
      }
    }
    return frames.get(
        IntStream.range(0, squares.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> squares[i]))
            .orElseThrow());
  }
}
