package org.stiefel4j.cli.internal;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.Alignment;
import org.stiefel4j.Frame;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Statistics;
import org.stiefel4j.Stiefel;
import picocli.CommandLine.Option;

/** Everything that decides how a logarithm is found. */
public final class SolverOptions extends MetricOptions {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      completionCandidates = Choices.MethodNames.class,
      description = "${COMPLETION-CANDIDATES} (default: auto).")
  private @Nullable String method;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The endpoint error to accept (default: 1e-10).")
  private @Nullable Double tolerance;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "The cap on updates (default: 2000).")
  private @Nullable Integer maxIterations;

  @Option(
      names = "--align",
      paramLabel = "HOW",
      completionCandidates = Choices.AlignmentNames.class,
      description = "First match the columns' signs, or the whole basis: signs, basis.")
  private @Nullable Alignment alignment;

  @Override
  public Stiefel stiefel() {
    Stiefel stiefel = super.stiefel();
    return stiefel
        .withMethod(method == null ? stiefel.method() : LogMethod.named(method))
        .withTolerance(tolerance == null ? stiefel.tolerance() : tolerance)
        .withMaxIterations(maxIterations == null ? stiefel.maxIterations() : maxIterations);
  }

  public boolean choseMethod() {
    return method != null;
  }

  public @Nullable Alignment alignment() {
    return alignment;
  }

  /** Returns y as {@code --align} leaves it. */
  public Frame aligned(Stiefel stiefel, Frame x, Frame y) {
    return alignment == null ? y : stiefel.align(x, y, alignment);
  }

  public Statistics statistics(Stiefel stiefel) {
    return alignment == null ? stiefel.statistics() : stiefel.statistics().withAlignment(alignment);
  }
}
