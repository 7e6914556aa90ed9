package org.stiefel4j.cli.internal.experiments;

import java.util.List;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.GeodesicException;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;

/** One method's runs on one row of a table. */
final class Tally {
  private final Stiefel stiefel;
  private int solved;
  private int failed;
  private long iterations;
  private long nanos;
  private List<Double> history = List.of();

  Tally(Stiefel stiefel, LogMethod method) {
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
      nanos += System.nanoTime() - start;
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

  double meanMilliseconds() {
    return (double) nanos / 1e6 / solved;
  }

  /** Returns the history of the first pair solved. */
  List<Double> history() {
    return history;
  }
}
