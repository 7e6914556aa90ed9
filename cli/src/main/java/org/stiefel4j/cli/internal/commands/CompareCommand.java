package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.Accuracy;
import org.stiefel4j.Frame;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Stiefel;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.experiments.AccuracyReport;
import org.stiefel4j.cli.internal.experiments.Comparison;
import org.stiefel4j.cli.internal.experiments.Trial;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.options.SolverOptions;
import org.stiefel4j.cli.internal.report.ReportOptions;
import org.stiefel4j.linalg.Lists;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Time and check every backend with every method.",
    footer = {
      "",
      "--backend and --method narrow the comparison.",
      "",
      "Examples:",
      "  stiefel compare --report compare.html",
      "  stiefel compare --accuracy --report accuracy.html",
      "  stiefel compare x.npy y.npy --metric euclidean --json"
    })
public final class CompareCommand implements Action {
  /** This reads and plants the pairs, so that a faulty backend cannot spoil the others' rows. */
  private static final String REFEREE = "ejml";

  @Parameters(
      arity = "0..2",
      paramLabel = "X Y",
      hideParamSyntax = true,
      description = "Two frames (default: a seeded set with known answers).")
  private List<String> files = new ArrayList<>();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Give up on a cell after this long (default: 10).")
  private double timeLimit = 10;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the built-in set (default: 0).")
  private long seed;

  @Option(
      names = "--accuracy",
      description = "Measure each backend's error as problems get harder, in place of the timings.")
  private boolean accuracy;

  @Mixin private ReportOptions report;
  @Mixin private SolverOptions solver;
  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    if (files.size() == 1) {
      throw new IllegalArgumentException("compare takes two frames, or none for the built-in set.");
    }
    if (!(timeLimit > 0 && Double.isFinite(timeLimit))) {
      throw new IllegalArgumentException(
          "--time-limit must be positive and finite; got " + timeLimit + ".");
    }
    report.requireWritable();
    Inputs inputs = input.open(console, solver.stiefel().withBackend(REFEREE));
    Stiefel stiefel = inputs.stiefel();
    if (accuracy) {
      return sweep(console, stiefel);
    }
    List<Trial> trials =
        files.isEmpty() ? Trial.builtIn(stiefel, seed) : List.of(usersPair(inputs));
    boolean real =
        trials.stream().noneMatch(trial -> trial.x().isComplex() || trial.y().isComplex());
    List<LogMethod> methods =
        solver.choseMethod()
            ? List.of(stiefel.method())
            : Lists.filter(
                LogMethod.all(),
                method ->
                    method.supports(stiefel.metric()) && (real || method.equals(LogMethod.auto())));
    report.write(
        console,
        console.withProgress(
            "compare",
            new Comparison(
                    stiefel,
                    solver.backends(),
                    methods,
                    trials,
                    Duration.ofNanos((long) (timeLimit * 1e9)))
                ::run));
    return SUCCESS;
  }

  private int sweep(Console console, Stiefel stiefel) throws IOException {
    if (!files.isEmpty() || !solver.isPlain() || input.hasMass()) {
      throw new IllegalArgumentException(
          "--accuracy poses its own problems, so it takes no frames, --align, --mass, --method,"
              + " --tolerance or --max-iterations.");
    }
    List<Accuracy.Measurement> found =
        console.withProgress(
            "compare", progress -> Accuracy.sweep(stiefel.metric(), solver.backends(), progress));
    report.write(console, AccuracyReport.of(stiefel.metric(), found));
    return SUCCESS;
  }

  private Trial usersPair(Inputs inputs) throws IOException {
    List<Frame> frames = inputs.pair(files.get(0), files.get(1));
    return new Trial(String.join(" to ", files), frames.get(0), frames.get(1), null, false);
  }
}
