package org.stiefel4j.cli.internal;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Report;
import org.stiefel4j.Stiefel;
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

  /** Finds the geodesic, and says what the user should know about it. */
  public Geodesic connect(Console console, SolverOptions solver, InputOptions input)
      throws IOException {
    Stiefel stiefel = solver.stiefel();
    List<Frame> frames = read(input.open(console, stiefel));
    if (solver.alignment() == null) {
      SignHint.note(console, frames);
    }
    Geodesic geodesic =
        stiefel.connect(frames.get(0), solver.aligned(stiefel, frames.get(0), frames.get(1)));
    if (!geodesic.report().provedShortest()) {
      console.note(
          String.format(
              Locale.ROOT,
              "note: this geodesic is not proved shortest; the distance is between %.6g and %.6g.",
              geodesic.report().lowerBound(),
              geodesic.length()));
    }
    return geodesic;
  }

  /** Returns the JSON keys that describe a geodesic. */
  public static Map<String, Object> describe(Geodesic geodesic) {
    Report report = geodesic.report();
    return Json.object(
        "distance",
        geodesic.length(),
        "lowerBound",
        report.lowerBound(),
        "provedShortest",
        report.provedShortest(),
        "residual",
        report.residual(),
        "iterations",
        report.iterations(),
        "method",
        report.method(),
        "backend",
        report.backend());
  }
}
