package org.stiefel4j;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.statistics.Space;
import org.stiefel4j.linalg.Backend;

/** The choices that a {@link Stiefel} holds. */
record Settings(
    Backend backend,
    Metric metric,
    LogMethod method,
    @Nullable Alignment alignment,
    @Nullable Mass mass,
    double tolerance,
    int maxIterations,
    int threads) {

  Settings withBackend(Backend other) {
    return new Settings(
        requireNonNull(other, "backend"),
        metric,
        method,
        alignment,
        mass,
        tolerance,
        maxIterations,
        threads);
  }

  Settings withGeometry(
      Metric otherMetric, @Nullable Alignment otherAlignment, @Nullable Mass otherMass) {
    return new Settings(
        backend, otherMetric, method, otherAlignment, otherMass, tolerance, maxIterations, threads);
  }

  Settings withSolver(LogMethod otherMethod, double otherTolerance, int cap, int otherThreads) {
    return new Settings(
        backend, metric, otherMethod, alignment, mass, otherTolerance, cap, otherThreads);
  }

  Space space() {
    Mass weights = mass;
    return new Space(
        new Algebra(backend, null, weights == null ? null : a -> weights.times(backend, a)),
        metric.beta(),
        method.solver(),
        alignment == null ? Symmetry.NONE : alignment.symmetry(),
        tolerance,
        maxIterations,
        threads);
  }
}
