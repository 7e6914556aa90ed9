package org.stiefel4j.cli.internal.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Points in a plane, coloured by their group or by a number, with curves and marks among them. */
public final class ScatterPlot extends XYChart {
  private static final int WIDTH = 860;
  private static final int HEIGHT = 640;
  private static final int SHADES = 48;
  private static final int MOST_GROUPS = 24;

  private @Nullable ColourScale scale;
  private String scaleTitle = "";
  private List<double[]> numbered = List.of();

  public ScatterPlot(String title, String xTitle, String yTitle) {
    super(WIDTH, HEIGHT);
    setTitle(title);
    setXAxisTitle(Pictures.label(xTitle));
    setYAxisTitle(yTitle.isEmpty() ? "" : Pictures.label(yTitle));
    Pictures.style(getStyler());
    getStyler().setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter).setMarkerSize(8);
  }

  /** Takes each point's group, and what the legend calls a group of some size. */
  void addGroups(
      List<double[]> points, List<String> groups, BiFunction<String, Integer, String> legend) {
    Map<String, List<double[]>> members = new LinkedHashMap<>();
    for (int i = 0; i < groups.size(); i++) {
      String group = Pictures.label(groups.get(i));
      members
          .computeIfAbsent(
              members.size() < MOST_GROUPS || members.containsKey(group) ? group : "(others)",
              name -> new ArrayList<>())
          .add(points.get(i));
    }
    members.forEach(
        (name, own) ->
            Charts.add(this, legend.apply(name, own.size()), own, getSeriesCollection().size()));
    getStyler().setMarkerSize(points.size() > 1000 ? 4 : 8);
  }

  /** Colours each point by its value, and adds the bar that explains the colours. */
  public void addMeasured(String title, List<double[]> points, double[] values) {
    ColourScale own = ColourScale.over(Arrays.stream(values).summaryStatistics());
    scale = own;
    scaleTitle = Pictures.label(title);
    IntStream.range(0, values.length)
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> Math.round(SHADES * own.shareOf(values[i])),
                TreeMap::new,
                Collectors.mapping(points::get, Collectors.toList())))
        .forEach(
            (shade, some) -> {
              XYSeries series = Charts.add(this, "shade " + shade, some, 0);
              series.setMarkerColor(ColourScale.colour((double) shade / SHADES));
              series.setShowInLegend(false);
            });
    getStyler()
        .setMarkerSize(points.size() > 1000 ? 4 : points.size() > 100 ? 8 : 14)
        .setLegendPosition(Styler.LegendPosition.OutsideS);
  }

  /** Adds black crosses. */
  public void addMarks(String name, List<double[]> points) {
    addMarks(name, points, SeriesMarkers.CROSS);
  }

  /** Adds black marks, if there are any points. */
  void addMarks(String name, List<double[]> points, Marker shape) {
    if (!points.isEmpty()) {
      Charts.add(this, name, points, 0).setMarker(shape).setMarkerColor(Color.BLACK);
    }
  }

  /** Adds black discs, each with its number, counted from zero. */
  void addNumbered(String name, List<double[]> points) {
    Charts.add(this, name, points, 0).setMarker(SeriesMarkers.CIRCLE).setMarkerColor(Color.BLACK);
    numbered = points;
  }

  void addCurve(String name, List<double[]> points, Color colour) {
    XYSeries curve =
        Charts.add(this, name, points, 0).setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Line);
    curve
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(colour)
        .setLineStyle(SeriesLines.SOLID)
        .setLineWidth(2);
  }

  /**
   * Widens one axis until a unit is as long on both. Only a drawing tells the room that they have.
   */
  void equaliseAxes(List<double[]> points) {
    DoubleSummaryStatistics across =
        points.stream().mapToDouble(point -> point[0]).summaryStatistics();
    DoubleSummaryStatistics up = points.stream().mapToDouble(point -> point[1]).summaryStatistics();
    double width = across.getMax() - across.getMin();
    double height = up.getMax() - up.getMin();
    double aspect = 1;
    for (int pass = 0; pass < 3 && width + height > 0; pass++) {
      double half = Math.max(width, height * aspect) / 2;
      double x = across.getMin() + width / 2;
      double y = up.getMin() + height / 2;
      getStyler()
          .setXAxisMin(x - half)
          .setXAxisMax(x + half)
          .setYAxisMin(y - half / aspect)
          .setYAxisMax(y + half / aspect);
      Graphics2D trial = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
      paint(trial, WIDTH, HEIGHT);
      trial.dispose();
      aspect =
          (getScreenXFromChart(x + half) - getScreenXFromChart(x))
              / (getScreenYFromChart(y) - getScreenYFromChart(y + half / aspect));
    }
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    ColourScale own = scale;
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height);
    super.paint(g, own == null ? width : width - ColourScale.WIDTH, height);
    g.setFont(Pictures.PLAIN);
    for (int i = 0; i < numbered.size(); i++) {
      int x = (int) Math.round(getScreenXFromChart(numbered.get(i)[0]));
      int y = (int) Math.round(getScreenYFromChart(numbered.get(i)[1]));
      g.setColor(Color.BLACK);
      g.fillOval(x - 10, y - 10, 20, 20);
      g.setColor(Color.WHITE);
      Pictures.centred(g, Integer.toString(i), x, y + 5);
    }
    setWidth(width);
    if (own != null) {
      own.paint(g, width - ColourScale.WIDTH, 60, height - 170, scaleTitle);
    }
  }
}
