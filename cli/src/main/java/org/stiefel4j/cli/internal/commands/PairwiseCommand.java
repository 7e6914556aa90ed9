package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Alignment;
import org.stiefel4j.DistanceMatrix;
import org.stiefel4j.Frame;
import org.stiefel4j.SpanMeasure;
import org.stiefel4j.Stiefel;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.input.FrameSet;
import org.stiefel4j.cli.internal.input.Groups;
import org.stiefel4j.cli.internal.input.Inputs;
import org.stiefel4j.cli.internal.input.Pairing;
import org.stiefel4j.cli.internal.options.SetArguments;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.cli.internal.report.HeatMap;
import org.stiefel4j.cli.internal.report.MapAxis;
import org.stiefel4j.cli.internal.report.Pictures;
import org.stiefel4j.io.Table;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import picocli.CommandLine.Command;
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
public final class PairwiseCommand extends SetCommand {

  @Option(
      names = "--against",
      arity = "1..*",
      paramLabel = "SET",
      description = "A second collection, for the columns.")
  private @Nullable List<String> against;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw a heat map, as .png or .svg.")
  private @Nullable Path plot;

  @Option(
      names = "--group-by",
      paramLabel = "G",
      description =
          "Sort the heat map by a label column, a list such as a,a,b, or a file of labels.")
  private @Nullable String groupBy;

  @Option(
      names = "--clusters",
      paramLabel = "K",
      description = "Sort the heat map by K clusters, from k-means.")
  private @Nullable Integer clusters;

  @Option(
      names = "--measure",
      paramLabel = "NAME",
      description =
          "Compare spans of any rank, by chordal distance or by overlap, in place of geodesics.")
  private @Nullable SpanMeasure measure;

  @Override
  public int run(Console console) throws IOException {
    if ((groupBy != null || clusters != null)
        && (plot == null || (groupBy != null && clusters != null))) {
      throw new IllegalArgumentException(
          "Give --plot, and either --group-by or --clusters, to sort its picture.");
    }
    Inputs inputs = open(console, plot);
    SetArguments.TwoSets sets =
        measure == null
            ? arguments.readAgainst(console, inputs, against)
            : arguments.readSpans(inputs, against);
    FrameSet rows = sets.rows();
    FrameSet columns = sets.columns();
    output.requireRoom(rows.frames().size(), columns.frames().size());
    Groups groups = groups(inputs, rows);
    if (measure != null) {
      SpanMeasure chosen = measure;
      Matrix table =
          inputs.statistics("frames", own -> own.pairwise(rows.frames(), columns.frames(), chosen));
      write(console, sets, Json.object("measure", chosen.name().toLowerCase(Locale.ROOT)), table);
      draw(
          sets,
          groups,
          table,
          chosen == SpanMeasure.CHORDAL ? "Chordal distance" : "Overlap of spans");
      return SUCCESS;
    }
    DistanceMatrix distances =
        inputs.statistics(
            "pairs",
            own ->
                against == null
                    ? own.pairwise(rows.frames())
                    : own.pairwise(rows.frames(), columns.frames()));
    List<Map<String, Object>> failures =
        Lists.map(
            distances.failures(),
            one -> Json.object("row", one.row(), "column", one.column(), "reason", one.reason()));
    Map<String, Object> facts =
        Json.object("unprovedPairs", distances.unprovedPairs(), "failures", failures);
    write(console, sets, facts, distances.matrix());
    draw(
        sets,
        groups,
        distances.matrix(),
        "Geodesic distance" + upTo(inputs.stiefel(), rows.frames().get(0)));
    Pairing.explain(
        console,
        distances.unprovedPairs(),
        Lists.map(
            distances.failures(),
            one ->
                rows.names().get(one.row())
                    + " and "
                    + columns.names().get(one.column())
                    + ": "
                    + one.reason()));
    return distances.failures().isEmpty() ? SUCCESS : NO_GEODESIC;
  }

  private @Nullable Groups groups(Inputs inputs, FrameSet rows) throws IOException {
    if (clusters != null) {
      return new Groups(
          "cluster",
          Arrays.stream(
                  inputs.stiefel().statistics().kMeans(rows.frames(), clusters, 0).assignments())
              .mapToObj(Integer::toString)
              .toList());
    }
    return groupBy == null ? null : inputs.groups(rows, "--group-by", groupBy);
  }

  private void write(
      Console console, SetArguments.TwoSets sets, Map<String, Object> more, Matrix table)
      throws IOException {
    Map<String, Object> facts =
        Json.object("rows", sets.rows().shortNames(), "columns", sets.columns().shortNames());
    facts.putAll(more);
    sets.rows().withSkipped(facts);
    if (sets.rows().hasOwnLabels()) {
      output.write(
          console,
          facts,
          "distances",
          Table.of(table, sets.columns().shortNames(), sets.rows().labels()));
    } else {
      output.write(console, facts, "distances", table);
    }
  }

  private void draw(SetArguments.TwoSets sets, @Nullable Groups groups, Matrix table, String title)
      throws IOException {
    if (plot != null) {
      MapAxis rows =
          groups == null ? axis(sets.rows()) : MapAxis.grouped(groups.name(), groups.labels());
      Pictures.write(
          plot,
          new HeatMap(
              title, table, rows, against == null ? rows : axis(sets.columns()), against == null));
    }
  }

  private static MapAxis axis(FrameSet set) {
    return MapAxis.plain(
        set.labels().names().isEmpty() ? "frame, counted from 1" : "", set.shortNames());
  }

  private static String upTo(Stiefel stiefel, Frame like) {
    return !stiefel.blocks().isEmpty()
        ? " up to blocks "
            + stiefel.blocks().stream().map(String::valueOf).collect(Collectors.joining(","))
        : stiefel
            .alignment()
            .map(
                own ->
                    " up to "
                        + (own == Alignment.SIGNS && like.isComplex()
                            ? "phases"
                            : own.name().toLowerCase(Locale.ROOT)))
            .orElse(", with no alignment");
  }
}
