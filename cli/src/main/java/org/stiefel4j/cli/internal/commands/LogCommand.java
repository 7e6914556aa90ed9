package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import org.stiefel4j.Batch;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Note;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.input.Pairing;
import org.stiefel4j.cli.internal.options.PairArguments;
import org.stiefel4j.cli.internal.options.SolverOptions;
import org.stiefel4j.cli.internal.output.Notes;
import org.stiefel4j.cli.internal.output.OutputOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Find the velocity at X that leads to Y.",
    footer = {
      "",
      "Collections go pair by pair, or one frame against each.",
      "",
      "Examples:",
      "  stiefel log x.npy y.npy -o v.npy",
      "  stiefel log x.csv y.csv --metric euclidean"
    })
public final class LogCommand implements Action {
  @Mixin private PairArguments pair;
  @Mixin private OutputOptions output;
  @Mixin private SolverOptions solver;
  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    output.requireWritable();
    Inputs inputs = input.open(console, solver.stiefel()).followedBy(output);
    Stiefel stiefel = inputs.stiefel();
    Pairing pairs = pair.readAll(inputs);
    if (pairs.count() > 1) {
      Notes.print(console, Note.onPairs(stiefel, pairs.xs(), pairs.ys()));
      Batch<Tangent> batch = inputs.batch(own -> own.log(pairs.xs(), pairs.ys()));
      output.write(
          console, pairs.describe(batch), "velocities", pairs.matrices(batch, Tangent::dense));
      return pairs.explain(console, batch);
    }
    Geodesic geodesic =
        PairArguments.connect(console, stiefel, pairs.xs().get(0), pairs.ys().get(0));
    output.write(
        console, Description.of(geodesic).values(), "velocity", geodesic.velocity().dense());
    return SUCCESS;
  }
}
