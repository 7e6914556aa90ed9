package org.stiefel4j;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.alignment.Symmetries;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.log.Effort;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Backend;

/**
 * The choices that a {@link Stiefel} holds besides its backend and mass. Spark sends them whole.
 */
record Settings(
    Metric metric,
    LogMethod method,
    @Nullable Alignment alignment,
    double tolerance,
    int maxIterations,
    int threads)
    implements Serializable {
  static Settings defaults() {
    int cores = Runtime.getRuntime().availableProcessors();
    return new Settings(Metric.canonical(), LogMethod.auto(), null, 1e-10, 2000, cores);
  }

  Settings withGeometry(Metric otherMetric, @Nullable Alignment otherAlignment) {
    return new Settings(otherMetric, method, otherAlignment, tolerance, maxIterations, threads);
  }

  Settings withSolver(LogMethod otherMethod, double otherTolerance, int cap, int otherThreads) {
    return new Settings(metric, otherMethod, alignment, otherTolerance, cap, otherThreads);
  }

  Space space(Backend backend, @Nullable Mass mass) {
    return new Space(
        new Algebra(backend, null, mass == null ? null : a -> mass.times(backend, a)),
        metric.beta(),
        method.solver(),
        alignment == null ? Symmetries.NONE : alignment.symmetry(),
        tolerance,
        maxIterations,
        threads,
        Effort.FULL);
  }
}
