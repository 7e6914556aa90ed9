package org.stiefel4j.cli.internal.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Clustering;
import org.stiefel4j.Regression;
import org.stiefel4j.TangentPca;
import org.stiefel4j.cli.internal.input.Covariates;
import org.stiefel4j.cli.internal.input.Groups;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/** Frames by their leading scores in a tangent PCA. */
public final class ScorePlots {
  /** A column of whole numbers with more values than this is a measurement. */
  public static final int MOST_CATEGORIES = 12;

  private static final int CURVE_STEPS = 100;

  private ScorePlots() {}

  public static String componentName(TangentPca pca, int index) {
    return String.format(
        Locale.ROOT, "PC%d (%.1f%%)", index + 1, 100 * pca.explainedVarianceRatio()[index]);
  }

  /** Draws the first two scores, or the only one, coloured by the labels if there are any. */
  public static ScatterPlot of(TangentPca pca, @Nullable Groups groups) {
    ScatterPlot plot =
        plane(
            pca,
            groups == null ? "Tangent PCA" : "Tangent PCA, by " + Pictures.label(groups.name()));
    List<double[]> points = points(pca);
    double[] values = groups == null ? null : groups.measurements(MOST_CATEGORIES).orElse(null);
    if (groups != null && values != null) {
      plot.addMeasured(groups.name(), points, values);
    } else {
      plot.addGroups(
          points,
          groups == null ? Collections.nCopies(points.size(), "frames") : groups.labels(),
          (name, size) -> name);
    }
    plot.getStyler().setLegendVisible(groups != null && values == null);
    return equalised(plot, pca);
  }

  public static ScatterPlot ofClusters(TangentPca pca, Clustering clustering) {
    ScatterPlot plot = plane(pca, "Clusters and their centres, in a tangent PCA");
    plot.addGroups(
        points(pca),
        Arrays.stream(clustering.assignments()).mapToObj(cluster -> "cluster " + cluster).toList(),
        (name, size) -> name + " (" + size + (size == 1 ? " frame)" : " frames)"));
    plot.addNumbered(
        "centres",
        Lists.map(clustering.centers(), center -> Arrays.copyOf(pca.scoresOf(center), 2)));
    return equalised(plot, pca);
  }

  /** Draws the scores against the one covariate, or else against those that the fit predicts. */
  public static ScatterPlot ofFit(TangentPca pca, Regression fit, Covariates covariates) {
    boolean overTime = covariates.count() == 1;
    ScatterPlot plot =
        new ScatterPlot(
            String.format(Locale.ROOT, "Frames and their fit, R² = %.3f", fit.rSquared()),
            overTime ? covariates.name(0) : "score that the fit predicts",
            "score in a tangent PCA");
    DoubleSummaryStatistics range =
        covariates.rows().stream().mapToDouble(row -> row[0]).summaryStatistics();
    List<double[]> points =
        !overTime
            ? covariates.rows()
            : IntStream.rangeClosed(0, CURVE_STEPS)
                .mapToObj(
                    step ->
                        new double[] {
                          range.getMin() + (range.getMax() - range.getMin()) * step / CURVE_STEPS
                        })
                .toList();
    List<double[]> fitted = Lists.map(points, point -> pca.scoresOf(fit.at(point)));
    Matrix scores = pca.scores();
    for (int component = 0; component < scores.columns(); component++) {
      int j = component;
      Charts.add(
          plot,
          componentName(pca, j),
          Lists.tabulate(
              scores.rows(),
              i ->
                  new double[] {
                    overTime ? covariates.rows().get(i)[0] : fitted.get(i)[j], scores.get(i, j)
                  }),
          j);
      if (overTime) {
        plot.addCurve(
            "fit of PC" + (j + 1),
            Lists.tabulate(points.size(), i -> new double[] {points.get(i)[0], fitted.get(i)[j]}),
            Charts.colour(j));
      }
    }
    if (!overTime) {
      DoubleSummaryStatistics ends =
          fitted.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
      plot.addCurve(
          "a perfect fit",
          List.of(
              new double[] {ends.getMin(), ends.getMin()},
              new double[] {ends.getMax(), ends.getMax()}),
          Charts.colour(6));
    }
    plot.getStyler().setMarkerSize(scores.rows() > 300 ? 4 : 7);
    return plot;
  }

  private static ScatterPlot plane(TangentPca pca, String title) {
    return new ScatterPlot(
        title, componentName(pca, 0), pca.scores().columns() == 1 ? "" : componentName(pca, 1));
  }

  private static List<double[]> points(TangentPca pca) {
    return Stream.of(pca.scores().toRows()).map(row -> Arrays.copyOf(row, 2)).toList();
  }

  private static ScatterPlot equalised(ScatterPlot plot, TangentPca pca) {
    if (pca.scores().columns() > 1) {
      plot.equaliseAxes(points(pca));
    }
    return plot;
  }
}
