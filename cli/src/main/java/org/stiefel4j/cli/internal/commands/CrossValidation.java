package org.stiefel4j.cli.internal.commands;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.Frame;
import org.stiefel4j.Progress;
import org.stiefel4j.Stiefel;
import org.stiefel4j.cli.internal.input.Values;
import org.stiefel4j.cli.internal.report.Figure;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.Table;
import org.stiefel4j.linalg.Matrix;

/**
 * How far each inner sample is from its prediction by the others.
 *
 * @param inner the samples that were predicted
 * @param nearest each one's distance from the sample that is nearest in the parameters
 */
record CrossValidation(Samples samples, int[] inner, double[] errors, double[] nearest) {
  static CrossValidation of(
      Stiefel stiefel, Samples samples, Samples.Scheme scheme, Progress progress) {
    int[] inner = IntStream.range(0, samples.frames().size()).filter(samples::isInner).toArray();
    if (inner.length == 0) {
      throw new IllegalArgumentException(
          "--cross-validate needs a sample that has others on both sides in every parameter, and"
              + " there is none.");
    }
    double[] errors = new double[inner.length];
    double[] nearest = new double[inner.length];
    for (int i = 0; i < inner.length; i++) {
      progress.update(i, inner.length);
      Samples others = samples.without(inner[i]);
      double[] point = samples.parameters().get(inner[i]);
      Frame truth = samples.frames().get(inner[i]);
      errors[i] =
          stiefel.distance(truth, others.interpolant(stiefel.statistics(), scheme).at(point));
      nearest[i] = stiefel.distance(truth, others.nearest(point));
    }
    return new CrossValidation(samples, inner, errors, nearest);
  }

  List<double[]> points() {
    return Arrays.stream(inner).mapToObj(samples.parameters()::get).toList();
  }

  Table table() {
    int dimension = samples.dimension();
    List<double[]> points = points();
    double[][] rows = new double[inner.length][];
    Arrays.setAll(
        rows,
        i ->
            DoubleStream.concat(
                    Arrays.stream(points.get(i)), DoubleStream.of(nearest[i], errors[i]))
                .toArray());
    Stream<String> parameters =
        IntStream.rangeClosed(1, dimension).mapToObj(j -> dimension == 1 ? "at" : "at" + j);
    return Table.of(
        Matrix.ofRows(rows),
        Stream.concat(parameters, Stream.of("nearest", "error")).toList(),
        Labels.none());
  }

  Figure figure(String scheme) {
    boolean overTime = samples.dimension() == 1;
    Figure figure =
        Figure.plain(
            "Each sample against its prediction by the others",
            overTime ? "parameter" : "sample, counted from 1",
            "geodesic distance");
    for (int i = 0; i < inner.length; i++) {
      double x = overTime ? samples.parameters().get(inner[i])[0] : inner[i] + 1;
      figure.add(scheme, x, errors[i]);
      figure.add("nearest sample", x, nearest[i]);
    }
    return figure;
  }

  String summary() {
    return inner.length
        + " samples predicted: mean error "
        + Values.figure(Arrays.stream(errors).average().orElseThrow())
        + ", largest "
        + Values.figure(Arrays.stream(errors).max().orElseThrow())
        + "; the nearest sample's mean is "
        + Values.figure(Arrays.stream(nearest).average().orElseThrow())
        + ".";
  }
}
