package org.stiefel4j.cli.internal.experiments;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.stiefel4j.LogMethod;
import org.stiefel4j.linalg.Lists;

/** A table of Sutti's paper: its settings, and the mean iteration counts that it prints. */
public record PaperTable(
    int number,
    String caption,
    double tolerance,
    int pairs,
    List<LogMethod> methods,
    List<PaperTable.Size> sizes) {
  /** One row, with the paper's count for each method; NaN where it ran out of memory. */
  public record Size(int n, int p, double halfTurns, double... counts) {}

  private static final double NONE = Double.NaN;
  private static final List<LogMethod> RIVALS =
      List.of(LogMethod.bryner(), LogMethod.zimmermann(), LogMethod.ssaf());

  private static final List<PaperTable> ALL =
      List.of(
          new PaperTable(
              1,
              "St(1000,p): the exact Jacobian against the approximate one",
              1e-5,
              10,
              List.of(LogMethod.newton(), LogMethod.ssaf()),
              List.of(
                  near(1000, 10, 5, 6.8),
                  near(1000, 20, 5, 5),
                  near(1000, 40, 5, 5),
                  near(1000, 80, NONE, 4),
                  near(1000, 160, NONE, 4),
                  near(1000, 320, NONE, 4),
                  near(1000, 640, NONE, 4))),
          new PaperTable(
              2,
              "St(1500,p) for large p",
              1e-5,
              10,
              RIVALS,
              List.of(
                  near(1500, 500, 3, 2, 4), near(1500, 700, 3, 2, 4), near(1500, 1000, 3, 2, 4))),
          new PaperTable(
              3,
              "the three cases of Zimmermann and Hüper",
              1e-10,
              10,
              RIVALS,
              List.of(
                  new Size(2000, 500, 5, 14, 12, 28.2),
                  new Size(120, 30, 1, 10.9, 9.3, 19.6),
                  new Size(12, 3, 0.95, 40.8, 86.3, 167))),
          new PaperTable(
              4,
              "St(n,2) for doubling n",
              1e-3,
              100,
              RIVALS,
              List.of(
                  near(10, 2, 4.08, 3.73, 7.77),
                  near(20, 2, 3.85, 3.87, 7.35),
                  near(40, 2, 3.49, 3.61, 6.96),
                  near(80, 2, 3.30, 3.61, 6.90),
                  near(160, 2, 3.15, 3.42, 6.86),
                  near(320, 2, 3.02, 3.08, 6.86),
                  near(640, 2, 3, 3.02, 6.89),
                  near(1280, 2, 3, 2.72, 6.87),
                  near(2560, 2, 3, 2.47, 6.87),
                  near(5120, 2, 3, 2.34, 6.93),
                  near(10_240, 2, 3, 2.12, 6.97))),
          new PaperTable(
              5,
              "St(500,p) for doubling p",
              1e-3,
              100,
              RIVALS,
              List.of(
                  near(500, 2, 3.01, 2.95, 6.78),
                  near(500, 4, 3, 2.81, 5.28),
                  near(500, 8, 3, 2, 4.08),
                  near(500, 16, 3, 2, 4),
                  near(500, 32, 3, 2, 4),
                  near(500, 64, 3, 2, 3),
                  near(500, 128, 3, 1, 3),
                  near(500, 256, 3, 1, 3))),
          new PaperTable(
              6,
              "St(1000,p) for doubling p",
              1e-5,
              100,
              RIVALS,
              List.of(
                  near(1000, 20, 4, 3, 5.02),
                  near(1000, 40, 3, 3, 5),
                  near(1000, 80, 3, 2, 4),
                  near(1000, 160, 3, 2, 4),
                  near(1000, 320, 3, 2, 4),
                  near(1000, 640, 3, 2, 4))));

  private static Size near(int n, int p, double... counts) {
    return new Size(n, p, 0.5, counts);
  }

  /** Returns the tables that the arguments name, or all for none. */
  public static List<PaperTable> chosen(List<String> names) {
    Set<Integer> numbers = new TreeSet<>();
    for (String name : names) {
      if (!name.matches("(?i)(table)?[1-6]|figure")) {
        throw new IllegalArgumentException(
            "There is no table '" + name + "'. Choose from 1 to 6, or figure.");
      }
      numbers.addAll(
          name.equalsIgnoreCase("figure")
              ? List.of(4, 5)
              : List.of(name.charAt(name.length() - 1) - '0'));
    }
    return Lists.filter(ALL, table -> names.isEmpty() || numbers.contains(table.number));
  }
}
