package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import org.stiefel4j.Geodesic;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.InputOptions;
import org.stiefel4j.cli.internal.Json;
import org.stiefel4j.cli.internal.PairArguments;
import org.stiefel4j.cli.internal.SolverOptions;
import org.stiefel4j.io.internal.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Print the geodesic distance between two frames.",
    footer = {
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
    Geodesic geodesic = pair.connect(console, solver, input);
    if (json) {
      Json.print(console, PairArguments.describe(geodesic));
    } else {
      console.print(Numbers.format(geodesic.length()));
    }
    return SUCCESS;
  }
}
