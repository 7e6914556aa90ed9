package org.stiefel4j.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Alignment;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;
import org.stiefel4j.internal.bridge.Bridge;
import org.stiefel4j.internal.statistics.Space;
import org.stiefel4j.linalg.Backends;

/** A {@link Stiefel} in a form that travels to the executors. */
final class SentSettings implements Serializable {
  private static final long serialVersionUID = 1;

  private final String backend;
  private final Metric metric;
  private final String method;
  private final double tolerance;
  private final int maxIterations;
  private final @Nullable Alignment alignment;
  private transient @Nullable Stiefel stiefel;

  SentSettings(Stiefel stiefel) {
    backend = stiefel.backend().name();
    metric = stiefel.metric();
    method = stiefel.method().name();
    tolerance = stiefel.tolerance();
    maxIterations = stiefel.maxIterations();
    alignment = stiefel.alignment().orElse(null);
    if (Bridge.of(stiefel).space(stiefel).algebra().mass() != null) {
      throw new IllegalArgumentException("A mass matrix cannot be used on Spark.");
    }
    // Here a wrong setting is an error; on an executor a try_ function would turn it into nulls.
    if (!stiefel.method().supports(metric) || !LogMethod.named(method).equals(stiefel.method())) {
      throw new IllegalArgumentException(
          "The method "
              + stiefel.method()
              + " cannot run on Spark under the "
              + metric
              + " metric. Use auto.");
    }
  }

  /** Keeps to one thread, since Spark already runs a task on each core. */
  synchronized Stiefel stiefel() {
    if (stiefel == null) {
      Stiefel plain =
          Stiefel.create(Backends.named(backend))
              .withMetric(metric)
              .withMethod(LogMethod.named(method))
              .withTolerance(tolerance)
              .withMaxIterations(maxIterations)
              .withThreads(1);
      stiefel = alignment == null ? plain : plain.withAlignment(alignment);
    }
    return stiefel;
  }

  Space space() {
    return Bridge.of(stiefel()).space(stiefel());
  }

  private List<Object> values() {
    return List.of(
        backend, metric, method, tolerance, maxIterations, Optional.ofNullable(alignment));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SentSettings that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }
}
