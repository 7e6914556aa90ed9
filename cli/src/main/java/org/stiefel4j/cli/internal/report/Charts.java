package org.stiefel4j.cli.internal.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.stiefel4j.LogMethod;
import org.stiefel4j.TangentPca;

/** Line plots and scatter plots. */
public final class Charts {
  /** Okabe and Ito's colours, which stay apart under colour blindness, with violet for yellow. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x7b4fc9
  };

  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN);
  private static final int MOST_GROUPS = 24;

  private Charts() {}

  static XYChart lines(Figure figure) {
    XYChart chart =
        new XYChartBuilder()
            .width(620)
            .height(380)
            .xAxisTitle(figure.xTitle())
            .yAxisTitle(figure.yTitle())
            .build();
    Pictures.style(chart.getStyler());
    chart
        .getStyler()
        .setXAxisLogarithmic(figure.logarithmicX())
        .setYAxisLogarithmic(true)
        .setMarkerSize(6);
    chart
        .getStyler()
        .setXAxisLogarithmicDecadeOnly(
            figure.lines().values().stream()
                .flatMap(List::stream)
                .anyMatch(point -> point[0] > 100));
    List<String> methods = LogMethod.all().stream().map(LogMethod::name).toList();
    // A method keeps its colour from one figure to the next.
    figure
        .lines()
        .forEach(
            (name, points) ->
                add(
                        chart,
                        name,
                        points,
                        methods.contains(name)
                            ? methods.indexOf(name)
                            : chart.getSeriesCollection().size())
                    .setLineStyle(SeriesLines.SOLID));
    return chart;
  }

  /** Draws the first two scores, or the only one, with a colour for each group. */
  public static XYChart scores(TangentPca pca, String groupName, List<String> groups) {
    boolean flat = pca.scores().columns() == 1;
    XYChart chart =
        new XYChartBuilder()
            .width(860)
            .height(640)
            .title(
                groupName.isEmpty()
                    ? "Tangent PCA"
                    : "Tangent PCA, by " + Pictures.label(groupName))
            .xAxisTitle(componentName(pca, 0))
            .yAxisTitle(flat ? "" : componentName(pca, 1))
            .build();
    Pictures.style(chart.getStyler());
    chart
        .getStyler()
        .setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
        .setMarkerSize(groups.size() > 1000 ? 4 : 8)
        .setLegendVisible(!groupName.isEmpty());
    Map<String, List<double[]>> points = new LinkedHashMap<>();
    for (int i = 0; i < groups.size(); i++) {
      String group = Pictures.label(groups.get(i));
      points
          .computeIfAbsent(
              points.size() < MOST_GROUPS || points.containsKey(group) ? group : "(others)",
              name -> new ArrayList<>())
          .add(new double[] {pca.scores().get(i, 0), flat ? 0 : pca.scores().get(i, 1)});
    }
    points.forEach(
        (name, members) -> add(chart, name, members, chart.getSeriesCollection().size()));
    return chart;
  }

  public static String componentName(TangentPca pca, int index) {
    return String.format(
        Locale.ROOT, "PC%d (%.1f%%)", index + 1, 100 * pca.explainedVarianceRatio()[index]);
  }

  private static XYSeries add(XYChart chart, String name, List<double[]> points, int index) {
    XYSeries series =
        chart.addSeries(
            name,
            points.stream().mapToDouble(point -> point[0]).toArray(),
            points.stream().mapToDouble(point -> point[1]).toArray());
    Color colour = new Color(COLOURS[index % COLOURS.length]);
    series
        .setMarker(MARKERS.get(index % MARKERS.size()))
        .setMarkerColor(colour)
        .setLineColor(colour);
    return series;
  }
}
