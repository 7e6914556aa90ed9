package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Frame;
import org.stiefel4j.Tangent;
import org.stiefel4j.TangentPca;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Groups;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.report.Pictures;
import org.stiefel4j.cli.internal.report.ScorePlots;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.Table;
import org.stiefel4j.linalg.Lists;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Find principal components at the mean, and give the scores.",
    footer = {
      "",
      "Examples:",
      "  stiefel pca poses.csv --shape 3x3 --plot scores.png --color-by joint",
      "  stiefel pca bases.npy --components 3 --reconstruct smooth.npy"
    })
public final class PcaCommand extends SetCommand {

  @Option(
      names = "--components",
      paramLabel = "K",
      description = "The number of components (default: 2).")
  private @Nullable Integer components;

  @Option(
      names = "--directions",
      paramLabel = "FILE",
      description = "Write the principal directions, which are tangents at the mean.")
  private @Nullable Path directions;

  @Option(
      names = "--reconstruct",
      paramLabel = "FILE",
      description = "Write the frames that the scores lead back to.")
  private @Nullable Path reconstruct;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the first two scores, as .png or .svg.")
  private @Nullable Path plot;

  @Option(
      names = "--color-by",
      paramLabel = "LABEL",
      description =
          "The label column, list or file that colours the plot; numbers get a colour bar (default:"
              + " the first column with up to 12 values).")
  private @Nullable String colorBy;

  @Override
  public int run(Console console) throws IOException {
    Inputs inputs = open(console, plot, directions, reconstruct);
    FrameSet set = arguments.read(console, inputs, false);
    Groups colours =
        colorBy == null ? firstCategories(set) : inputs.groups(set, "--color-by", colorBy);
    int count = components == null ? plottableComponents(set.frames()) : components;
    TangentPca pca = inputs.statistics("updates", own -> own.pca(set.frames(), count));
    Description result =
        Description.of(pca).without("scores").without("directions").with("labels", set.labelRows());
    List<String> headings = IntStream.rangeClosed(1, count).mapToObj(j -> "PC" + j).toList();
    output.write(
        console,
        facts(console, set, result),
        "scores",
        Table.of(pca.scores(), headings, set.rowLabels()));
    if (directions != null) {
      output.writeTo(
          directions, MatrixSet.of(Lists.map(pca.directions(), Tangent::dense), Labels.none()));
    }
    if (reconstruct != null) {
      output.writeTo(
          reconstruct,
          MatrixSet.of(
              Stream.of(pca.scores().toRows()).map(scores -> pca.frameAt(scores).dense()).toList(),
              set.labels()));
    }
    if (plot != null) {
      Pictures.write(plot, ScorePlots.of(pca, colours));
    }
    Stream<String> shares =
        IntStream.range(0, count).mapToObj(j -> ScorePlots.componentName(pca, j));
    summarise(console, "explained variance: " + shares.collect(Collectors.joining(", ")));
    return SUCCESS;
  }

  /** Returns two, unless the frames or their manifold allow only one. */
  private static int plottableComponents(List<Frame> frames) {
    return frames.size() > 2 && frames.get(0).rows() > 2 ? 2 : 1;
  }

  static TangentPca plottable(Inputs inputs, FrameSet set) {
    return inputs.stiefel().statistics().pca(set.frames(), plottableComponents(set.frames()));
  }

  private static @Nullable Groups firstCategories(FrameSet set) {
    return IntStream.range(0, set.labels().names().size())
        .filter(
            column -> {
              long values = set.labelRows().stream().map(row -> row.get(column)).distinct().count();
              return values > 1 && values <= ScorePlots.MOST_CATEGORIES;
            })
        .mapToObj(column -> Groups.ofColumn(set, column))
        .findFirst()
        .orElse(null);
  }
}
