package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.DistanceMatrix;
import org.stiefel4j.Statistics;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.InputOptions;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.input.Pairing;
import org.stiefel4j.cli.internal.options.SetArguments;
import org.stiefel4j.cli.internal.options.SolverOptions;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.cli.internal.output.OutputOptions;
import org.stiefel4j.cli.internal.report.HeatMap;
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
    Inputs inputs = input.open(console, solver.stiefel());
    SetArguments.TwoSets sets = arguments.readAgainst(console, inputs, against);
    FrameSet rows = sets.rows();
    FrameSet columns = sets.columns();
    DistanceMatrix distances =
        console.withProgress(
            "pairs",
            progress -> {
              Statistics statistics = inputs.stiefel().statistics().withProgress(progress);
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
    rows.withSkipped(facts);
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
          plot,
          new HeatMap(
              distances.matrix(),
              rows.shortNames(),
              columns.shortNames(),
              rows.labels().names().isEmpty()));
    }
    Pairing.explain(
        console,
        distances.unprovedPairs(),
        distances.failures().stream()
            .map(
                one ->
                    rows.names().get(one.row())
                        + " and "
                        + columns.names().get(one.column())
                        + ": "
                        + one.reason())
            .toList());
    return distances.failures().isEmpty() ? SUCCESS : NO_GEODESIC;
  }
}
