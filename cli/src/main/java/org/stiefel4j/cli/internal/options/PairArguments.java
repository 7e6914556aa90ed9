package org.stiefel4j.cli.internal.options;

import java.io.IOException;
import java.util.List;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Note;
import org.stiefel4j.Stiefel;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.input.Pairing;
import org.stiefel4j.cli.internal.input.Sources;
import org.stiefel4j.cli.internal.output.Notes;
import org.stiefel4j.linalg.DenseMatrix;
import picocli.CommandLine.Parameters;

/** The arguments of the commands that join two frames. */
public final class PairArguments {
  @Parameters(
      index = "0",
      paramLabel = "X",
      description = "The first frame: FILE, FILE:NAME, or - for standard input.")
  private String first;

  @Parameters(index = "1", paramLabel = "Y", description = "The second frame.")
  private String second;

  public List<Frame> read(Inputs inputs) throws IOException {
    return inputs.pair(first, second);
  }

  /** Reads two matrices, whose columns are taken as they are. */
  public List<DenseMatrix> readColumns(Inputs inputs) throws IOException {
    List<DenseMatrix> both = List.of(inputs.columns(first), inputs.columns(second));
    inputs.noteUnusedOptions();
    return both;
  }

  /** Reads two frames or collections. */
  public Pairing readAll(Inputs inputs) throws IOException {
    return readAll(inputs, false);
  }

  public Pairing readAll(Inputs inputs, boolean anyRanks) throws IOException {
    FrameSet xs = inputs.set(List.of(first));
    FrameSet ys = inputs.set(List.of(second));
    if (!anyRanks) {
      Inputs.requireSameShape(
          xs.frames().get(0), Sources.nameOf(first), ys.frames().get(0), Sources.nameOf(second));
    }
    inputs.requireSameEmptyRows(first, second);
    inputs.noteUnusedOptions();
    return Pairing.of(xs, ys);
  }

  /** Finds the geodesic, and says what the user should know about it. */
  public static Geodesic connect(Console console, Stiefel stiefel, Frame x, Frame y) {
    Notes.print(console, Note.onPairs(stiefel, List.of(x), List.of(y)));
    Geodesic geodesic = stiefel.connect(x, y);
    Notes.print(console, Note.on(geodesic));
    return geodesic;
  }
}
