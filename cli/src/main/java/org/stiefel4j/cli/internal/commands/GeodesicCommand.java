package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.stiefel4j.Conventions;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.options.PairArguments;
import org.stiefel4j.cli.internal.options.SolverOptions;
import org.stiefel4j.cli.internal.output.OutputOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Sample the geodesic from X to Y; CSV has one frame a row.",
    footer = {"", "Example:", "  stiefel geodesic x.csv y.csv --steps 20 -o path.npy"})
public final class GeodesicCommand implements Action {
  @Mixin private PairArguments pair;

  @Option(
      names = "--steps",
      paramLabel = "K",
      description = "Give K + 1 frames, both ends included (default: 10).")
  private int steps = 10;

  @Mixin private OutputOptions output;
  @Mixin private SolverOptions solver;
  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    Conventions.between(steps, 1, 10_000_000, "--steps");
    output.requireWritable();
    Inputs inputs = input.open(console, solver.stiefel()).followedBy(output);
    List<Frame> ends = pair.read(inputs);
    output.requireRoom(
        steps + 1L,
        ends.get(0).rows(),
        ends.get(0).columns(),
        ends.stream().anyMatch(Frame::isComplex),
        "--steps");
    Geodesic geodesic = PairArguments.connect(console, inputs.stiefel(), ends.get(0), ends.get(1));
    output.write(
        console,
        Description.of(geodesic).values(),
        "frames",
        IntStream.rangeClosed(0, steps)
            .mapToObj(step -> geodesic.at((double) step / steps))
            .toList());
    return SUCCESS;
  }
}
