package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Conventions;
import org.stiefel4j.CrossValidation;
import org.stiefel4j.FittedBasis;
import org.stiefel4j.Interpolant;
import org.stiefel4j.Interpolation;
import org.stiefel4j.Note;
import org.stiefel4j.Scheme;
import org.stiefel4j.Statistics;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.Covariates;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.options.CarryOptions;
import org.stiefel4j.cli.internal.options.RateOptions;
import org.stiefel4j.cli.internal.options.SchemeOptions;
import org.stiefel4j.cli.internal.output.Notes;
import org.stiefel4j.cli.internal.report.ErrorMap;
import org.stiefel4j.cli.internal.report.Pictures;
import org.stiefel4j.cli.internal.report.ValidationReport;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.Table;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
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
      "  stiefel interpolate bases.npy --times 0:0,0:1,1:0,1:1 --at 0.3:0.6",
      "  stiefel interpolate bases.npy --times t.csv --suggest 3 --plot error.png"
    })
public final class InterpolateCommand extends SetCommand {

  @Option(names = "--times", required = true, paramLabel = "T", description = Covariates.HELP)
  private String times;

  @Option(
      names = "--at",
      paramLabel = "T",
      description = "The parameters to interpolate at, in the same form.")
  private @Nullable String at;

  @Mixin private SchemeOptions scheme;

  @Option(
      names = "--suggest",
      paramLabel = "N",
      description = "Give the N points at which new samples would cut the error of kriging most.")
  private @Nullable Integer suggest;

  @Option(
      names = "--cross-validate",
      description =
          "In place of --at, give each sample's distance from its prediction by the others.")
  private boolean crossValidate;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw those distances, or the estimated error of kriging, as .png or .svg.")
  private @Nullable Path plot;

  @Mixin private RateOptions rates;

  @Option(names = "--extrapolate", description = "Allow parameters outside the samples' range.")
  private boolean extrapolate;

  @Mixin private CarryOptions carry;

  @Override
  public int run(Console console) throws IOException {
    if ((at == null && suggest == null) != crossValidate) {
      throw new IllegalArgumentException(
          "Give either --at, for the parameters to interpolate at, or --suggest, or else"
              + " --cross-validate.");
    }
    if ((rates.areWanted(carry) || carry.isGiven()) && at == null) {
      throw new IllegalArgumentException(
          "A velocity, --operators and --coefficients each need --at.");
    }
    Inputs inputs = open(console, plot);
    FrameSet set = arguments.readQuietly(inputs);
    Covariates parameters = inputs.covariates(set, "--times", times, !crossValidate);
    Function<Statistics, Interpolation> samples =
        scheme.read(inputs, set, parameters, suggest == null ? null : Scheme.KRIGING);
    inputs.noteUnusedOptions();
    Scheme used = checked(samples.apply(inputs.stiefel().statistics()));
    if (plot != null && !crossValidate && used != Scheme.KRIGING) {
      throw new IllegalArgumentException(
          "--plot draws the errors of --cross-validate, or those that --scheme kriging estimates.");
    }
    Notes.print(console, Note.onNeighbors(inputs.stiefel(), set.frames(), parameters.matrix()));
    if (crossValidate) {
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
    predict(console, inputs, set, parameters, samples);
    return SUCCESS;
  }

  private void predict(
      Console console,
      Inputs inputs,
      FrameSet set,
      Covariates parameters,
      Function<Statistics, Interpolation> samples)
      throws IOException {
    if (suggest != null && parameters.terms().stream().anyMatch(term -> !term.levels().isEmpty())) {
      throw new IllegalArgumentException(
          "--suggest takes no category among --times, since no point lies between two of its"
              + " levels.");
    }
    List<double[]> points = at == null ? List.of() : parameters.points(inputs, at);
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
    List<double[]> suggestions =
        suggest == null ? List.of() : List.of(curve.suggest(suggest).toRows());
    if (curve.lengthScales().length > 0) {
      estimate(console, facts, curve, at == null ? suggestions : points);
    }
    if (plot != null) {
      Pictures.write(plot, ErrorMap.of(curve, parameters, suggestions));
    }
    if (at == null) {
      output.write(
          console,
          facts,
          "suggestions",
          Table.of(
              Matrix.ofRows(parameters.since1970(suggestions).toArray(double[][]::new)),
              Lists.tabulate(parameters.count(), parameters::name),
              Labels.none()));
      return;
    }
    if (suggest != null) {
      facts.put("suggestions", parameters.since1970(suggestions));
      parameters
          .since1970(suggestions)
          .forEach(point -> summarise(console, "sample next at " + Arrays.toString(point)));
    }
    if (rates.areWanted(carry)) {
      rates.write(console, output, facts, curve, points, parameters);
    } else {
      output.writeOneOrMany(
          console, facts, carry.key(), console.mapped(carry.key(), points, results.apply(curve)));
    }
  }

  private void estimate(
      Console console, Map<String, Object> facts, Interpolant curve, List<double[]> points) {
    double[] errors = points.stream().mapToDouble(curve::error).toArray();
    facts.put("errorEstimates", errors);
    summarise(
        console,
        "estimated error "
            + (errors.length > 1 ? "at most " : "")
            + Conventions.figure(Arrays.stream(errors).max().orElse(0)));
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
