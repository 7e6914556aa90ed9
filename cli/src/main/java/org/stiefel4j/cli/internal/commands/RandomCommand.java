package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Conventions;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.Shape;
import org.stiefel4j.cli.internal.options.BackendOption;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.cli.internal.output.OutputOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Draw frames uniformly at random.",
    footer = {
      "",
      "Examples:",
      "  stiefel random --shape 64x5 --seed 1 -o x.csv",
      "  stiefel random --shape 3x2 --count 100 -o set.npy"
    })
public final class RandomCommand implements Action {
  @Option(
      names = "--shape",
      required = true,
      paramLabel = "NxP",
      description = "The rows and columns of a frame.")
  private String shape;

  @Option(
      names = "--count",
      paramLabel = "K",
      description = "Give a collection of K frames (default: one matrix).")
  private @Nullable Integer count;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Makes the draw repeatable (default: a new one each time).")
  private @Nullable Long seed;

  @Option(names = "--complex", description = "Draw complex frames.")
  private boolean complex;

  @Mixin private OutputOptions output;
  @Mixin private BackendOption backend;

  @Override
  public int run(Console console) throws IOException {
    output.requireWritable();
    Shape size = Shape.parse(shape);
    Stiefel stiefel = backend.stiefel();
    long used = seed == null ? new Random().nextLong(1L << 53) : seed;
    RandomGenerator random = Conventions.seeded(used);
    int wanted = count == null ? 1 : Conventions.between(count, 1, Integer.MAX_VALUE, "--count");
    output.requireRoom(
        wanted, size.rows(), size.columns(), complex, count == null ? "--shape" : "--count");
    List<Frame> frames =
        Stream.generate(
                () ->
                    complex
                        ? stiefel.randomComplexFrame(size.rows(), size.columns(), random)
                        : stiefel.randomFrame(size.rows(), size.columns(), random))
            .limit(wanted)
            .toList();
    if (count == null) {
      output.write(console, Json.object("seed", used), "frame", frames.get(0).dense());
    } else {
      output.write(console, Json.object("seed", used), "frames", frames);
    }
    return SUCCESS;
  }
}
