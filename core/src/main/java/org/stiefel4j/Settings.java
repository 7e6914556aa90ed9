package org.stiefel4j;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.alignment.Symmetries;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.BySize;
import org.stiefel4j.internal.dense.Embedding;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.log.Effort;
import org.stiefel4j.internal.samples.Execution;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The choices that a {@link Stiefel} holds besides its backend and mass. Spark sends them whole.
 */
record Settings(
    Metric metric,
    LogMethod method,
    @Nullable Alignment alignment,
    List<Integer> blocks,
    double tolerance,
    int maxIterations,
    int threads)
    implements Serializable {
  static Settings defaults() {
    int cores = Runtime.getRuntime().availableProcessors();
    return new Settings(Metric.canonical(), LogMethod.auto(), null, List.of(), 1e-10, 2000, cores);
  }

  Settings withMetric(Metric other) {
    return new Settings(other, method, alignment, blocks, tolerance, maxIterations, threads);
  }

  Settings withSymmetry(@Nullable Alignment named, List<Integer> sizes) {
    return new Settings(metric, method, named, sizes, tolerance, maxIterations, threads);
  }

  Settings withSolver(LogMethod otherMethod, double otherTolerance, int cap, int otherThreads) {
    return new Settings(metric, otherMethod, alignment, blocks, otherTolerance, cap, otherThreads);
  }

  Space space(Backend backend, @Nullable Mass mass, Field field) {
    UnaryOperator<MatrixBuffer> product = mass == null ? null : a -> mass.times(backend, a);
    Symmetry symmetry =
        !blocks.isEmpty()
            ? Symmetries.ofBlocks(blocks)
            : alignment == null ? Symmetries.NONE : alignment.symmetry();
    UnaryOperator<MatrixBuffer> own =
        product == null || field == Field.REAL ? product : a -> Embedding.mapRows(product, a);
    int blocked = blocks.stream().mapToInt(size -> size).sum();
    Algebra algebra = new Algebra(BySize.around(backend), null, own, field);
    Workers workers = new Workers(algebra.backend(), threads);
    Execution execution =
        new Execution(workers, method.solver(), tolerance, maxIterations, Effort.FULL);
    return new Space(algebra, metric.beta(), symmetry.over(field), blocked, execution);
  }

  /** Returns the words for what is arbitrary, after a comma, or nothing. */
  String upTo() {
    return !blocks.isEmpty()
        ? ", up to blocks " + blocks
        : alignment == null ? "" : ", up to " + alignment.name().toLowerCase(Locale.ROOT);
  }
}
