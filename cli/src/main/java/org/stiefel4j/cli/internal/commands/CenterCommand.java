package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Center;
import org.stiefel4j.Confidence;
import org.stiefel4j.Frame;
import org.stiefel4j.Note;
import org.stiefel4j.Statistics;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.options.SetArguments;
import org.stiefel4j.cli.internal.options.SolverOptions;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.cli.internal.output.Notes;
import org.stiefel4j.cli.internal.output.OutputOptions;
import org.stiefel4j.cli.internal.output.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The two commands that find the centre of a collection. */
public abstract class CenterCommand implements Action {
  @Mixin private SetArguments arguments;

  @Option(
      names = "--weights",
      paramLabel = "W",
      description = "One weight for each frame: 1,2,1 or a file.")
  private @Nullable String weights;

  @Option(
      names = "--start",
      paramLabel = "FILE",
      description =
          "Start from this frame alone (default: from several, if the frames are scattered).")
  private @Nullable String start;

  @Mixin private OutputOptions output;
  @Mixin private SolverOptions solver;
  @Mixin private InputOptions input;

  /** A centre, with the further facts about it and a line that words them, or an empty one. */
  record Finding(Center center, Map<String, Object> facts, String line) {
    Finding(Center center) {
      this(center, Map.of(), "");
    }
  }

  abstract Finding find(Statistics statistics, List<Frame> frames, double[] weights);

  /** Returns the further facts that only JSON shows, since they may take another pass. */
  Map<String, Object> proof(Center center) {
    return Map.of();
  }

  @Override
  public int run(Console console) throws IOException {
    output.requireWritable();
    Inputs inputs = input.open(console, solver.stiefel());
    FrameSet set = arguments.read(console, inputs, false);
    List<Frame> frames = set.frames();
    double[] used =
        weights == null
            ? frames.stream().mapToDouble(frame -> 1).toArray()
            : set
                .kept(
                    Arrays.stream(inputs.points("--weights", weights).toRowMajor())
                        .boxed()
                        .toList(),
                    "--weights")
                .stream()
                .mapToDouble(weight -> weight)
                .toArray();
    if (weights != null) {
      set.noteOrder(console, "--weights");
    }
    Statistics statistics =
        start == null
            ? inputs.stiefel().statistics()
            : inputs.stiefel().statistics().withStart(inputs.frame(start));
    Finding found =
        console.withProgress(
            "updates", progress -> find(statistics.withProgress(progress), frames, used));
    Center center = found.center;
    Map<String, Object> facts =
        Json.object(
            "count",
            frames.size(),
            "gradientNorm",
            center.gradientNorm(),
            "variance",
            center.variance(),
            "iterations",
            center.iterations(),
            "scattered",
            center.isScattered(),
            "starts",
            center.starts(),
            "agreeingStarts",
            center.agreeingStarts(),
            "unprovedLogarithms",
            center.unprovedLogarithms());
    if (output.isJson()) {
      facts.putAll(proof(center));
      facts.putAll(found.facts);
    }
    output.write(console, set.withSkipped(facts), "frame", Result.of(center.frame()));
    if (!output.isJson()) {
      console.note(frames.size() + " frames: " + center);
      found.line.lines().forEach(console::note);
    }
    Notes.print(console, Note.on(center));
    return SUCCESS;
  }

  @Command(
      description = "Find the Fréchet mean of a collection.",
      footer = {
        "",
        "Examples:",
        "  stiefel mean a.csv b.csv c.csv --align signs --weights 1,2,1",
        "  stiefel mean poses.csv --shape 3x3 --json"
      })
  public static final class Mean extends CenterCommand {
    @Option(
        names = "--confidence",
        paramLabel = "LEVEL",
        description =
            "Also give a bootstrap ball at this level, such as 0.95, and an angle for each column.")
    private @Nullable Double confidence;

    @Option(
        names = "--replicates",
        paramLabel = "N",
        description = "The number of bootstrap replicates (default: 999).")
    private int replicates = 999;

    @Option(
        names = "--seed",
        paramLabel = "S",
        description = "The seed of the bootstrap (default: 0).")
    private long seed;

    @Override
    Finding find(Statistics statistics, List<Frame> frames, double[] weights) {
      if (confidence == null) {
        return new Finding(statistics.mean(frames, weights));
      }
      Confidence sure = statistics.confidence(frames, weights, confidence, replicates, seed);
      return new Finding(
          sure.center(),
          Json.object(
              "confidence",
              sure.level(),
              "radius",
              sure.radius(),
              "columnRadii",
              sure.columnRadii()),
          sure.toString());
    }

    @Override
    Map<String, Object> proof(Center center) {
      return Json.object("provedLeast", center.provedLeast(), "lowerBound", center.lowerBound());
    }
  }

  @Command(
      description = "Find the geometric median, which resists outliers.",
      footer = {"", "Example:", "  stiefel median poses.csv --shape 3x3 -o median.csv"})
  public static final class Median extends CenterCommand {
    @Override
    Finding find(Statistics statistics, List<Frame> frames, double[] weights) {
      return new Finding(statistics.median(frames, weights));
    }
  }
}
