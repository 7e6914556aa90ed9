package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.DistanceMatrix;
import org.stiefel4j.Statistics;
import org.stiefel4j.Stiefel;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.FrameSet;
import org.stiefel4j.cli.internal.InputOptions;
import org.stiefel4j.cli.internal.Inputs;
import org.stiefel4j.cli.internal.Json;
import org.stiefel4j.cli.internal.OutputOptions;
import org.stiefel4j.cli.internal.SetArguments;
import org.stiefel4j.cli.internal.SolverOptions;
import org.stiefel4j.cli.internal.report.HeatMaps;
import org.stiefel4j.cli.internal.report.Pictures;
import org.stiefel4j.io.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Find the distance between every two frames of a collection.",
    footer = {
      "",
      "A pair with no geodesic is NaN and is named on standard error; the status is 3.",
      "",
      "Examples:",
      "  stiefel pairwise bases.npy --align signs --plot distances.png",
      "  stiefel pairwise orbits.csv --shape 3x2 -o distances.npy",
      "  stiefel pairwise new.npy --against known.npy"
    })
public final class PairwiseCommand implements Action {
  private static final int MOST_FAILURES_SHOWN = 20;

  @Mixin private SetArguments arguments;

  @Option(
      names = "--against",
      arity = "1..*",
      paramLabel = "SET",
      description = "A second collection, for the columns.")
  private @Nullable List<String> against;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw a heat map, as .png or .svg.")
  private @Nullable Path plot;

  @Mixin private OutputOptions output;
  @Mixin private SolverOptions solver;
  @Mixin private InputOptions input;

  @Override
  public int run(Console console) throws IOException {
    output.requireWritable();
    Pictures.requireWritable(plot);
    Stiefel stiefel = solver.stiefel();
    Inputs inputs = input.open(console, stiefel);
    FrameSet rows = arguments.read(console, inputs, solver);
    FrameSet columns = against == null ? rows : arguments.read(against, console, inputs, solver);
    DistanceMatrix distances =
        console.withProgress(
            "pairs",
            progress -> {
              Statistics statistics = solver.statistics(stiefel).withProgress(progress);
              return against == null
                  ? statistics.pairwise(rows.frames())
                  : statistics.pairwise(rows.frames(), columns.frames());
            });
    Map<String, Object> facts =
        Json.object(
            "rows",
            rows.shortNames(),
            "columns",
            columns.shortNames(),
            "unprovedPairs",
            distances.unprovedPairs(),
            "failures",
            distances.failures().stream()
                .map(
                    failure ->
                        Json.object(
                            "row",
                            failure.row(),
                            "column",
                            failure.column(),
                            "reason",
                            failure.reason()))
                .toList());
    if (rows.hasOwnLabels()) {
      output.write(
          console,
          facts,
          "distances",
          Table.of(distances.matrix(), columns.shortNames(), rows.labels()));
    } else {
      output.write(console, facts, "distances", distances.matrix());
    }
    if (plot != null) {
      Pictures.write(
          plot, HeatMaps.of(distances.matrix(), rows.shortNames(), columns.shortNames()));
    }
    explain(console, distances, rows, columns);
    return distances.failures().isEmpty() ? SUCCESS : NO_GEODESIC;
  }

  private static void explain(
      Console console, DistanceMatrix distances, FrameSet rows, FrameSet columns) {
    if (distances.unprovedPairs() > 0) {
      console.note(
          "note: "
              + distances.unprovedPairs()
              + " of the geodesics are not proved shortest; their lengths are upper bounds.");
    }
    distances.failures().stream()
        .limit(MOST_FAILURES_SHOWN)
        .forEach(
            failure ->
                console.note(
                    "stiefel: "
                        + rows.names().get(failure.row())
                        + " and "
                        + columns.names().get(failure.column())
                        + ": "
                        + failure.reason()));
    if (distances.failures().size() > MOST_FAILURES_SHOWN) {
      console.note(
          "stiefel: " + distances.failures().size() + " pairs failed in all; --json lists them.");
    }
  }
}
