package org.stiefel4j.cli.internal.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.stiefel4j.CrossValidation;
import org.stiefel4j.cli.internal.input.Covariates;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.Table;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/** A cross-validation as a table and a figure; the parameters are those of all the samples. */
public record ValidationReport(CrossValidation result, Covariates parameters) {
  public List<double[]> points() {
    return Arrays.stream(result.samples()).mapToObj(parameters.rows()::get).toList();
  }

  public Table table() {
    int dimension = parameters.count();
    List<double[]> points = points();
    double[] nearest = result.nearest();
    double[] errors = result.errors();
    boolean[] outside = result.extrapolated();
    // One parameter has no scores at its ends, and so none to mark.
    List<String> scores =
        List.of("nearest", "error", "extrapolated").subList(0, dimension == 1 ? 2 : 3);
    double[][] rows = new double[errors.length][];
    Arrays.setAll(
        rows,
        i ->
            DoubleStream.concat(
                    Arrays.stream(points.get(i)),
                    DoubleStream.of(nearest[i], errors[i], outside[i] ? 1 : 0).limit(scores.size()))
                .toArray());
    Stream<String> names =
        IntStream.rangeClosed(1, dimension).mapToObj(j -> dimension == 1 ? "at" : "at" + j);
    return Table.of(
        Matrix.ofRows(rows), Stream.concat(names, scores.stream()).toList(), Labels.none());
  }

  /** Two parameters get a map of the errors. Only along one do neighbours belong together. */
  public void draw(Path file, String scheme) throws IOException {
    if (parameters.count() == 2) {
      ScatterPlot map =
          new ScatterPlot(
              "Each sample against its prediction by the others, by " + scheme,
              parameters.name(0),
              parameters.name(1));
      List<double[]> points = points();
      map.addMarks("not predicted", Lists.filter(parameters.rows(), row -> !points.contains(row)));
      map.addMeasured("geodesic distance", points, result.errors());
      boolean[] outside = result.extrapolated();
      map.addMarks(
          "extrapolated",
          IntStream.range(0, outside.length).filter(i -> outside[i]).mapToObj(points::get).toList(),
          SeriesMarkers.PLUS);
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
    boolean[] outside = result.extrapolated();
    double[] nearest = result.nearest();
    double[] errors = result.errors();
    for (int i = 0; i < samples.length; i++) {
      double x = overTime ? parameters.rows().get(samples[i])[0] : samples[i] + 1;
      figure.add(outside[i] ? scheme + ", extrapolated" : scheme, x, errors[i]);
      figure.add("nearest sample", x, nearest[i]);
    }
    Pictures.write(file, figure);
  }
}
