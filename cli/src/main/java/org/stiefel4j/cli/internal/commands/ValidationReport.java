package org.stiefel4j.cli.internal.commands;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.CrossValidation;
import org.stiefel4j.cli.internal.report.Figure;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.Table;
import org.stiefel4j.linalg.Matrix;

/** A cross-validation as a table and a figure; the parameters are those of all the samples. */
record ValidationReport(CrossValidation result, List<double[]> parameters) {
  List<double[]> points() {
    return Arrays.stream(result.samples()).mapToObj(parameters::get).toList();
  }

  Table table() {
    int dimension = parameters.get(0).length;
    List<double[]> points = points();
    double[] nearest = result.nearest();
    double[] errors = result.errors();
    double[][] rows = new double[errors.length][];
    Arrays.setAll(
        rows,
        i ->
            DoubleStream.concat(
                    Arrays.stream(points.get(i)), DoubleStream.of(nearest[i], errors[i]))
                .toArray());
    Stream<String> names =
        IntStream.rangeClosed(1, dimension).mapToObj(j -> dimension == 1 ? "at" : "at" + j);
    return Table.of(
        Matrix.ofRows(rows),
        Stream.concat(names, Stream.of("nearest", "error")).toList(),
        Labels.none());
  }

  Figure figure(String scheme) {
    boolean overTime = parameters.get(0).length == 1;
    Figure figure =
        Figure.plain(
            "Each sample against its prediction by the others",
            overTime ? "parameter" : "sample, counted from 1",
            "geodesic distance");
    int[] samples = result.samples();
    double[] nearest = result.nearest();
    double[] errors = result.errors();
    for (int i = 0; i < samples.length; i++) {
      double x = overTime ? parameters.get(samples[i])[0] : samples[i] + 1;
      figure.add(scheme, x, errors[i]);
      figure.add("nearest sample", x, nearest[i]);
    }
    return figure;
  }
}
