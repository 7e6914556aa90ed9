package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.stiefel4j.Batch;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.input.Pairing;
import org.stiefel4j.cli.internal.options.BackendOption;
import org.stiefel4j.cli.internal.options.PairArguments;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Print the principal angles between two spans, ascending.",
    footer = {
      "",
      "Any independent columns will do, and the ranks may differ.",
      "The angles are in radians. Collections go pair by pair,",
      "or one frame against each, and give a line each.",
      "",
      "Example:",
      "  stiefel angles x.csv y.csv"
    })
public final class AnglesCommand implements Action {
  @Mixin private PairArguments pair;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private BackendOption backend;
  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    Inputs inputs = input.open(console, backend.stiefel()).takingSpans();
    Pairing pairs = pair.readAll(inputs, true);
    if (pairs.count() > 1) {
      return runAll(console, inputs, pairs);
    }
    double[] angles = inputs.stiefel().principalAngles(pairs.xs().get(0), pairs.ys().get(0));
    if (json) {
      Json.print(console, Json.object("angles", angles));
    } else {
      console.printColumn(angles);
    }
    return SUCCESS;
  }

  private int runAll(Console console, Inputs inputs, Pairing pairs) throws IOException {
    Batch<double[]> batch = inputs.batch(own -> own.principalAngles(pairs.xs(), pairs.ys()));
    double[] missing =
        new double[Math.min(pairs.xs().get(0).columns(), pairs.ys().get(0).columns())];
    Arrays.fill(missing, Double.NaN);
    Matrix angles =
        Matrix.ofRows(pairs.spread(batch, own -> own, missing).toArray(double[][]::new));
    if (json) {
      Map<String, Object> facts = pairs.describe(batch);
      facts.put("angles", angles);
      Json.print(console, facts);
    } else {
      MatrixFiles.writeCsv(console.out(), angles);
    }
    return pairs.explain(console, batch);
  }
}
