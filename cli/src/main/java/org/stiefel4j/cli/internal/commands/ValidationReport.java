package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.CrossValidation;
import org.stiefel4j.cli.internal.input.Covariates;
import org.stiefel4j.cli.internal.report.Figure;
import org.stiefel4j.cli.internal.report.Pictures;
import org.stiefel4j.cli.internal.report.ScatterPlot;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.Table;
import org.stiefel4j.linalg.Matrix;

/** A cross-validation as a table and a figure; the parameters are those of all the samples. */
record ValidationReport(CrossValidation result, Covariates parameters) {
  List<double[]> points() {
    return Arrays.stream(result.samples()).mapToObj(parameters.rows()::get).toList();
  }

  Table table() {
    int dimension = parameters.count();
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

  /** Two parameters get a map of the errors. Only along one do neighbours belong together. */
  void draw(Path file, String scheme) throws IOException {
    if (parameters.count() == 2) {
      ScatterPlot map =
          new ScatterPlot(
              "Each sample against its prediction by the others, by " + scheme,
              parameters.name(0),
              parameters.name(1));
      List<double[]> points = points();
      map.addMarks(
          "not predicted",
          parameters.rows().stream().filter(row -> !points.contains(row)).toList());
      map.addMeasured("geodesic distance", points, result.errors());
      Pictures.write(file, map);
      return;
    }
    boolean overTime = parameters.count() == 1;
    String title = "Each sample against its prediction by the others";
    Figure figure =
        overTime
            ? Figure.plain(title, parameters.name(0), "geodesic distance")
            : Figure.ofPoints(title, "sample, counted from 1", "geodesic distance");
    int[] samples = result.samples();
    double[] nearest = result.nearest();
    double[] errors = result.errors();
    for (int i = 0; i < samples.length; i++) {
      double x = overTime ? parameters.rows().get(samples[i])[0] : samples[i] + 1;
      figure.add(scheme, x, errors[i]);
      figure.add("nearest sample", x, nearest[i]);
    }
    Pictures.write(file, figure);
  }
}
