package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Conventions;
import org.stiefel4j.FittedBasis;
import org.stiefel4j.Note;
import org.stiefel4j.Regression;
import org.stiefel4j.Study;
import org.stiefel4j.Term;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.Covariates;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.options.Bandwidths;
import org.stiefel4j.cli.internal.options.CarryOptions;
import org.stiefel4j.cli.internal.options.RateOptions;
import org.stiefel4j.cli.internal.options.ShuffleOptions;
import org.stiefel4j.cli.internal.output.Notes;
import org.stiefel4j.cli.internal.report.Pictures;
import org.stiefel4j.cli.internal.report.ScorePlots;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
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
          "Fit locally, with Gaussian weights of this standard deviation: auto, a number in the"
              + " units of --times, a duration such as 0.5s or 7d, or one for each covariate.")
  private @Nullable String bandwidth;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the frames' leading scores with the fit's, as .png or .svg.")
  private @Nullable Path plot;

  @Option(
      names = "--test",
      description =
          "Also give a p-value for each covariate, given the others, by the test of anova.")
  private boolean test;

  @Mixin private ShuffleOptions shuffles;
  @Mixin private CarryOptions carry;
  @Mixin private RateOptions rates;

  @Override
  public int run(Console console) throws IOException {
    Inputs inputs = open(console, plot);
    if (!test && shuffles.strata() != null) {
      throw new IllegalArgumentException(
          "--strata says how --test resamples, and does not change the fit.");
    }
    FrameSet set =
        inputs.complete(
            arguments.readQuietly(inputs), "--times", times, "--strata", shuffles.strata());
    inputs.noteUnusedOptions();
    Covariates covariates = inputs.covariates(set, "--times", times);
    List<double[]> points = at == null ? covariates.rows() : covariates.points(inputs, at);
    Function<FittedBasis, Function<double[], DenseMatrix>> results =
        carry.read(inputs, set, output);
    Matrix rows = covariates.matrix();
    double[] widths = bandwidth == null ? null : Bandwidths.of(bandwidth, covariates);
    Notes.print(console, Note.onNeighbors(inputs.stiefel(), set.frames(), rows));
    Regression fit =
        inputs.statistics(
            "updates",
            own ->
                widths == null
                    ? own.regress(rows, set.frames())
                    : own.smooth(rows, set.frames(), widths));
    Description result =
        Description.of(fit, inputs.stiefel())
            .with("at", points)
            .with("units", covariates.rateUnits());
    Map<String, Term> terms = test ? terms(inputs, set, covariates) : Map.of();
    Map<String, Object> facts =
        facts(
            console,
            set,
            test
                ? result
                    .with("pValues", each(terms, Term::pValue))
                    .with("statistics", each(terms, Term::statistic))
                    .with("degreesOfFreedom", each(terms, Term::freedom))
                : result);
    if (rates.areWanted(carry)) {
      rates.write(console, output, facts, fit, points, covariates);
    } else {
      output.writeOneOrMany(
          console, facts, carry.key(), console.mapped(carry.key(), points, results.apply(fit)));
    }
    summarise(console, set.frames().size() + " frames: " + fit);
    terms.forEach(
        (name, term) ->
            summarise(
                console,
                name
                    + ": p = "
                    + Conventions.figure(term.pValue())
                    + ", pseudo-F "
                    + Conventions.figure(term.statistic())
                    + " on "
                    + term.freedom()
                    + " and "
                    + term.residualFreedom()
                    + " degrees of freedom"));
    if (plot != null) {
      Pictures.write(plot, ScorePlots.ofFit(PcaCommand.plottable(inputs, set), fit, covariates));
    }
    return SUCCESS;
  }

  private Map<String, Term> terms(Inputs inputs, FrameSet set, Covariates covariates)
      throws IOException {
    Map<String, Matrix> terms = covariates.byTerm();
    Study study = shuffles.study(inputs, set);
    List<Term> found =
        inputs.statistics(
            "pairs", own -> own.terms(List.copyOf(terms.values()), set.frames(), study));
    Map<String, Term> named = new LinkedHashMap<>();
    terms.keySet().forEach(name -> named.put(name, found.get(named.size())));
    return named;
  }

  private static Map<String, Object> each(Map<String, Term> terms, Function<Term, Object> value) {
    Map<String, Object> values = new LinkedHashMap<>();
    terms.forEach((name, term) -> values.put(name, value.apply(term)));
    return values;
  }
}
