package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Frame;
import org.stiefel4j.Interpolant;
import org.stiefel4j.Stiefel;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.options.SetArguments;
import org.stiefel4j.cli.internal.options.SolverOptions;
import org.stiefel4j.cli.internal.output.AlignmentHint;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.cli.internal.output.OutputOptions;
import org.stiefel4j.cli.internal.report.Pictures;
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
      "  stiefel interpolate bases.npy --times 0,1,2,3 --at 0.5 --align basis",
      "  stiefel interpolate bases.npy --times t.csv --scheme spline --cross-validate",
      "  stiefel interpolate bases.npy --times 0:0,0:1,1:0,1:1 --at 0.3:0.6"
    })
public final class InterpolateCommand implements Action {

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
      paramLabel = "T",
      description = "The parameters to interpolate at, in the same form.")
  private @Nullable String at;

  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      description =
          "geodesic (default for one parameter), spline, hermite, or rbf (default for several).")
  private Samples.@Nullable Scheme scheme;

  @Option(
      names = "--velocities",
      paramLabel = "SET",
      arity = "1..*",
      description = "Each frame's derivative in the parameter, for hermite.")
  private List<String> velocities = new ArrayList<>();

  @Option(
      names = "--cross-validate",
      description =
          "In place of --at, give each inner sample's distance from its prediction by the others.")
  private boolean crossValidate;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw those distances, as .png or .svg.")
  private @Nullable Path plot;

  @Option(names = "--extrapolate", description = "Allow parameters outside the samples' range.")
  private boolean extrapolate;

  @Mixin private OutputOptions output;
  @Mixin private SolverOptions solver;
  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    if ((at == null) != crossValidate) {
      throw new IllegalArgumentException(
          "Give either --at, for the parameters to interpolate at, or --cross-validate.");
    }
    if (plot != null && !crossValidate) {
      throw new IllegalArgumentException("--plot draws the errors of --cross-validate.");
    }
    output.requireWritable();
    Pictures.requireWritable(plot);
    Inputs inputs = input.open(console, solver.stiefel());
    FrameSet set = arguments.readQuietly(inputs, false);
    Samples samples = samples(inputs, set);
    Samples.Scheme chosen = scheme(samples);
    AlignmentHint.noteNeighbours(console, inputs.stiefel(), samples.inOrder());
    if (at == null) {
      validate(console, inputs.stiefel(), set, samples, chosen);
      return SUCCESS;
    }
    Matrix wanted = inputs.points("--at", at);
    boolean isRow =
        samples.dimension() == 1 && wanted.rows() == 1 && !at.matches("[-+.0-9eE]+(:[-+.0-9eE]+)+");
    double[][] points = (isRow ? wanted.transposed() : wanted).toRows();
    Interpolant bounded = samples.interpolant(inputs.stiefel().statistics(), chosen);
    Interpolant interpolant = extrapolate ? bounded.extrapolating() : bounded;
    List<Frame> results =
        console.withProgress(
            "frames",
            progress ->
                IntStream.range(0, points.length)
                    .mapToObj(
                        i -> {
                          progress.update(i, points.length);
                          return interpolant.at(points[i]);
                        })
                    .toList());
    Map<String, Object> facts =
        set.withSkipped(
            Json.object(
                "at", List.of(points), "unprovedLogarithms", interpolant.unprovedLogarithms()));
    if (results.size() == 1 && !output.isJson()) {
      output.write(console, facts, "frames", results.get(0).matrix());
    } else {
      output.write(console, facts, "frames", results);
    }
    SetArguments.noteUnproved(console, interpolant.unprovedLogarithms());
    return SUCCESS;
  }

  private void validate(
      Console console, Stiefel stiefel, FrameSet set, Samples samples, Samples.Scheme chosen)
      throws IOException {
    CrossValidation result =
        console.withProgress(
            "samples", progress -> CrossValidation.of(stiefel, samples, chosen, progress));
    Map<String, Object> facts =
        Json.object(
            "samples", Arrays.stream(result.inner()).mapToObj(set.places()::get).toList(),
            "at", result.points(),
            "errors", result.errors(),
            "nearest", result.nearest());
    output.write(console, set.withSkipped(facts), "errors", result.table());
    if (plot != null) {
      Pictures.write(plot, result.figure(chosen.name().toLowerCase(Locale.ROOT)));
    }
    if (!output.isJson()) {
      console.note(result.summary());
    }
  }

  private Samples samples(Inputs inputs, FrameSet set) throws IOException {
    Matrix given = inputs.points("--times", times);
    // MATLAB users keep a list of times as a row.
    List<double[]> parameters =
        set.kept(List.of((given.rows() == 1 ? given.transposed() : given).toRows()), "--times");
    requireOneEach(parameters.size(), set, "--times");
    if (velocities.isEmpty()) {
      return new Samples(parameters, set.frames(), List.of());
    }
    List<Matrix> matrices = new ArrayList<>();
    for (String argument : velocities) {
      matrices.addAll(inputs.matrices(argument));
    }
    List<Matrix> kept = set.kept(matrices, "--velocities");
    requireOneEach(kept.size(), set, "--velocities");
    return new Samples(
        parameters, set.frames(), inputs.tangents(set.frames(), kept, "--velocities"));
  }

  private static void requireOneEach(int count, FrameSet set, String option) {
    if (count != set.frames().size()) {
      throw new IllegalArgumentException(
          "There are "
              + set.frames().size()
              + " frames but "
              + count
              + " entries in "
              + option
              + ".");
    }
  }

  private Samples.Scheme scheme(Samples samples) {
    Samples.Scheme usual =
        samples.dimension() > 1
            ? Samples.Scheme.RBF
            : velocities.isEmpty() ? Samples.Scheme.GEODESIC : Samples.Scheme.HERMITE;
    Samples.Scheme chosen = scheme == null ? usual : scheme;
    if (chosen != Samples.Scheme.RBF && samples.dimension() != 1) {
      throw new IllegalArgumentException(
          "--times has "
              + samples.dimension()
              + " parameters for each frame, and only --scheme rbf takes more than one.");
    }
    if ((chosen == Samples.Scheme.HERMITE) == velocities.isEmpty()) {
      throw new IllegalArgumentException(
          "--scheme hermite needs --velocities, and no other scheme takes them.");
    }
    return chosen;
  }
}
