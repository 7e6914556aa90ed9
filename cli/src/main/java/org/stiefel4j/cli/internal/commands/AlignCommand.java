package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.List;
import org.stiefel4j.Alignment;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.BackendOption;
import org.stiefel4j.cli.internal.Choices;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.InputOptions;
import org.stiefel4j.cli.internal.Json;
import org.stiefel4j.cli.internal.OutputOptions;
import org.stiefel4j.cli.internal.PairArguments;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Bring the signs, or the basis, of Y nearest to X.",
    footer = {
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
      description = "signs (default) or basis.")
  private Alignment alignment = Alignment.SIGNS;

  @Mixin private OutputOptions output;
  @Mixin private BackendOption backend;
  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    output.requireWritable();
    Stiefel stiefel = backend.stiefel();
    List<Frame> frames = pair.read(input.open(console, stiefel));
    output.write(
        console,
        Json.object(),
        "frame",
        stiefel.align(frames.get(0), frames.get(1), alignment).matrix());
    return SUCCESS;
  }
}
