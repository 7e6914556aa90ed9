package org.stiefel4j.cli.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A plot of lines, each a list of (x, y) points; y is on a logarithmic scale. */
public record Figure(
    String title,
    String xTitle,
    String yTitle,
    boolean logarithmicX,
    Map<String, List<double[]>> lines) {
  /** A slow method would squeeze the others against the axis. */
  private static final int MOST_UPDATES = 90;

  public static Figure time(String title, String size) {
    return new Figure(title, size, "milliseconds", true, new LinkedHashMap<>());
  }

  public static Figure convergence(String title) {
    return new Figure(
        title,
        "update (a jump in auto is a restart)",
        "error that the method measures",
        false,
        new LinkedHashMap<>());
  }

  /** Adds a point, unless the scale cannot show it. */
  public void add(String line, double x, double y) {
    if (y > 0 && Double.isFinite(y)) {
      lines.computeIfAbsent(line, name -> new ArrayList<>()).add(new double[] {x, y});
    }
  }

  public void addHistory(String line, List<Double> history) {
    for (int i = 0; i < Math.min(history.size(), MOST_UPDATES); i++) {
      add(line, i + 1, history.get(i));
    }
  }
}
