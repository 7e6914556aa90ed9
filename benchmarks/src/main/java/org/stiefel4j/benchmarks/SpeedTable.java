package org.stiefel4j.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Geodesic;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The headline table: each row of the baseline, and straight after it our time on the same pair.
 */
@Command(
    name = "table",
    description = "Single logarithms against the NumPy baseline (the default).")
final class SpeedTable implements Callable<Integer> {
  @Option(names = "--method", paramLabel = "NAME", defaultValue = "auto")
  private String method;

  @Option(names = "--backend", paramLabel = "NAME", defaultValue = "netlib")
  private String backend;

  @Option(
      names = "--beta",
      paramLabel = "B",
      description = "Our metric; the baseline keeps the row's.")
  private @Nullable Double beta;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      defaultValue = "1",
      description = "Time both sides in turn so often, and keep the best of each.")
  private int rounds;

  @Parameters(paramLabel = "ROW", description = "Rows or groups of them (default: all).")
  private List<String> names = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    Stiefel stiefel = Stiefel.create().withBackend(backend).withMethod(LogMethod.named(method));
    System.out.printf(
        "%s%n%-14s %7s %5s %14s %7s %7s %10s %12s %7s %9s%n",
        stiefel,
        "row",
        "n",
        "p",
        "length",
        "proved",
        "updates",
        "ms",
        "baseline ms",
        "ratio",
        "products");
    for (String name : names.isEmpty() ? Baseline.GROUPS.keySet() : names) {
      List<String> rows = Baseline.GROUPS.getOrDefault(name, List.of(name));
      double logarithms = 0;
      for (String row : rows) {
        logarithms += Math.log(print(stiefel, row));
      }
      if (rows.size() > 1) {
        System.out.printf(
            Locale.ROOT, "%s: geometric mean %.1f%n", name, Math.exp(logarithms / rows.size()));
      }
    }
    return 0;
  }

  /** Returns how many times faster than the baseline the row is. */
  private double print(Stiefel stiefel, String name) throws IOException {
    Baseline.TimedPair row = Baseline.run(name);
    Problem problem = row.problem();
    // The flipped rows hold our Euclidean time against the baseline's canonical one.
    double own = name.startsWith("flipped") ? 1 : row.facts().path("beta").asDouble();
    Stiefel measured = stiefel.withMetric(Metric.beta(beta != null ? beta : own));
    double seconds = problem.seconds(measured);
    String key = stiefel.method().equals(LogMethod.ssaf()) ? "ssaf" : "seconds";
    double theirs = row.facts().path(key).asDouble(Double.NaN);
    // A quick row can fall wholly within a slow spell of the machine, on either side.
    for (int round = 1; round < rounds && theirs < 1; round++) {
      theirs = Math.min(theirs, Baseline.run(name).facts().path(key).asDouble(Double.NaN));
      seconds = Math.min(seconds, problem.seconds(measured));
    }
    Geodesic geodesic = measured.connect(problem.x(), problem.y());
    System.out.printf(
        Locale.ROOT,
        "%-14s %7d %5d %14.10f %7s %7d %10.4f %12.2f %7.1f %9.1f%n",
        name,
        problem.x().rows(),
        problem.x().columns(),
        geodesic.length(),
        geodesic.report().provedShortest(),
        geodesic.report().iterations(),
        1e3 * seconds,
        1e3 * theirs,
        theirs / seconds,
        seconds / problem.productSeconds(measured.backend()));
    return theirs / seconds;
  }
}
