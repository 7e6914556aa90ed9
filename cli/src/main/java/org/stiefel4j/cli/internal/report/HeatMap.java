package org.stiefel4j.cli.internal.report;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.stiefel4j.linalg.Matrix;

/**
 * The picture of a distance matrix. XChart only writes the file: its own heat map labels different
 * rows on the two axes, and gives the colour scale no ticks.
 */
public final class HeatMap extends XYChart {
  /** A larger matrix is shown by the means of blocks. */
  private static final int MOST_CELLS = 150;

  private static final int SIDE = 600;
  private static final int TOP = 44;
  private static final int LABEL_SPACING = 15;
  private static final int BAR_STEPS = 100;
  private static final Color SAME_FRAME = new Color(0xdde2ea);
  private static final int[] VIRIDIS = {
    0x440154, 0x482878, 0x3e4989, 0x31688e, 0x26828e, 0x1f9e89, 0x35b779, 0x6ece58, 0xb5de2b,
    0xfde725
  };

  private final List<String> rowNames;
  private final List<String> columnNames;
  private final boolean numbered;
  private final boolean hasDiagonal;
  private final int block;
  private final double[][] cells;
  private final double least;
  private final double most;

  /** Takes whether the names are the frames' numbers. */
  public HeatMap(
      Matrix distances, List<String> rowNames, List<String> columnNames, boolean numbered) {
    super(margin(rowNames) + SIDE + 110, TOP + SIDE + margin(columnNames));
    this.rowNames = rowNames;
    this.columnNames = columnNames;
    this.numbered = numbered;
    hasDiagonal =
        distances.rows() == distances.columns()
            && distances.rows() > 1
            && IntStream.range(0, distances.rows()).allMatch(i -> distances.get(i, i) == 0);
    block = (Math.max(distances.rows(), distances.columns()) + MOST_CELLS - 1) / MOST_CELLS;
    cells =
        new double[(distances.rows() + block - 1) / block]
            [(distances.columns() + block - 1) / block];
    for (int i = 0; i < cells.length; i++) {
      int top = i * block;
      Arrays.setAll(cells[i], j -> meanOf(distances, top, j * block));
    }
    DoubleSummaryStatistics range =
        Arrays.stream(cells)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (range.getCount() == 0) {
      throw new IllegalArgumentException("No pair has a distance, so there is nothing to plot.");
    }
    boolean flat = range.getMax() - range.getMin() <= 1e-6 * range.getMax();
    least = flat ? 0 : range.getMin();
    most = range.getMax() == 0 ? 1 : range.getMax();
  }

  private static int margin(List<String> names) {
    return 46 + 7 * names.stream().mapToInt(name -> Pictures.label(name).length()).max().orElse(0);
  }

  /** A frame's distance to itself says nothing, and would take most of the colours. */
  private double meanOf(Matrix distances, int top, int left) {
    return IntStream.range(top, Math.min(distances.rows(), top + block))
        .boxed()
        .flatMapToDouble(
            i ->
                IntStream.range(left, Math.min(distances.columns(), left + block))
                    .filter(j -> !hasDiagonal || j != i)
                    .mapToDouble(j -> distances.get(i, j)))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    int left = margin(rowNames);
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    // Each cell reaches under the next ones, so that no seam shows when the picture is scaled.
    for (int i = 0; i < cells.length; i++) {
      for (int j = 0; j < cells[i].length; j++) {
        g.setColor(
            Double.isFinite(cells[i][j])
                ? colour((cells[i][j] - least) / (most - least))
                : hasDiagonal && i == j ? SAME_FRAME : Color.WHITE);
        int x = j * SIDE / cells[i].length;
        int y = i * SIDE / cells.length;
        g.fillRect(
            left + x,
            TOP + y,
            Math.min(SIDE - x, SIDE / cells[i].length + 2),
            Math.min(SIDE - y, SIDE / cells.length + 2));
      }
    }
    paintScale(g, left + SIDE + 20);
    paintLabels(g, left);
    if (numbered) {
      centred(g, "frame, counted from 1", left + SIDE / 2, height - 10);
    }
    g.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 15));
    centred(
        g,
        "Geodesic distance" + (block == 1 ? "" : ", means of " + block + "×" + block + " blocks"),
        left + SIDE / 2,
        28);
  }

  private static void centred(Graphics2D g, String text, int x, int y) {
    g.drawString(text, x - g.getFontMetrics().stringWidth(text) / 2, y);
  }

  private void paintScale(Graphics2D g, int left) {
    int step = SIDE / BAR_STEPS;
    for (int i = 0; i < BAR_STEPS; i++) {
      g.setColor(colour(1 - (i + 0.5) / BAR_STEPS));
      g.fillRect(left, TOP + i * step, 18, i == BAR_STEPS - 1 ? step : step + 1);
    }
    g.setColor(Color.BLACK);
    g.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    BigDecimal spacing = roundStep((most - least) / 10);
    for (long k = (long) Math.ceil(least / spacing.doubleValue());
        (double) k * spacing.doubleValue() <= most;
        k++) {
      BigDecimal value = spacing.multiply(BigDecimal.valueOf(k));
      int y = TOP + (int) Math.round(SIDE * (most - value.doubleValue()) / (most - least));
      g.fillRect(left + 18, y, 4, 1);
      g.drawString(value.toString(), left + 26, y + 4);
    }
  }

  /** Returns the first of 1, 2 and 5 times a power of ten that is at least so large. */
  private static BigDecimal roundStep(double least) {
    int power = (int) Math.floor(Math.log10(least));
    return IntStream.of(1, 2, 5)
        .mapToObj(digit -> BigDecimal.valueOf(digit, -power))
        .filter(step -> step.doubleValue() >= least)
        .findFirst()
        .orElse(BigDecimal.valueOf(1, -power - 1));
  }

  private void paintLabels(Graphics2D g, int left) {
    AffineTransform upright = g.getTransform();
    for (int i : labelled(rowNames.size())) {
      String text = Pictures.label(rowNames.get(i));
      int y = TOP + (int) ((i + 0.5) * SIDE / (cells.length * block));
      g.fillRect(left - 4, y, 4, 1);
      g.drawString(text, left - 8 - g.getFontMetrics().stringWidth(text), y + 4);
    }
    for (int j : labelled(columnNames.size())) {
      String text = Pictures.label(columnNames.get(j));
      int x = left + (int) ((j + 0.5) * SIDE / (cells[0].length * block));
      g.fillRect(x, TOP + SIDE, 1, 4);
      if (numbered) {
        centred(g, text, x, TOP + SIDE + 19);
      } else {
        g.translate(x + 4, TOP + SIDE + 8 + g.getFontMetrics().stringWidth(text));
        g.rotate(-Math.PI / 2);
        g.drawString(text, 0, 0);
        g.setTransform(upright);
      }
    }
  }

  /** Depends on the count alone, so that both axes of a square matrix name the same frames. */
  private int[] labelled(int count) {
    int every =
        Math.max(
            1, roundStep((double) count * LABEL_SPACING * (numbered ? 3 : 1) / SIDE).intValue());
    return IntStream.range(0, count).filter(i -> (i + 1) % every == 0).toArray();
  }

  private static Color colour(double share) {
    double place = Math.max(0, Math.min(1, share)) * (VIRIDIS.length - 1);
    int below = Math.min((int) place, VIRIDIS.length - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = VIRIDIS[below] >> shift & 255;
      int to = VIRIDIS[below + 1] >> shift & 255;
      rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
    }
    return new Color(rgb);
  }
}
