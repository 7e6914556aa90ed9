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
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.input.Shape;
import org.stiefel4j.cli.internal.options.SolverOptions;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.cli.internal.output.OutputOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Draw frames at random: uniformly, or around one.",
    footer = {
      "",
      "Examples:",
      "  stiefel random --shape 64x5 --seed 1 -o x.csv",
      "  stiefel random --shape 3x2 --count 100 -o set.npy",
      "  stiefel random --around x.csv --spread 0.1 --count 50 --align basis"
    })
public final class RandomCommand implements Action {
  @Option(names = "--shape", paramLabel = "NxP", description = "The rows and columns of a frame.")
  private @Nullable String shape;

  @Option(
      names = "--around",
      paramLabel = "FILE",
      description =
          "In place of --shape, draw around this frame, by Gaussian tangents that favour no"
              + " direction.")
  private @Nullable String around;

  @Option(
      names = "--spread",
      paramLabel = "S",
      description = "The root mean square length of those tangents.")
  private @Nullable Double spread;

  @Option(
      names = "--mass",
      paramLabel = "FILE",
      description =
          "That frame is orthonormal in the inner product of these weights, or this matrix.")
  private @Nullable String mass;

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
  @Mixin private SolverOptions solver;

  @Override
  public int run(Console console) throws IOException {
    output.requireWritable();
    long used = seed == null ? new Random().nextLong(1L << 53) : seed;
    int wanted = count == null ? 1 : Conventions.between(count, 1, Integer.MAX_VALUE, "--count");
    List<Frame> frames;
    if (around != null && spread != null && shape == null && !complex) {
      Inputs inputs = InputOptions.ofMass(mass).open(console, solver.stiefel());
      Frame center = inputs.frame(around);
      output.requireRoom(wanted, center.rows(), center.columns(), center.isComplex(), "--count");
      frames = inputs.stiefel().randomFrames(center, spread, wanted, used);
    } else if (around == null && spread == null && mass == null && shape != null) {
      frames = uniform(Shape.parse(shape), wanted, Conventions.seeded(used));
    } else {
      throw new IllegalArgumentException(
          "Give either --shape, and perhaps --complex, or --around and --spread, and perhaps"
              + " --mass.");
    }
    if (count == null) {
      output.write(console, Json.object("seed", used), "frame", frames.get(0).dense());
    } else {
      output.write(console, Json.object("seed", used), "frames", frames);
    }
    return SUCCESS;
  }

  private List<Frame> uniform(Shape size, int wanted, RandomGenerator random) {
    Stiefel stiefel = solver.stiefel();
    output.requireRoom(
        wanted, size.rows(), size.columns(), complex, count == null ? "--shape" : "--count");
    return Stream.generate(
            () ->
                complex
                    ? stiefel.randomComplexFrame(size.rows(), size.columns(), random)
                    : stiefel.randomFrame(size.rows(), size.columns(), random))
        .limit(wanted)
        .toList();
  }
}
