package org.stiefel4j.cli.internal.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.stiefel4j.TangentPca;

/** Scatter plots, and the colours and markers of every series. */
public final class Charts {
  /** Okabe and Ito's colours, which stay apart under colour blindness, then four more. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x7b4fc9, 0x8c6d31,
    0x808080, 0xb2182b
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
    if (!flat) {
      equaliseAxes(chart, pca.scores().transposed().toRows());
    }
    return chart;
  }

  /**
   * Widens one axis until a unit is as long on both. Only a drawing tells the room that they have.
   */
  private static void equaliseAxes(XYChart chart, double[][] scores) {
    DoubleSummaryStatistics across = Arrays.stream(scores[0]).summaryStatistics();
    DoubleSummaryStatistics up = Arrays.stream(scores[1]).summaryStatistics();
    double width = across.getMax() - across.getMin();
    double height = up.getMax() - up.getMin();
    double aspect = 1;
    for (int pass = 0; pass < 3 && width + height > 0; pass++) {
      double half = Math.max(width, height * aspect) / 2;
      double x = across.getMin() + width / 2;
      double y = up.getMin() + height / 2;
      chart
          .getStyler()
          .setXAxisMin(x - half)
          .setXAxisMax(x + half)
          .setYAxisMin(y - half / aspect)
          .setYAxisMax(y + half / aspect);
      Graphics2D trial = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
      chart.paint(trial, chart.getWidth(), chart.getHeight());
      trial.dispose();
      aspect =
          (chart.getScreenXFromChart(x + half) - chart.getScreenXFromChart(x))
              / (chart.getScreenYFromChart(y) - chart.getScreenYFromChart(y + half / aspect));
    }
  }

  static Color colour(int index) {
    return new Color(COLOURS[index % COLOURS.length]);
  }

  static Marker marker(int index) {
    return MARKERS.get(index % MARKERS.size());
  }

  public static String componentName(TangentPca pca, int index) {
    return String.format(
        Locale.ROOT, "PC%d (%.1f%%)", index + 1, 100 * pca.explainedVarianceRatio()[index]);
  }

  static XYSeries add(XYChart chart, String name, List<double[]> points, int index) {
    XYSeries series =
        chart.addSeries(
            name,
            points.stream().mapToDouble(point -> point[0]).toArray(),
            points.stream().mapToDouble(point -> point[1]).toArray());
    series.setMarker(marker(index)).setMarkerColor(colour(index)).setLineColor(colour(index));
    return series;
  }
}
