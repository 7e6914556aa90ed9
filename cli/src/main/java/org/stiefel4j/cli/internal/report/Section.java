package org.stiefel4j.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.cli.internal.Console;

/** One table of a report. Its rows may hold more keys than it has columns, for JSON. */
public record Section(
    String title, String note, List<Column> columns, List<Map<String, Object>> rows) {
  public String asText() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(columns.stream().map(Column::heading).toList());
    rows.forEach(row -> lines.add(columns.stream().map(column -> column.cell(row)).toList()));
    int[] widths =
        IntStream.range(0, columns.size())
            .map(j -> lines.stream().mapToInt(line -> line.get(j).length()).max().orElse(1))
            .toArray();
    Stream<String> table =
        lines.stream()
            .map(
                line ->
                    IntStream.range(0, widths.length)
                        .mapToObj(
                            j ->
                                String.format(
                                    "%"
                                        + (columns.get(j).isNumeric() ? "" : "-")
                                        + Math.max(1, widths[j])
                                        + "s",
                                    line.get(j)))
                        .collect(Collectors.joining("  "))
                        .stripTrailing());
    return Stream.of(Stream.of(Console.plain(title)), table, Stream.of(note))
        .flatMap(part -> part)
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"));
  }
}
