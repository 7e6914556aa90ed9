package org.stiefel4j.cli.internal.options;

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
    return super.stiefel().withMetric(Metric.named(metric));
  }
}
