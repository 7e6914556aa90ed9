package org.stiefel4j.cli.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.CategorySeries;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.IChart;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.CategoryStyler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.stiefel4j.LogMethod;
import org.stiefel4j.linalg.Lists;

/** Draws figures. */
final class LineCharts {
  private static final int WIDTH = 620;
  private static final int HEIGHT = 380;

  /** What the slanted names of categories take. */
  private static final int NAMES_HEIGHT = 110;

  private LineCharts() {}

  static IChart of(Figure figure, boolean standsAlone) {
    if (figure.scale() == Figure.Scale.CATEGORIES) {
      return ofCategories(figure);
    }
    XYChart chart = standsAlone ? new XYChart(860, 520) : new XYChart(WIDTH, HEIGHT);
    chart.setTitle(standsAlone ? figure.title() : "");
    chart.setXAxisTitle(standsAlone ? Pictures.label(figure.xTitle()) : figure.xTitle());
    chart.setYAxisTitle(figure.yTitle());
    XYStyler styler = chart.getStyler();
    styler.setYAxisMax(Math.pow(10, overDecades(figure, styler) + 1)).setMarkerSize(6);
    double least = points(figure).mapToDouble(point -> point[0]).min().orElseThrow();
    boolean doubling = figure.scale() == Figure.Scale.DOUBLING;
    // On a linear axis, one slow method would squeeze the others against the side.
    boolean isLong =
        figure.scale() == Figure.Scale.COUNT && points(figure).anyMatch(point -> point[0] > 12);
    if (isLong || figure.scale() == Figure.Scale.DECADES) {
      styler
          .setXAxisLogarithmic(true)
          .setXAxisTickLabelsFormattingFunction(
              x -> isLong ? Long.toString(Math.round(x)) : everyFewDecades(x, least));
    } else if (figure.scale() != Figure.Scale.LINEAR) {
      styler.setXAxisTickLabelsFormattingFunction(
          x ->
              Math.abs(x - Math.rint(x)) > 1e-9
                  ? " "
                  : Long.toString(Math.round(doubling ? least * Math.pow(2, x) : x)));
    }
    List<String> methods = Lists.map(LogMethod.all(), LogMethod::name);
    figure
        .lines()
        .forEach(
            (name, points) -> {
              List<double[]> placed =
                  points.stream()
                      .map(
                          point ->
                              new double[] {
                                doubling ? Math.log(point[0] / least) / Math.log(2) : point[0],
                                point[1]
                              })
                      .sorted(Arrays::compare)
                      .toList();
              // A method keeps its colour from one figure to the next.
              Charts.add(
                      chart,
                      name,
                      placed,
                      methods.contains(name)
                          ? methods.indexOf(name)
                          : chart.getSeriesCollection().size())
                  .setLineStyle(
                      figure.scale() == Figure.Scale.POINTS
                          ? SeriesLines.NONE
                          : name.equals(Figure.CONDITIONING)
                              ? SeriesLines.DASH_DASH
                              : SeriesLines.SOLID);
            });
    return chart;
  }

  /**
   * Starts the upright axis at a whole decade, or it could be bare, and returns the last decade.
   */
  private static double overDecades(Figure figure, AxesChartStyler styler) {
    DoubleSummaryStatistics decades =
        points(figure).mapToDouble(point -> Math.floor(Math.log10(point[1]))).summaryStatistics();
    Pictures.style(styler);
    styler
        .setYAxisLogarithmic(true)
        .setYAxisTickLabelsFormattingFunction(decades(figure))
        .setYAxisMin(Math.pow(10, decades.getMin()));
    return decades.getMax();
  }

  /** Over many decades, the names of them all would run together. */
  private static String everyFewDecades(double x, double least) {
    long power = Math.round(Math.log10(x));
    return least < 1e-9 && power % 2 != 0 ? " " : "1e" + power;
  }

  /** Writes all the ticks of one axis alike: in full, unless one of them would be long. */
  private static Function<Double, String> decades(Figure figure) {
    boolean plain = points(figure).allMatch(point -> point[1] >= 1e-4 && point[1] < 1e5);
    return value -> {
      BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(1)).stripTrailingZeros();
      return plain ? rounded.toPlainString() : rounded.unscaledValue() + "e" + -rounded.scale();
    };
  }

  private static Stream<double[]> points(Figure figure) {
    return figure.lines().values().stream().flatMap(List::stream);
  }

  private static IChart ofCategories(Figure figure) {
    CategoryChart chart = new CategoryChart(WIDTH, HEIGHT + NAMES_HEIGHT);
    chart.setYAxisTitle(figure.yTitle());
    CategoryStyler styler = chart.getStyler();
    overDecades(figure, styler);
    styler
        .setDefaultSeriesRenderStyle(CategorySeries.CategorySeriesRenderStyle.Scatter)
        .setOverlapped(true)
        .setXAxisLabelRotation(40)
        .setXAxisLabelAlignmentVertical(AxesChartStyler.TextAlignment.Right)
        .setXAxisLabelAlignment(AxesChartStyler.TextAlignment.Right)
        .setXAxisTickMarkSpacingHint(12)
        .setMarkerSize(9);
    figure
        .lines()
        .forEach(
            (name, points) -> {
              List<@Nullable Double> values =
                  new ArrayList<>(Collections.nCopies(figure.categories().size(), null));
              points.forEach(point -> values.set((int) point[0], point[1]));
              int index = chart.getSeriesCollection().size();
              chart
                  .addSeries(name, figure.categories(), values)
                  .setMarker(Charts.marker(index))
                  .setMarkerColor(Charts.colour(index));
            });
    return chart;
  }
}
