package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import org.stiefel4j.Geodesic;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.InputOptions;
import org.stiefel4j.cli.internal.OutputOptions;
import org.stiefel4j.cli.internal.PairArguments;
import org.stiefel4j.cli.internal.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Find the velocity at X that leads to Y.",
    footer = {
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
    Geodesic geodesic = pair.connect(console, solver, input);
    output.write(
        console, PairArguments.describe(geodesic), "velocity", geodesic.velocity().matrix());
    return SUCCESS;
  }
}
