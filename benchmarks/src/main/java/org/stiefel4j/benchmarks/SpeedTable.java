package org.stiefel4j.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Geodesic;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;

/**
 * The headline table: each row of the baseline, and straight after it our time on the same pair.
 */
final class SpeedTable {
  private final Stiefel stiefel;

  /** A metric to use in place of each row's own; the baseline keeps the row's. */
  private final @Nullable Metric metric;

  private SpeedTable(Map<String, String> options) {
    stiefel =
        Stiefel.create()
            .withBackend(options.getOrDefault("--backend", "netlib"))
            .withMethod(LogMethod.named(options.getOrDefault("--method", "auto")));
    String beta = options.get("--beta");
    metric = beta == null ? null : Metric.beta(Double.parseDouble(beta));
  }

  static void run(List<String> arguments) throws IOException {
    Map<String, String> options = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (Iterator<String> each = arguments.iterator(); each.hasNext(); ) {
      String argument = each.next();
      if (List.of("--method", "--backend", "--beta").contains(argument) && each.hasNext()) {
        options.put(argument, each.next());
      } else {
        names.add(argument);
      }
    }
    SpeedTable table = new SpeedTable(options);
    System.out.printf(
        "%s%n%-14s %7s %5s %14s %7s %7s %10s %12s %7s%n",
        table.stiefel,
        "row",
        "n",
        "p",
        "length",
        "proved",
        "updates",
        "ms",
        "baseline ms",
        "ratio");
    for (String name : names.isEmpty() ? Baseline.GROUPS.keySet() : names) {
      List<String> rows = Baseline.GROUPS.getOrDefault(name, List.of(name));
      double logarithms = 0;
      for (String row : rows) {
        logarithms += Math.log(table.print(row));
      }
      if (rows.size() > 1) {
        System.out.printf(
            Locale.ROOT, "%s: geometric mean %.1f%n", name, Math.exp(logarithms / rows.size()));
      }
    }
  }

  /** Returns how many times faster than the baseline the row is. */
  private double print(String name) throws IOException {
    Baseline.TimedPair row = Baseline.run(name);
    Problem problem = row.problem();
    Stiefel measured =
        stiefel.withMetric(
            metric != null ? metric : Metric.beta(row.facts().path("beta").asDouble()));
    double seconds = problem.seconds(measured);
    String key = stiefel.method().equals(LogMethod.ssaf()) ? "ssaf" : "seconds";
    double theirs = row.facts().path(key).asDouble(Double.NaN);
    Geodesic geodesic = measured.connect(problem.x(), problem.y());
    System.out.printf(
        Locale.ROOT,
        "%-14s %7d %5d %14.10f %7s %7d %10.4f %12.2f %7.1f%n",
        name,
        problem.x().rows(),
        problem.x().columns(),
        geodesic.length(),
        geodesic.report().provedShortest(),
        geodesic.report().iterations(),
        1e3 * seconds,
        1e3 * theirs,
        theirs / seconds);
    return theirs / seconds;
  }
}
