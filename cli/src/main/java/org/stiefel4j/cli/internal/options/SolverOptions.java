package org.stiefel4j.cli.internal.options;

import org.jspecify.annotations.Nullable;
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
      description =
          "What is arbitrary: signs or phases, modes (their order too), basis, or the bases of"
              + " groups of columns, such as 2,2,1.")
  private @Nullable String alignment;

  @Override
  public Stiefel stiefel() {
    Stiefel stiefel = alignment == null ? super.stiefel() : aligned(super.stiefel(), alignment);
    return stiefel
        .withMethod(method == null ? stiefel.method() : LogMethod.named(method))
        .withTolerance(tolerance == null ? stiefel.tolerance() : tolerance)
        .withMaxIterations(maxIterations == null ? stiefel.maxIterations() : maxIterations);
  }

  public static Stiefel aligned(Stiefel stiefel, String alignment) {
    try {
      return stiefel.withAlignmentNamed(alignment);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "--align takes signs, phases, modes, basis, or the sizes of blocks such as 2,2,1; got '"
              + alignment
              + "'.",
          e);
    }
  }

  public boolean choseMethod() {
    return method != null;
  }

  /** Tells whether nothing was chosen but the metric and the backend. */
  public boolean isPlain() {
    return method == null && tolerance == null && maxIterations == null && alignment == null;
  }
}
