package org.stiefel4j.cli.internal.options;

import java.io.IOException;
import java.util.List;
import org.stiefel4j.Center;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.output.AlignmentHint;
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
    AlignmentHint.noteNeighbours(console, inputs.stiefel(), set.frames());
    return set;
  }

  public FrameSet readQuietly(Inputs inputs, boolean hasCompany) throws IOException {
    return inputs.set(files, hasCompany);
  }

  /** Says what a statistic rests on that is not proved. */
  public static void noteUnproved(Console console, long logarithms) {
    if (logarithms > 0) {
      console.note("note: " + logarithms + " of the logarithms are not proved shortest.");
    }
  }

  public static void noteDoubts(Console console, Center center) {
    if (center.isScattered()) {
      console.note(
          "note: the frames are too scattered for the centre to be unique for certain; this is the"
              + " best of "
              + center.starts()
              + " starts.");
    }
    noteUnproved(console, center.unprovedLogarithms());
  }
}
