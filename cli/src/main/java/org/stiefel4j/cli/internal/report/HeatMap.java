package org.stiefel4j.cli.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.stiefel4j.Match;
import org.stiefel4j.linalg.Matrix;

/**
 * The picture of a table. XChart only writes the file: its own heat map labels different rows on
 * the two axes, and gives the colour scale no ticks.
 */
public final class HeatMap extends XYChart {
  /** A larger matrix is shown by the means of blocks. */
  private static final int MOST_CELLS = 150;

  /** Up to so many rows and columns, a table of cosines also shows its numbers. */
  private static final int MOST_WRITTEN = 16;

  private static final int SIDE = 600;
  private static final int TOP = 44;
  private static final int LABEL_SPACING = 15;
  private static final Color SAME_FRAME = new Color(0xdde2ea);

  private final String heading;
  private final MapAxis rows;
  private final MapAxis columns;
  private final boolean hasDiagonal;
  private final int block;
  private final double[][] cells;
  private ColourScale scale;

  /** The column that is framed in each row, if the table is a match. */
  private int[] partners = {};

  /** Takes whether the rows and columns are the same frames, whose diagonal says nothing. */
  public HeatMap(String heading, Matrix table, MapAxis rows, MapAxis columns, boolean oneSet) {
    super(
        margin(rows) + SIDE + ColourScale.WIDTH,
        TOP + SIDE + (columns.isShort() ? 50 : margin(columns)));
    this.rows = rows;
    this.columns = columns;
    hasDiagonal = oneSet && table.rows() > 1;
    block = (Math.max(table.rows(), table.columns()) + MOST_CELLS - 1) / MOST_CELLS;
    this.heading = heading + (block == 1 ? "" : "; means of " + block + "×" + block + " cells");
    cells = new double[(table.rows() + block - 1) / block][(table.columns() + block - 1) / block];
    for (int i = 0; i < cells.length; i++) {
      int top = i * block;
      Arrays.setAll(cells[i], j -> meanOf(table, top, j * block));
    }
    DoubleSummaryStatistics range =
        Arrays.stream(cells)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (range.getCount() == 0) {
      throw new IllegalArgumentException("No pair has a distance, so there is nothing to plot.");
    }
    scale = ColourScale.over(range);
  }

  public static HeatMap of(Match match) {
    Matrix mac = match.mac();
    HeatMap map =
        new HeatMap(
            "Squared cosines (MAC), with each column's partner framed",
            mac,
            numbered("column of X", mac.rows()),
            numbered("column of Y", mac.columns()),
            false);
    map.scale = new ColourScale(0, 1);
    map.partners = map.block == 1 ? match.order() : new int[0];
    return map;
  }

  private static MapAxis numbered(String title, int count) {
    return MapAxis.plain(
        title, IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList());
  }

  private static int margin(MapAxis axis) {
    return 46 + 7 * axis.widest();
  }

  private double meanOf(Matrix table, int top, int left) {
    return IntStream.range(top, Math.min(table.rows(), top + block))
        .boxed()
        .flatMapToDouble(
            i ->
                IntStream.range(left, Math.min(table.columns(), left + block))
                    .filter(j -> !hasDiagonal || j != i)
                    .mapToDouble(j -> table.get(rows.order().get(i), columns.order().get(j))))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    int left = margin(rows);
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width, height);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    // Each cell reaches under the next ones, so that no seam shows when the picture is scaled.
    for (int i = 0; i < cells.length; i++) {
      for (int j = 0; j < cells[i].length; j++) {
        g.setColor(
            Double.isFinite(cells[i][j])
                ? ColourScale.colour(scale.shareOf(cells[i][j]))
                : hasDiagonal && i == j ? SAME_FRAME : Color.WHITE);
        int x = across(j * block);
        int y = down(i * block);
        g.fillRect(
            left + x,
            TOP + y,
            Math.min(SIDE - x, SIDE / cells[i].length + 2),
            Math.min(SIDE - y, SIDE / cells.length + 2));
      }
    }
    scale.paint(g, left + SIDE + 20, TOP, SIDE, "");
    paintPartners(g, left);
    paintRowNames(g, left);
    paintColumnNames(g, left);
    Pictures.centred(
        g,
        columns.title().isEmpty() ? "" : Pictures.label(columns.title()),
        left + SIDE / 2,
        height - 10);
    Pictures.upwards(
        g,
        rows.title().isEmpty() ? "" : Pictures.label(rows.title()),
        20,
        TOP + SIDE / 2 + g.getFontMetrics().stringWidth(rows.title()) / 2);
    g.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 15));
    Pictures.centred(g, heading, left + SIDE / 2, 28);
  }

  private int across(double place) {
    return (int) (place * SIDE / (cells[0].length * block));
  }

  private int down(double place) {
    return (int) (place * SIDE / (cells.length * block));
  }

  private void paintPartners(Graphics2D g, int left) {
    for (int i = 0; i < partners.length; i++) {
      for (int j = 0;
          j < columns.count() && Math.max(rows.count(), columns.count()) <= MOST_WRITTEN;
          j++) {
        g.setColor(cells[i][j] > 0.6 ? Color.BLACK : Color.WHITE);
        Pictures.centred(
            g,
            String.format(Locale.ROOT, "%.2f", cells[i][j]),
            left + across(j + 0.5),
            TOP + down(i + 0.5) + 4);
      }
      if (partners[i] >= 0) {
        g.setColor(Charts.colour(1));
        g.setStroke(new BasicStroke(rows.count() > 40 ? 1 : 3));
        g.drawRect(left + across(partners[i]) + 1, TOP + down(i) + 1, across(1) - 2, down(1) - 2);
      }
    }
  }

  private void paintRowNames(Graphics2D g, int left) {
    int last = -LABEL_SPACING;
    for (MapAxis.Stretch stretch : rows.stretches(every(rows))) {
      g.setColor(Color.WHITE);
      if (rows.isGrouped() && stretch.from() > 0) {
        g.fillRect(left, TOP + down(stretch.from()), SIDE, 1);
      }
      int y = down((stretch.from() + stretch.to()) / 2.0);
      g.setColor(Color.BLACK);
      if (y - last >= LABEL_SPACING - 3) {
        g.fillRect(left - 4, TOP + y, 4, 1);
        g.drawString(
            stretch.name(), left - 8 - g.getFontMetrics().stringWidth(stretch.name()), TOP + y + 4);
        last = y;
      }
    }
  }

  private void paintColumnNames(Graphics2D g, int left) {
    int last = -SIDE;
    for (MapAxis.Stretch stretch : columns.stretches(every(columns))) {
      g.setColor(Color.WHITE);
      if (columns.isGrouped() && stretch.from() > 0) {
        g.fillRect(left + across(stretch.from()), TOP, 1, SIDE);
      }
      int x = across((stretch.from() + stretch.to()) / 2.0);
      int length = g.getFontMetrics().stringWidth(stretch.name());
      g.setColor(Color.BLACK);
      if (x - last >= (columns.isShort() ? length + 4 : LABEL_SPACING - 3)) {
        g.fillRect(left + x, TOP + SIDE, 1, 4);
        if (columns.isShort()) {
          Pictures.centred(g, stretch.name(), left + x, TOP + SIDE + 19);
        } else {
          Pictures.upwards(g, stretch.name(), left + x + 4, TOP + SIDE + 8 + length);
        }
        last = x;
      }
    }
  }

  /** Depends on the axis alone, so that both sides of a square table name the same frames. */
  private static int every(MapAxis axis) {
    return Math.max(
        1,
        ColourScale.roundStep(
                (double) axis.count() * LABEL_SPACING * (axis.isShort() ? 2.5 : 1) / SIDE)
            .intValue());
  }
}
