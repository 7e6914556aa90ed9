package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.InputOptions;
import org.stiefel4j.cli.internal.Inputs;
import org.stiefel4j.cli.internal.Json;
import org.stiefel4j.cli.internal.MetricOptions;
import org.stiefel4j.cli.internal.OutputOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Follow the velocity V from X for unit time.",
    footer = {
      "",
      "Examples:",
      "  stiefel exp x.npy v.npy -o y.npy",
      "  stiefel log x.csv y.csv | stiefel exp x.csv -"
    })
public final class ExpCommand implements Action {
  @Parameters(
      index = "0",
      paramLabel = "X",
      description = "The frame: FILE, FILE:NAME, or - for standard input.")
  private String base;

  @Parameters(index = "1", paramLabel = "V", description = "A tangent at X.")
  private String velocity;

  @Mixin private OutputOptions output;
  @Mixin private MetricOptions metric;
  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    output.requireWritable();
    Stiefel stiefel = metric.stiefel();
    Inputs inputs = input.open(console, stiefel);
    Tangent v = inputs.tangent(inputs.frame(base), velocity);
    output.write(console, Json.object("length", stiefel.norm(v)), "frame", stiefel.exp(v).matrix());
    return SUCCESS;
  }
}
