package org.stiefel4j.cli.internal.experiments;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.stiefel4j.Accuracy;
import org.stiefel4j.Metric;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.cli.internal.report.Column;
import org.stiefel4j.cli.internal.report.Document;
import org.stiefel4j.cli.internal.report.Figure;
import org.stiefel4j.cli.internal.report.Section;
import org.stiefel4j.linalg.Lists;

/** Each backend's error as problems get harder, beside what the problem itself allows. */
public final class AccuracyReport {
  private static final String CONDITIONING = Figure.CONDITIONING;

  private static final Map<String, String> AXES =
      Map.of(
          "distance", "distance",
          "cut-locus", "way left to the cut locus",
          "columns", "columns",
          "repeated-angles", "gap between the angles",
          "mass", "condition of the mass");

  private AccuracyReport() {}

  public static Document of(Metric metric, List<Accuracy.Measurement> all) {
    Map<String, Figure> figures = new LinkedHashMap<>();
    Map<String, Map<List<Object>, Map<String, Object>>> tables = new LinkedHashMap<>();
    List<Map<String, Object>> entries = new ArrayList<>();
    for (Accuracy.Measurement one : all) {
      Figure figure =
          figures.computeIfAbsent(
              one.operation() + ": " + one.hardship().replace('-', ' '),
              title ->
                  Figure.errors(
                      title,
                      requireNonNull(AXES.get(one.hardship())),
                      one.hardship().equals("columns")));
      Map<String, Object> row =
          tables
              .computeIfAbsent(one.operation(), name -> new LinkedHashMap<>())
              .computeIfAbsent(
                  List.of(one.hardship(), one.parameter()),
                  key -> Json.object("case", one.hardship(), "parameter", one.parameter()));
      row.put(one.backend(), one.error());
      figure.add(one.backend(), one.parameter(), one.error());
      if (!Double.isNaN(one.conditioning()) && row.put(CONDITIONING, one.conditioning()) == null) {
        figure.add(CONDITIONING, one.parameter(), one.conditioning());
      }
      entries.add(
          Json.object(
              "backend",
              one.backend(),
              "operation",
              one.operation(),
              "case",
              one.hardship(),
              "parameter",
              one.parameter(),
              "error",
              one.error(),
              CONDITIONING,
              one.conditioning()));
    }
    // The yardstick goes last in each legend.
    figures
        .values()
        .forEach(
            figure ->
                Optional.ofNullable(figure.lines().remove(CONDITIONING))
                    .ifPresent(line -> figure.lines().put(CONDITIONING, line)));
    List<Column> columns =
        new ArrayList<>(
            List.of(Column.text("case", "case"), new Column("parameter", "parameter", "%.2g")));
    Stream.concat(
            all.stream().map(Accuracy.Measurement::backend).distinct(), Stream.of(CONDITIONING))
        .forEach(name -> columns.add(new Column(name, name, "%.0e")));
    return new Document(
        "stiefel compare --accuracy",
        "Metric "
            + metric
            + ". Each backend gets every kernel, and iterates down to rounding. Errors are"
            + " relative, against a reference in double-double arithmetic; conditioning is how far"
            + " that moves when the input changes in its last bit.",
        Lists.map(
            tables.entrySet(),
            table ->
                new Section(table.getKey(), "", columns, List.copyOf(table.getValue().values()))),
        List.copyOf(figures.values()),
        Json.object("beta", metric.beta(), "sweeps", entries));
  }
}
