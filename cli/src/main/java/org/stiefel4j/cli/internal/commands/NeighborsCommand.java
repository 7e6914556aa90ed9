package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Neighbors;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.options.SetArguments;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.Table;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "Find each frame's nearest others, without the table of all distances.",
    footer = {
      "",
      "Each row holds a frame, a neighbour and their distance, nearest first.",
      "Frames without names are counted from 1; the indices of --json, from 0.",
      "",
      "Examples:",
      "  stiefel neighbors bases.npy -k 5 --align signs",
      "  stiefel neighbors new.npy -k 1 --against known.npy --json"
    })
public final class NeighborsCommand extends SetCommand {

  @Option(
      names = "-k",
      required = true,
      paramLabel = "K",
      description = "The number of neighbours of each frame.")
  private int k;

  @Option(
      names = "--against",
      arity = "1..*",
      paramLabel = "SET",
      description = "A second collection, in which to look.")
  private @Nullable List<String> against;

  @Override
  public int run(Console console) throws IOException {
    Inputs inputs = open(console, null);
    SetArguments.TwoSets sets = arguments.readAgainst(console, inputs, against);
    FrameSet queries = sets.rows();
    FrameSet library = sets.columns();
    Neighbors found =
        inputs.statistics(
            "frames",
            own ->
                against == null
                    ? own.nearestNeighbors(queries.frames(), k)
                    : own.nearestNeighbors(queries.frames(), library.frames(), k));
    List<List<Integer>> places = Arrays.stream(found.indices()).map(library::placesOf).toList();
    Description result =
        Description.of(found).with("indices", places).with("rows", queries.shortNames());
    output.write(
        console, facts(console, queries, result), "distances", table(found, queries, library));
    if (places.stream().anyMatch(row -> row.contains(-1))) {
      console.note(
          "stiefel: some frames can be joined to fewer than "
              + k
              + " others, since no path leads from a rotation to a reflection.");
      return NO_GEODESIC;
    }
    return SUCCESS;
  }

  private Table table(Neighbors found, FrameSet queries, FrameSet library) {
    List<String> ownNames = queries.shortNames();
    List<String> otherNames = library.shortNames();
    List<double[]> rows = new ArrayList<>();
    List<List<String>> names = new ArrayList<>();
    int[][] indices = found.indices();
    for (int i = 0; i < indices.length; i++) {
      for (int rank = 0; rank < indices[i].length; rank++) {
        int other = indices[i][rank];
        rows.add(
            new double[] {
              queries.places().get(i) + 1,
              other < 0 ? Double.NaN : library.places().get(other) + 1,
              found.distances().get(i, rank)
            });
        names.add(List.of(ownNames.get(i), other < 0 ? "" : otherNames.get(other)));
      }
    }
    Matrix numbers = Matrix.ofRows(rows.toArray(double[][]::new));
    return output.dropsLabels()
        ? Table.of(numbers, List.of("frame", "neighbor", "distance"), Labels.none())
        : Table.of(
            Matrix.ofRowMajor(rows.size(), 1, found.distances().toRowMajor()),
            List.of("distance"),
            Labels.of(List.of("frame", "neighbor"), names));
  }
}
