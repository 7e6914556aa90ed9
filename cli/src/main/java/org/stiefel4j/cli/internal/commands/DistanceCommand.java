package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.stiefel4j.Batch;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Note;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.input.Pairing;
import org.stiefel4j.cli.internal.options.PairArguments;
import org.stiefel4j.cli.internal.options.SolverOptions;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.cli.internal.output.Notes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Print the geodesic distance between two frames.",
    footer = {
      "",
      "Collections go pair by pair, or one frame against each, and give a line each.",
      "",
      "Examples:",
      "  stiefel distance x.csv y.csv",
      "  stiefel distance bases.mat:U1 bases.mat:U2 --align signs --json"
    })
public final class DistanceCommand implements Action {
  @Mixin private PairArguments pair;
  @Mixin private SolverOptions solver;

  @Option(names = "--json", description = "Print the distance with its report.")
  private boolean json;

  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    Inputs inputs = input.open(console, solver.stiefel());
    Pairing pairs = pair.readAll(inputs);
    if (pairs.count() > 1) {
      return runAll(console, inputs, pairs);
    }
    Geodesic geodesic =
        PairArguments.connect(console, inputs.stiefel(), pairs.xs().get(0), pairs.ys().get(0));
    if (json) {
      Json.print(console, Description.of(geodesic).values());
    } else {
      console.printColumn(geodesic.length());
    }
    return SUCCESS;
  }

  private int runAll(Console console, Inputs inputs, Pairing pairs) throws IOException {
    Notes.print(console, Note.onPairs(inputs.stiefel(), pairs.xs(), pairs.ys()));
    Batch<Double> batch = inputs.batch(own -> own.distance(pairs.xs(), pairs.ys()));
    List<Double> distances = pairs.spread(batch, distance -> distance, Double.NaN);
    if (json) {
      Map<String, Object> facts = pairs.describe(batch);
      facts.put("distances", distances);
      Json.print(console, facts);
    } else {
      console.printColumn(distances.stream().mapToDouble(distance -> distance).toArray());
    }
    return pairs.explain(console, batch);
  }
}
