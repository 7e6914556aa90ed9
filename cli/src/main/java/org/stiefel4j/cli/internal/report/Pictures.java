package org.stiefel4j.cli.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.internal.chartpart.IChart;
import org.knowm.xchart.style.AxesChartStyler;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.io.AtomicFiles;

/** What all charts share: their look, their treatment of users' text, and their files. */
public final class Pictures {
  private static final int LONGEST_LABEL = 28;

  static final Font PLAIN = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  private Pictures() {}

  public static void requireWritable(@Nullable Path file) throws IOException {
    if (file != null) {
      formatOf(file);
      AtomicFiles.requireWritable(file);
    }
  }

  public static void write(Path file, IChart chart) throws IOException {
    byte[] bytes = render(chart, formatOf(file));
    AtomicFiles.write(file, out -> out.write(bytes));
  }

  public static void write(Path file, Figure figure) throws IOException {
    if (figure.lines().isEmpty()) {
      throw new IllegalArgumentException(
          "Every value is zero, so a logarithmic plot has nothing to show.");
    }
    write(file, LineCharts.of(figure, true));
  }

  static byte[] render(IChart chart, String format) throws IOException {
    return ChartEncoder.getBytes(chart, format);
  }

  static void style(AxesChartStyler styler) {
    styler
        .setPlotGridLinesColor(new Color(0xe3e7ee))
        .setPlotGridLinesStroke(new BasicStroke(0.6f))
        .setLocale(Locale.ROOT);
    styler
        .setChartBackgroundColor(Color.WHITE)
        .setLegendBorderColor(Color.WHITE)
        .setChartPadding(14);
  }

  /** Writes text that runs upwards from a point. */
  static void upwards(Graphics2D g, String text, int x, int y) {
    AffineTransform upright = g.getTransform();
    g.translate(x, y);
    g.rotate(-Math.PI / 2);
    g.drawString(text, 0, 0);
    g.setTransform(upright);
  }

  /** Shortens a label. XChart would typeset one between dollar signs, and refuses an empty one. */
  static String label(String text) {
    String plain =
        Console.plain(
            text.length() > LONGEST_LABEL
                ? "…" + text.substring(text.length() - LONGEST_LABEL)
                : text);
    return plain.isBlank() ? "(blank)" : plain.endsWith("$") ? plain + " " : plain;
  }

  private static String formatOf(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".png") && !name.endsWith(".svg")) {
      throw new IllegalArgumentException("--plot writes .png or .svg; got " + file + ".");
    }
    return name.substring(name.length() - 3);
  }

  static void centred(Graphics2D g, String text, int x, int y) {
    g.drawString(text, x - g.getFontMetrics().stringWidth(text) / 2, y);
  }
}
