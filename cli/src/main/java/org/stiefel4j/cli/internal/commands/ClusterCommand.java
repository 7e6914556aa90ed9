package org.stiefel4j.cli.internal.commands;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Clustering;
import org.stiefel4j.Frame;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.report.Pictures;
import org.stiefel4j.cli.internal.report.ScorePlots;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.Table;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Cluster a collection, by k-means or by mean shift.",
    footer = {
      "",
      "Gives each frame's cluster, counted from 0, and its distance to the centre.",
      "",
      "Examples:",
      "  stiefel cluster poses.csv --shape 3x3 -k 3 --plot clusters.png",
      "  stiefel cluster bases.npy --bandwidth 0.3 --centers modes.npy"
    })
public final class ClusterCommand extends SetCommand {

  @Option(
      names = {"-k", "--clusters"},
      paramLabel = "K",
      description = "Use k-means, with K clusters.")
  private @Nullable Integer clusters;

  @Option(
      names = "--bandwidth",
      paramLabel = "H",
      description = "Use mean shift, with a Gaussian of this standard deviation.")
  private @Nullable Double bandwidth;

  @Option(names = "--seed", paramLabel = "S", description = "The seed of k-means (default: 0).")
  private long seed;

  @Option(names = "--centers", paramLabel = "FILE", description = "Write the centres.")
  private @Nullable Path centers;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the PCA scores by cluster, as .png or .svg.")
  private @Nullable Path plot;

  @Override
  public int run(Console console) throws IOException {
    if ((clusters == null) == (bandwidth == null)) {
      throw new IllegalArgumentException(
          "Give either --clusters K, for k-means, or --bandwidth H, for mean shift.");
    }
    Inputs inputs = open(console, plot, centers);
    FrameSet set = arguments.read(console, inputs, false);
    Clustering clustering =
        inputs.statistics(
            "clusters",
            own ->
                clusters != null
                    ? own.kMeans(set.frames(), clusters, seed)
                    : own.meanShift(set.frames(), requireNonNull(bandwidth)));
    List<Integer> assignments = Arrays.stream(clustering.assignments()).boxed().toList();
    Map<String, Object> facts =
        facts(console, set, Description.of(clustering).with("labels", set.labelRows()));
    output.write(console, facts, "distances", table(set, assignments, clustering.distances()));
    if (centers != null) {
      output.writeTo(centers, MatrixSet.of(Lists.map(clustering.centers(), Frame::dense)));
    }
    if (plot != null) {
      Pictures.write(plot, ScorePlots.ofClusters(PcaCommand.plottable(inputs, set), clustering));
    }
    return SUCCESS;
  }

  /** In CSV the cluster is a label, so that it is written as an integer. */
  private Table table(FrameSet set, List<Integer> assignments, double[] distances) {
    if (output.dropsLabels()) {
      return Table.of(
          Matrix.ofRows(assignments.stream().mapToDouble(cluster -> cluster).toArray(), distances)
              .transposed(),
          List.of("cluster", "distance"),
          Labels.none());
    }
    Labels labels = set.rowLabels();
    List<List<String>> rows =
        Lists.tabulate(
            distances.length, i -> appended(labels.row(i), assignments.get(i).toString()));
    return Table.of(
        Matrix.ofRowMajor(distances.length, 1, distances),
        List.of("distance"),
        Labels.of(appended(labels.names(), "cluster"), rows));
  }

  private static List<String> appended(List<String> cells, String last) {
    return Stream.concat(cells.stream(), Stream.of(last)).toList();
  }
}
