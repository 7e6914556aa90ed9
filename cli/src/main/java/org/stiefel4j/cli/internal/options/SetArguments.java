package org.stiefel4j.cli.internal.options;

import java.io.IOException;
import java.util.List;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.output.Notes;
import picocli.CommandLine.Parameters;

/** The arguments that every command on a collection takes. */
public final class SetArguments {
  @Parameters(
      arity = "1..*",
      paramLabel = "SET",
      description =
          "Several files, a folder, a k×n×p .npy, an n×p×k .mat, a list, or a table with --shape.")
  private List<String> files;

  /** Reads the collection, and notes what looks arbitrary in it. */
  public FrameSet read(Console console, Inputs inputs, boolean hasCompany) throws IOException {
    FrameSet set = readQuietly(inputs, hasCompany);
    Notes.onNeighbours(console, inputs.stiefel(), set.frames());
    return set;
  }

  public FrameSet readQuietly(Inputs inputs, boolean hasCompany) throws IOException {
    return inputs.set(files, hasCompany);
  }
}
