package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.Map;
import org.stiefel4j.Batch;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.input.Pairing;
import org.stiefel4j.cli.internal.options.BackendOption;
import org.stiefel4j.cli.internal.options.Choices;
import org.stiefel4j.cli.internal.options.PairArguments;
import org.stiefel4j.cli.internal.options.SolverOptions;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.cli.internal.output.OutputOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Bring the signs, the modes or the basis of Y nearest to X.",
    footer = {
      "",
      "With --json, the key change holds the matrix G for which the result is Y G.",
      "",
      "Examples:",
      "  stiefel align x.csv y.csv -o aligned.csv",
      "  stiefel align x.csv y.csv --align basis"
    })
public final class AlignCommand implements Action {
  @Mixin private PairArguments pair;

  @Option(
      names = "--align",
      paramLabel = "HOW",
      completionCandidates = Choices.AlignmentNames.class,
      description = "signs (default) or phases, modes, basis, or blocks such as 2,2,1.")
  private String alignment = "signs";

  @Mixin private OutputOptions output;
  @Mixin private BackendOption backend;
  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    output.requireWritable();
    Inputs inputs =
        input.open(console, SolverOptions.aligned(backend.stiefel(), alignment)).followedBy(output);
    Stiefel stiefel = inputs.stiefel();
    Pairing pairs = pair.readAll(inputs);
    if (pairs.count() == 1) {
      output.write(
          console,
          output.isJson()
              ? Json.object("change", stiefel.change(pairs.xs().get(0), pairs.ys().get(0)))
              : Json.object(),
          "frame",
          stiefel.align(pairs.xs().get(0), pairs.ys().get(0)).dense());
      return SUCCESS;
    }
    Batch<Frame> batch = inputs.batch(own -> own.align(pairs.xs(), pairs.ys()));
    Map<String, Object> facts = pairs.describe(batch);
    if (output.isJson()) {
      Batch<Frame> changes = inputs.batch(own -> own.change(pairs.xs(), pairs.ys()));
      facts.put("changes", pairs.matrices(changes, Frame::dense, pairs.xs().get(0).columns()));
    }
    output.write(console, facts, "frames", pairs.matrices(batch, Frame::dense));
    return pairs.explain(console, batch);
  }
}
