package org.stiefel4j.cli.internal;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that every command on a collection takes. */
public final class SetArguments {
  @Parameters(
      arity = "1..*",
      paramLabel = "SET",
      description = "Several files, a k×n×p .npy, an n×p×k .mat, or a table with --shape.")
  private List<String> files;

  @Option(
      names = "--shape",
      paramLabel = "NxP",
      description = "Read one frame from each row of a table; columns before it are labels.")
  private @Nullable String shape;

  public FrameSet read(Console console, Inputs inputs, SolverOptions solver) throws IOException {
    return read(files, console, inputs, solver);
  }

  /** Reads another set of the same shape. */
  public FrameSet read(List<String> arguments, Console console, Inputs inputs, SolverOptions solver)
      throws IOException {
    FrameSet set = inputs.set(arguments, shape);
    if (solver.alignment() == null) {
      SignHint.note(console, set.frames());
    }
    return set;
  }
}
