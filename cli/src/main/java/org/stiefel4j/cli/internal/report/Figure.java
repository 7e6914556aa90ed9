package org.stiefel4j.cli.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A plot of lines, each a list of (x, y) points; y is on a logarithmic scale.
 *
 * @param categories what the whole numbers along x stand for, if anything
 */
public record Figure(
    String title,
    String xTitle,
    String yTitle,
    Scale scale,
    List<String> categories,
    Map<String, List<double[]>> lines) {
  /** The name of a line that is a yardstick for the others, and is dashed. */
  public static final String CONDITIONING = "conditioning";

  enum Scale {
    LINEAR,
    POINTS,
    COUNT,
    DOUBLING,
    DECADES,
    CATEGORIES
  }

  private Figure(String title, String xTitle, String yTitle, Scale scale) {
    this(title, xTitle, yTitle, scale, List.of(), new LinkedHashMap<>());
  }

  public static Figure plain(String title, String xTitle, String yTitle) {
    return new Figure(title, xTitle, yTitle, Scale.LINEAR);
  }

  /** Returns a figure whose points are not joined, since their order means nothing. */
  public static Figure ofPoints(String title, String xTitle, String yTitle) {
    return new Figure(title, xTitle, yTitle, Scale.POINTS);
  }

  public static Figure categories(String title, String yTitle, List<String> categories) {
    return new Figure(title, "", yTitle, Scale.CATEGORIES, categories, new LinkedHashMap<>());
  }

  public static Figure time(String title, String size) {
    return new Figure(title, size, "milliseconds", Scale.DOUBLING);
  }

  public static Figure errors(String title, String xTitle, boolean doubling) {
    return new Figure(title, xTitle, "relative error", doubling ? Scale.DOUBLING : Scale.DECADES);
  }

  public static Figure convergence(String title) {
    return new Figure(
        title,
        "update (a jump in auto is a restart)",
        "error that the method measures",
        Scale.COUNT);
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
