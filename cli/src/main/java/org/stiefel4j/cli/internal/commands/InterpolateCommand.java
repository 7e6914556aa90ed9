package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.CrossValidation;
import org.stiefel4j.FittedBasis;
import org.stiefel4j.Interpolant;
import org.stiefel4j.Interpolation;
import org.stiefel4j.Note;
import org.stiefel4j.Scheme;
import org.stiefel4j.Statistics;
import org.stiefel4j.Tangent;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.Covariates;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.options.CarryOptions;
import org.stiefel4j.cli.internal.output.Notes;
import org.stiefel4j.cli.internal.report.ValidationReport;
import org.stiefel4j.linalg.DenseMatrix;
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
public final class InterpolateCommand extends SetCommand {

  @Option(names = "--times", required = true, paramLabel = "T", description = Covariates.HELP)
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
          "geodesic (default for one parameter), spline, hermite, rbf (default for several), or"
              + " local for samples that spread widely.")
  private @Nullable Scheme scheme;

  @Option(
      names = "--velocities",
      paramLabel = "SET",
      arity = "1..*",
      description = "Each frame's derivative in the parameter, for hermite.")
  private List<String> velocities = new ArrayList<>();

  @Option(
      names = "--cross-validate",
      description =
          "In place of --at, give each sample's distance from its prediction by the others.")
  private boolean crossValidate;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw those distances, as .png or .svg.")
  private @Nullable Path plot;

  @Option(
      names = "--velocity",
      description =
          "Give the derivatives in place of the frames: at each point, one for each parameter.")
  private boolean velocity;

  @Option(
      names = "--angular-velocity",
      description =
          "Give those of rotations as vectors, in radians for each unit of the parameter: a second"
              + " for time stamps, and a day for dates.")
  private boolean angularVelocity;

  @Option(names = "--extrapolate", description = "Allow parameters outside the samples' range.")
  private boolean extrapolate;

  @Mixin private CarryOptions carry;

  @Override
  public int run(Console console) throws IOException {
    if ((at == null) != crossValidate) {
      throw new IllegalArgumentException(
          "Give either --at, for the parameters to interpolate at, or --cross-validate.");
    }
    if (plot != null && !crossValidate) {
      throw new IllegalArgumentException("--plot draws the errors of --cross-validate.");
    }
    if ((velocity || angularVelocity) && crossValidate) {
      throw new IllegalArgumentException("A velocity needs --at, in place of --cross-validate.");
    }
    if (carry.isGiven() && (velocity || angularVelocity || crossValidate)) {
      throw new IllegalArgumentException(
          "--" + carry.key() + " goes with --at, and not with a velocity or --cross-validate.");
    }
    Inputs inputs = open(console, plot);
    FrameSet set = arguments.readQuietly(inputs);
    Covariates parameters = inputs.covariates(set, "--times", times, !crossValidate);
    Function<Statistics, Interpolation> samples = samples(inputs, set, parameters);
    inputs.noteUnusedOptions();
    Scheme used = checked(samples.apply(inputs.stiefel().statistics()));
    Notes.print(console, Note.onNeighbors(inputs.stiefel(), set.frames(), parameters.matrix()));
    if (at == null) {
      CrossValidation result =
          inputs.statistics("samples", own -> samples.apply(own).crossValidate());
      ValidationReport report = new ValidationReport(result, parameters);
      Description facts =
          Description.of(result)
              .with("samples", set.placesOf(result.samples()))
              .with("at", report.points());
      output.write(console, facts(console, set, facts), "errors", report.table());
      if (plot != null) {
        report.draw(plot, used.name().toLowerCase(Locale.ROOT));
      }
      summarise(console, result.toString());
      return SUCCESS;
    }
    List<double[]> points = parameters.points(inputs, at);
    Function<FittedBasis, Function<double[], DenseMatrix>> results =
        carry.read(inputs, set, output);
    Interpolant bounded = inputs.statistics("fitting", own -> samples.apply(own).fit());
    Interpolant curve = extrapolate ? bounded.extrapolating() : bounded;
    Notes.print(console, Note.on(curve, points));
    Map<String, Object> facts =
        facts(
            console,
            set,
            Description.of(curve)
                .with("at", parameters.since1970(points))
                .with("units", parameters.velocityUnits()));
    if (velocity || angularVelocity) {
      writeRates(console, facts, curve, points, parameters.velocityScales());
      parameters.velocityUnits().stream()
          .filter(unit -> !unit.isEmpty())
          .distinct()
          .forEach(unit -> summarise(console, "velocities are per " + unit));
    } else {
      output.writeOneOrMany(
          console, facts, carry.key(), console.mapped(carry.key(), points, results.apply(curve)));
    }
    return SUCCESS;
  }

  private void writeRates(
      Console console,
      Map<String, Object> facts,
      Interpolant interpolant,
      List<double[]> points,
      double[] scales)
      throws IOException {
    List<Tangent> rates =
        console.mapped("frames", points, interpolant::derivativesAt).stream()
            .flatMap(
                own ->
                    IntStream.range(0, own.size()).mapToObj(j -> own.get(j).times(1 / scales[j])))
            .toList();
    if (angularVelocity) {
      output.write(
          console,
          facts,
          "angularVelocities",
          Matrix.ofRows(rates.stream().map(Tangent::angularVelocity).toArray(double[][]::new)));
    } else {
      output.writeOneOrMany(
          console, facts, "velocities", rates.stream().map(Tangent::dense).toList());
    }
  }

  private Function<Statistics, Interpolation> samples(
      Inputs inputs, FrameSet set, Covariates parameters) throws IOException {
    double scale = Arrays.stream(parameters.velocityScales()).max().orElseThrow();
    List<Tangent> derivatives =
        velocities.isEmpty()
            ? List.of()
            : derivatives(inputs, set).stream().map(v -> v.times(scale)).toList();
    return statistics -> {
      Interpolation plain = statistics.interpolation(parameters.matrix(), set.frames());
      Interpolation given = derivatives.isEmpty() ? plain : plain.withVelocities(derivatives);
      return scheme == null ? given : given.withScheme(scheme);
    };
  }

  private List<Tangent> derivatives(Inputs inputs, FrameSet set) throws IOException {
    List<DenseMatrix> matrices = new ArrayList<>();
    for (String argument : velocities) {
      matrices.addAll(inputs.matrices(argument));
    }
    return inputs.tangents(set.frames(), set.oneEach(matrices, "--velocities"), "--velocities");
  }

  private static Scheme checked(Interpolation samples) {
    try {
      return samples.scheme();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          e.getMessage() + " Check --scheme against --times and --velocities.", e);
    }
  }
}
