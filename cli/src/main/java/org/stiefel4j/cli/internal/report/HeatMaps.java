package org.stiefel4j.cli.internal.report;

import java.awt.Color;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.HeatMapChartBuilder;
import org.stiefel4j.linalg.Matrix;

/** The picture of a distance matrix. */
public final class HeatMaps {
  /** A larger matrix is shown by the means of blocks. */
  private static final int MOST_CELLS = 150;

  private static final int MOST_SMOOTHED = 30;
  private static final int[] VIRIDIS = {
    0x440154, 0x482878, 0x3e4989, 0x31688e, 0x26828e, 0x1f9e89, 0x35b779, 0x6ece58, 0xb5de2b,
    0xfde725
  };

  private HeatMaps() {}

  public static HeatMapChart of(Matrix distances, List<String> rowNames, List<String> columnNames) {
    int block = (Math.max(distances.rows(), distances.columns()) + MOST_CELLS - 1) / MOST_CELLS;
    int height = (distances.rows() + block - 1) / block;
    int width = (distances.columns() + block - 1) / block;
    List<Number[]> cells = new ArrayList<>();
    double largest = 0;
    for (int i = 0; i < height; i++) {
      for (int j = 0; j < width; j++) {
        OptionalDouble mean = meanOf(distances, i * block, j * block, block);
        // A pair with no distance stays blank, and the first row is drawn at the top.
        if (mean.isPresent()) {
          cells.add(new Number[] {j, height - 1 - i, mean.getAsDouble()});
          largest = Math.max(largest, mean.getAsDouble());
        }
      }
    }
    if (cells.isEmpty()) {
      throw new IllegalArgumentException("No pair has a distance, so there is nothing to plot.");
    }
    HeatMapChart chart =
        new HeatMapChartBuilder()
            .width(900)
            .height(800)
            .title(
                block == 1
                    ? "Geodesic distance"
                    : "Geodesic distance, means of " + block + "×" + block + " blocks")
            .build();
    Pictures.style(chart.getStyler());
    chart
        .getStyler()
        .setRangeColors(Arrays.stream(VIRIDIS).mapToObj(Color::new).toArray(Color[]::new))
        .setMin(0)
        .setMax(
            new BigDecimal(largest == 0 ? 1 : largest)
                .round(new MathContext(3, RoundingMode.UP))
                .doubleValue())
        .setXAxisLabelRotation(90)
        .setPlotGridLinesVisible(false)
        .setAxisTicksMarksVisible(false)
        .setPlotContentSize(1);
    chart.getStyler().setXAxisTickMarkSpacingHint(24).setYAxisTickMarkSpacingHint(24);
    // Smoothing would leave seams between small cells.
    chart.getStyler().setAntiAlias(block == 1 && height <= MOST_SMOOTHED).setTextAntiAlias(true);
    List<String> down = labels(rowNames, block, height);
    Collections.reverse(down);
    chart.addSeries("distance", labels(columnNames, block, width), down, cells);
    return chart;
  }

  private static OptionalDouble meanOf(Matrix distances, int top, int left, int block) {
    return IntStream.range(top, Math.min(distances.rows(), top + block))
        .boxed()
        .flatMapToDouble(
            i ->
                IntStream.range(left, Math.min(distances.columns(), left + block))
                    .mapToDouble(j -> distances.get(i, j)))
        .filter(Double::isFinite)
        .average();
  }

  private static List<String> labels(List<String> names, int block, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> Pictures.label(names.get(i * block)))
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
