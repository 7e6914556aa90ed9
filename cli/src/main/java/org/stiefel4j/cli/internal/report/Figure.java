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
  public static Figure time(String title, String size) {
    return new Figure(title, size, "milliseconds", true, new LinkedHashMap<>());
  }

  public static Figure convergence(String title) {
    return new Figure(
        title, "update", "error that the method measures", false, new LinkedHashMap<>());
  }

  /** Adds a point, unless the scale cannot show it. */
  public void add(String line, double x, double y) {
    if (y > 0 && Double.isFinite(y)) {
      lines.computeIfAbsent(line, name -> new ArrayList<>()).add(new double[] {x, y});
    }
  }

  public void addHistory(String line, List<Double> history) {
    for (int i = 0; i < history.size(); i++) {
      add(line, i + 1, history.get(i));
    }
  }
}
