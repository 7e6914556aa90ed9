package org.stiefel4j.cli.internal.experiments;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.GeodesicException;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;

/** One method's runs on one row of a table. */
final class TrialTotals {
  private final Stiefel stiefel;
  private int solved;
  private int failed;
  private long iterations;
  private final List<Long> nanos = new ArrayList<>();
  private List<Double> history = List.of();

  TrialTotals(Stiefel stiefel, LogMethod method) {
    this.stiefel =
        stiefel
            .withMethod(method)
            .withMetric(
                method.supports(Metric.canonical()) ? Metric.canonical() : Metric.euclidean());
  }

  void run(Frame x, Frame y) {
    try {
      long start = System.nanoTime();
      Geodesic geodesic = stiefel.connect(x, y);
      geodesic.velocity();
      nanos.add(System.nanoTime() - start);
      // The paper counts from one.
      iterations += geodesic.report().iterations() + 1;
      history = solved++ == 0 ? geodesic.report().history() : history;
    } catch (GeodesicException e) {
      failed++;
    }
  }

  String method() {
    return stiefel.method().name();
  }

  int failed() {
    return failed;
  }

  double meanIterations() {
    return (double) iterations / solved;
  }

  /** A median, because one pause of the JVM outweighs a hundred small problems. */
  double medianMilliseconds() {
    return solved == 0
        ? Double.NaN
        : (double) nanos.stream().sorted().toList().get((solved - 1) / 2) / 1e6;
  }

  /** Returns the history of the first pair solved. */
  List<Double> history() {
    return history;
  }
}
