package org.stiefel4j.cli.internal.options;

import java.util.Locale;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;
import picocli.CommandLine.Option;

/** The choice of backend and metric. */
public class MetricOptions extends BackendOption {
  @Option(
      names = "--metric",
      paramLabel = "METRIC",
      completionCandidates = Choices.MetricNames.class,
      description = "canonical (default), euclidean, or a positive number, beta.")
  private String metric = "canonical";

  @Override
  public Stiefel stiefel() {
    return super.stiefel().withMetric(metric());
  }

  private Metric metric() {
    try {
      return switch (metric.toLowerCase(Locale.ROOT)) {
        case "canonical" -> Metric.canonical();
        case "euclidean" -> Metric.euclidean();
        default -> Metric.beta(Double.parseDouble(metric));
      };
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "--metric takes canonical, euclidean or a positive number; got '" + metric + "'.", e);
    }
  }
}
