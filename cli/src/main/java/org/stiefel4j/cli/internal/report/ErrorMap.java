package org.stiefel4j.cli.internal.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.stiefel4j.Interpolant;
import org.stiefel4j.cli.internal.input.Covariates;
import org.stiefel4j.linalg.Lists;

/** The estimated error of kriging over its parameters, with the samples and the suggestions. */
public final class ErrorMap extends XYChart {
  private static final int CELLS = 64;

  /** Beyond two parameters, a cell shows the largest error among so many values of the others. */
  private static final int TRIES = 12;

  private static final Color SUGGESTED = new Color(0xd55e00);

  private final double[][] errors = new double[CELLS + 1][CELLS + 1];
  private final List<DoubleSummaryStatistics> ranges;
  private final List<double[]> samples;
  private final List<double[]> suggestions;

  private ErrorMap(Interpolant curve, Covariates parameters, List<double[]> suggestions) {
    super(860, 640);
    samples = parameters.rows();
    this.suggestions = suggestions;
    ranges =
        Lists.tabulate(
            parameters.count(),
            j -> samples.stream().mapToDouble(row -> row[j]).summaryStatistics());
    double[][] others =
        Stream.generate(new Random(0)::nextLong)
            .limit(ranges.size() > 2 ? TRIES : 1)
            .map(seed -> new Random(seed).doubles(ranges.size()).toArray())
            .toArray(double[][]::new);
    for (int i = 0; i <= CELLS; i++) {
      double across = (double) i / CELLS;
      Arrays.setAll(
          errors[i],
          k ->
              Stream.of(others)
                  .mapToDouble(
                      rest ->
                          curve.error(
                              IntStream.range(0, rest.length)
                                  .mapToDouble(
                                      j ->
                                          along(
                                              ranges.get(j),
                                              j == 0
                                                  ? across
                                                  : j == 1 ? (double) k / CELLS : rest[j]))
                                  .toArray()))
                  .max()
                  .orElseThrow());
    }
    setTitle(
        ranges.size() > 2
            ? "Estimated error, at its largest over the other parameters"
            : "Estimated error of kriging");
    setXAxisTitle(Pictures.label(parameters.name(0)));
    setYAxisTitle(Pictures.label(parameters.name(1)));
    Pictures.style(getStyler());
    getStyler()
        .setLegendPosition(Styler.LegendPosition.OutsideS)
        .setLegendLayout(Styler.LegendLayout.Horizontal)
        .setMarkerSize(10);
    Charts.add(this, "sample", samples, 0)
        .setMarkerColor(Color.BLACK)
        .setLineStyle(SeriesLines.NONE);
    if (!suggestions.isEmpty()) {
      Charts.add(this, "suggestion", suggestions, 0)
          .setMarkerColor(SUGGESTED)
          .setLineStyle(SeriesLines.NONE);
    }
  }

  public static XYChart of(Interpolant curve, Covariates parameters, List<double[]> suggestions) {
    if (parameters.count() > 1) {
      return new ErrorMap(curve, parameters, suggestions);
    }
    DoubleSummaryStatistics range =
        parameters.rows().stream().mapToDouble(row -> row[0]).summaryStatistics();
    UnaryOperator<double[]> placed = point -> new double[] {point[0], curve.error(point)};
    ScatterPlot plot =
        new ScatterPlot("Estimated error of kriging", parameters.name(0), "geodesic distance");
    plot.addCurve(
        "estimate",
        IntStream.rangeClosed(0, 8 * CELLS)
            .mapToObj(i -> placed.apply(new double[] {along(range, i / (8.0 * CELLS))}))
            .toList(),
        Charts.colour(0));
    plot.addMarks("sample", Lists.map(parameters.rows(), placed), SeriesMarkers.CIRCLE);
    plot.addMarks("suggestion", Lists.map(suggestions, placed));
    return plot;
  }

  private static double along(DoubleSummaryStatistics range, double share) {
    return range.getMin() + Math.max(0, Math.min(1, share)) * (range.getMax() - range.getMin());
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height);
    super.paint(g, width - ColourScale.WIDTH, height);
    ColourScale scale =
        ColourScale.over(Stream.of(errors).flatMapToDouble(Arrays::stream).summaryStatistics());
    for (int i = 0; i <= CELLS; i++) {
      for (int k = 0; k <= CELLS; k++) {
        int[] corner =
            onScreen(
                along(ranges.get(0), (i - 0.5) / CELLS), along(ranges.get(1), (k + 0.5) / CELLS));
        int[] opposite =
            onScreen(
                along(ranges.get(0), (i + 0.5) / CELLS), along(ranges.get(1), (k - 0.5) / CELLS));
        g.setColor(ColourScale.colour(scale.shareOf(errors[i][k])));
        g.fillRect(corner[0], corner[1], opposite[0] - corner[0] + 1, opposite[1] - corner[1] + 1);
      }
    }
    g.setFont(Pictures.PLAIN);
    samples.forEach(point -> disc(g, point, 5, Color.BLACK, ""));
    IntStream.range(0, suggestions.size())
        .forEach(i -> disc(g, suggestions.get(i), 10, SUGGESTED, Integer.toString(i + 1)));
    setWidth(width);
    scale.paint(g, width - ColourScale.WIDTH, 60, height - 170, "geodesic distance");
  }

  private int[] onScreen(double... point) {
    return new int[] {
      (int) Math.round(getScreenXFromChart(point[0])),
      (int) Math.round(getScreenYFromChart(point[1]))
    };
  }

  private void disc(Graphics2D g, double[] point, int radius, Color colour, String text) {
    int[] at = onScreen(point);
    g.setColor(Color.WHITE);
    g.fillOval(at[0] - radius - 2, at[1] - radius - 2, 2 * radius + 4, 2 * radius + 4);
    g.setColor(colour);
    g.fillOval(at[0] - radius, at[1] - radius, 2 * radius, 2 * radius);
    g.setColor(Color.WHITE);
    Pictures.centred(g, text, at[0], at[1] + 5);
  }
}
