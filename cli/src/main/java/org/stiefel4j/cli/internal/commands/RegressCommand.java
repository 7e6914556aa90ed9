package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Note;
import org.stiefel4j.Regression;
import org.stiefel4j.Statistics;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.Covariates;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.options.SetArguments;
import org.stiefel4j.cli.internal.options.SolverOptions;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.cli.internal.output.Notes;
import org.stiefel4j.cli.internal.output.OutputOptions;
import org.stiefel4j.cli.internal.output.Result;
import org.stiefel4j.cli.internal.report.Pictures;
import org.stiefel4j.cli.internal.report.ScorePlots;
import org.stiefel4j.io.Labels;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
public final class RegressCommand implements Action {
  @Mixin private SetArguments arguments;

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

  @Mixin private OutputOptions output;
  @Mixin private SolverOptions solver;
  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    output.requireWritable();
    Pictures.requireWritable(plot);
    Inputs inputs = input.open(console, solver.stiefel());
    FrameSet set = arguments.readQuietly(inputs, false);
    inputs.noteUnusedOptions();
    Covariates covariates = inputs.covariates(set, times);
    List<double[]> points = at == null ? covariates.rows() : covariates.points(inputs, at);
    Notes.print(console, Note.onNeighbors(inputs.stiefel(), covariates.sorted(set.frames())));
    Regression fit =
        console.withProgress(
            "updates",
            progress -> {
              Statistics statistics = inputs.stiefel().statistics().withProgress(progress);
              return bandwidth == null
                  ? statistics.regress(covariates.matrix(), set.frames())
                  : statistics.regress(covariates.matrix(), set.frames(), bandwidth);
            });
    Map<String, Object> facts =
        Json.object(
            "sumOfSquares",
            fit.sumOfSquares(),
            "rSquared",
            fit.rSquared(),
            "residuals",
            fit.residuals(),
            "at",
            points,
            "unprovedLogarithms",
            fit.unprovedLogarithms());
    if (bandwidth == null) {
      facts.putAll(
          Json.object(
              "origin",
              fit.origin(),
              "base",
              fit.directions().get(0).base(),
              "directions",
              Result.setOf(fit.directions().stream().map(Result::of).toList(), Labels.none()),
              "rates",
              fit.directions().stream().map(inputs.stiefel()::norm).toList()));
    }
    output.writeOneOrMany(
        console,
        set.withSkipped(facts),
        "frames",
        console.mapped("frames", points, point -> Result.of(fit.at(point))));
    if (!output.isJson()) {
      console.note(set.frames().size() + " frames: " + fit);
    }
    Notes.print(console, Note.onUnprovedLogarithms(fit.unprovedLogarithms()));
    if (plot != null) {
      Pictures.write(
          plot,
          ScorePlots.ofFit(
              PcaCommand.plottable(inputs.stiefel().statistics(), set.frames()), fit, covariates));
    }
    return SUCCESS;
  }
}
