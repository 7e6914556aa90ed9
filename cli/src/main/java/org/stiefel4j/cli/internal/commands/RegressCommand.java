package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Note;
import org.stiefel4j.Regression;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.Covariates;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.output.Notes;
import org.stiefel4j.cli.internal.output.Result;
import org.stiefel4j.cli.internal.report.Pictures;
import org.stiefel4j.cli.internal.report.ScorePlots;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Fit a geodesic, or a smooth curve, to noisy frames.",
    footer = {
      "",
      "Gives the predictions at --at, or else at the samples.",
      "",
      "Examples:",
      "  stiefel regress bases.npy --times t.csv --align signs --plot fit.png",
      "  stiefel regress poses.csv --shape 3x3 --times age,load --at 40:2",
      "  stiefel regress poses.csv --shape 3x3 --times time --bandwidth 0.5"
    })
public final class RegressCommand extends SetCommand {

  @Option(names = "--times", required = true, paramLabel = "T", description = Covariates.HELP)
  private String times;

  @Option(
      names = "--at",
      paramLabel = "T",
      description = "The parameters to predict at, as numbers or a file.")
  private @Nullable String at;

  @Option(
      names = "--bandwidth",
      paramLabel = "H",
      description =
          "Fit locally, with Gaussian weights of this standard deviation in the units of --times.")
  private @Nullable Double bandwidth;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the frames' leading scores with the fit's, as .png or .svg.")
  private @Nullable Path plot;

  @Override
  public int run(Console console) throws IOException {
    Inputs inputs = open(console, plot);
    FrameSet set = arguments.readQuietly(inputs, false);
    inputs.noteUnusedOptions();
    Covariates covariates = inputs.covariates(set, times);
    List<double[]> points = at == null ? covariates.rows() : covariates.points(inputs, at);
    Matrix rows = covariates.matrix();
    Notes.print(console, Note.onNeighbors(inputs.stiefel(), set.frames(), rows));
    Regression fit =
        inputs.statistics(
            "updates",
            own ->
                bandwidth == null
                    ? own.regress(rows, set.frames())
                    : own.regress(rows, set.frames(), bandwidth));
    output.writeOneOrMany(
        console,
        facts(console, set, Description.of(fit, inputs.stiefel()).with("at", points)),
        "frames",
        console.mapped("frames", points, point -> Result.of(fit.at(point))));
    summarise(console, set.frames().size() + " frames: " + fit);
    if (plot != null) {
      Pictures.write(plot, ScorePlots.ofFit(PcaCommand.plottable(inputs, set), fit, covariates));
    }
    return SUCCESS;
  }
}
