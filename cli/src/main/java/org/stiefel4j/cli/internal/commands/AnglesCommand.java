package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.List;
import org.stiefel4j.Frame;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.options.BackendOption;
import org.stiefel4j.cli.internal.options.PairArguments;
import org.stiefel4j.cli.internal.output.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Print the principal angles between two spans, ascending.",
    footer = {
      "",
      "The ranks may differ. The angles are in radians.",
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
    Inputs inputs = input.open(console, backend.stiefel());
    List<Frame> frames = pair.readAny(inputs);
    double[] angles = inputs.stiefel().principalAngles(frames.get(0), frames.get(1));
    if (json) {
      Json.print(console, Json.object("angles", angles));
    } else {
      console.printColumn(angles);
    }
    return SUCCESS;
  }
}
