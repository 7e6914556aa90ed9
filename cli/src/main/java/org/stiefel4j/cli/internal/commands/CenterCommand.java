package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Center;
import org.stiefel4j.Confidence;
import org.stiefel4j.Frame;
import org.stiefel4j.Statistics;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.output.Notes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The two commands that find the centre of a collection. */
public abstract class CenterCommand extends SetCommand {

  @Option(
      names = "--weights",
      paramLabel = "W",
      description = "One weight for each frame: 1,2,1, a file or a column.")
  private @Nullable String weights;

  @Option(
      names = "--start",
      paramLabel = "FILE",
      description =
          "Start from this frame alone (default: from several, if the frames are scattered).")
  private @Nullable String start;

  /** A centre, with its description and the lines that word it. */
  record Finding(Center center, Description description, String lines) {
    Finding(Center center) {
      this(center, Description.of(center).without("frame"), center.toString());
    }
  }

  abstract Finding find(Statistics statistics, List<Frame> frames, double[] weights);

  @Override
  public int run(Console console) throws IOException {
    Inputs inputs = open(console, null);
    FrameSet set = inputs.complete(arguments.read(console, inputs, false), "--weights", weights);
    List<Frame> frames = set.frames();
    double[] used =
        weights == null
            ? frames.stream().mapToDouble(frame -> 1).toArray()
            : inputs.weights(set, weights);
    Frame from = start == null ? null : inputs.frame(start);
    Finding found =
        inputs.statistics(
            "updates", own -> find(from == null ? own : own.withStart(from), frames, used));
    Map<String, Object> facts =
        set.withSkipped(found.description.with("count", frames.size()).values());
    output.write(console, facts, "frame", found.center.frame().dense());
    (frames.size() + " frames: " + found.lines).lines().forEach(line -> summarise(console, line));
    Notes.print(console, found.description.notes());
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
          sure.center(), Description.of(sure).without("mean"), sure.center() + "\n" + sure);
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
