package org.stiefel4j.cli.internal.options;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.Alignment;
import org.stiefel4j.LogMethod;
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
      description = "What is arbitrary: signs, modes (order and signs), or basis.")
  private @Nullable Alignment alignment;

  @Override
  public Stiefel stiefel() {
    Stiefel stiefel =
        alignment == null ? super.stiefel() : super.stiefel().withAlignment(alignment);
    return stiefel
        .withMethod(method == null ? stiefel.method() : LogMethod.named(method))
        .withTolerance(tolerance == null ? stiefel.tolerance() : tolerance)
        .withMaxIterations(maxIterations == null ? stiefel.maxIterations() : maxIterations);
  }

  public boolean choseMethod() {
    return method != null;
  }
}
