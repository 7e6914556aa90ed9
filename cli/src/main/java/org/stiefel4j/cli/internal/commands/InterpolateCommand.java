package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Frame;
import org.stiefel4j.Interpolant;
import org.stiefel4j.Statistics;
import org.stiefel4j.Stiefel;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.InputOptions;
import org.stiefel4j.cli.internal.Inputs;
import org.stiefel4j.cli.internal.Json;
import org.stiefel4j.cli.internal.OutputOptions;
import org.stiefel4j.cli.internal.SetArguments;
import org.stiefel4j.cli.internal.SolverOptions;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Interpolate frames over one or more parameters.",
    footer = {
      "",
      "One point gives a matrix; several give a collection.",
      "",
      "Examples:",
      "  stiefel interpolate a.npy b.npy c.npy --times 100,200,400 --at 250",
      "  stiefel interpolate bases.npy --times 0,1,2,3 --at 0.5,1.5 --scheme spline",
      "  stiefel interpolate bases.npy --times 0:0,0:1,1:0,1:1 --at 0.3:0.6"
    })
public final class InterpolateCommand implements Action {
  enum Scheme {
    GEODESIC,
    SPLINE,
    RBF
  }

  @Mixin private SetArguments arguments;

  @Option(
      names = "--times",
      required = true,
      paramLabel = "T",
      description =
          "Each frame's parameter: 0,1,2; or 0:5,1:5,1:7 for several; or a file with a row for each"
              + " frame.")
  private String times;

  @Option(
      names = "--at",
      required = true,
      paramLabel = "T",
      description = "The parameters to interpolate at, in the same form.")
  private String at;

  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      description = "geodesic (default for one parameter), spline, or rbf (default for several).")
  private @Nullable Scheme scheme;

  @Option(names = "--extrapolate", description = "Allow parameters outside the samples' range.")
  private boolean extrapolate;

  @Mixin private OutputOptions output;
  @Mixin private SolverOptions solver;
  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    output.requireWritable();
    Stiefel stiefel = solver.stiefel();
    Inputs inputs = input.open(console, stiefel);
    List<Frame> frames = arguments.read(console, inputs, solver).frames();
    Matrix given = inputs.points("--times", times);
    // MATLAB users keep a list of times as a row.
    Matrix samples = given.rows() == 1 ? given.transposed() : given;
    Matrix wanted = inputs.points("--at", at);
    double[][] points =
        (samples.columns() == 1 && wanted.rows() == 1 && at.indexOf(':') < 0
                ? wanted.transposed()
                : wanted)
            .toRows();
    List<Frame> results =
        console.withProgress(
            "frames",
            progress -> {
              Interpolant bounded = interpolant(solver.statistics(stiefel), samples, frames);
              Interpolant interpolant = extrapolate ? bounded.extrapolating() : bounded;
              return IntStream.range(0, points.length)
                  .mapToObj(
                      i -> {
                        progress.update(i, points.length);
                        return interpolant.at(points[i]);
                      })
                  .toList();
            });
    Map<String, Object> facts = Json.object("at", List.of(points));
    if (results.size() == 1 && !output.isJson()) {
      output.write(console, facts, "frames", results.get(0).matrix());
    } else {
      output.write(console, facts, "frames", results);
    }
    return SUCCESS;
  }

  private Interpolant interpolant(Statistics statistics, Matrix samples, List<Frame> frames) {
    Scheme chosen = scheme != null ? scheme : samples.columns() == 1 ? Scheme.GEODESIC : Scheme.RBF;
    if (chosen != Scheme.RBF && samples.columns() != 1) {
      throw new IllegalArgumentException(
          "--times has "
              + samples.columns()
              + " parameters for each frame, and only --scheme rbf takes more than one.");
    }
    return switch (chosen) {
      case GEODESIC -> statistics.piecewiseGeodesic(samples.toRowMajor(), frames);
      case SPLINE -> statistics.spline(samples.toRowMajor(), frames);
      case RBF -> statistics.radialBasis(samples, frames);
    };
  }
}
