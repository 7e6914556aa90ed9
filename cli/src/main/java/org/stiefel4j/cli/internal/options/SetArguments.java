package org.stiefel4j.cli.internal.options;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Note;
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
    FrameSet set = readQuietly(inputs);
    if (!hasCompany) {
      inputs.noteUnusedOptions();
    }
    Notes.print(console, Note.onNeighbors(inputs.stiefel(), set.frames()));
    return set;
  }

  /** The collection, and the one that it is compared with, which may be itself. */
  public record TwoSets(FrameSet rows, FrameSet columns) {}

  public TwoSets readAgainst(Console console, Inputs inputs, @Nullable List<String> against)
      throws IOException {
    if (against == null) {
      FrameSet set = read(console, inputs, false);
      return new TwoSets(set, set);
    }
    TwoSets sets = readSpans(inputs, against);
    FrameSet rows = sets.rows;
    FrameSet columns = sets.columns;
    Inputs.requireSameShape(
        rows.frames().get(0), rows.names().get(0), columns.frames().get(0), columns.names().get(0));
    Notes.print(
        console,
        Note.onNeighbors(
            inputs.stiefel(),
            Stream.concat(rows.frames().stream(), columns.frames().stream()).toList()));
    return new TwoSets(rows, columns);
  }

  /** Reads collections of which only the spans matter, so that their ranks may differ. */
  public TwoSets readSpans(Inputs inputs, @Nullable List<String> against) throws IOException {
    FrameSet rows = readQuietly(inputs);
    FrameSet columns = against == null ? rows : inputs.set(against);
    inputs.noteUnusedOptions();
    return new TwoSets(rows, columns);
  }

  public FrameSet readQuietly(Inputs inputs) throws IOException {
    return inputs.set(files);
  }
}
