package org.stiefel4j.cli.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.linalg.Lists;

/** One table of a report. Its rows may hold more keys than it has columns, for JSON. */
public record Section(
    String title, String note, List<Column> columns, List<Map<String, Object>> rows) {
  private static final int TERMINAL_WIDTH = 80;

  /** The columns from one place up to another, which share a heading. */
  record ColumnGroup(String heading, int from, int to) {}

  /** Returns the runs of columns, or none if no column has a group. */
  List<ColumnGroup> groups() {
    List<ColumnGroup> groups = new ArrayList<>();
    int from = 0;
    for (int j = 1; j <= columns.size(); j++) {
      if (j == columns.size() || !columns.get(j).group().equals(columns.get(from).group())) {
        groups.add(new ColumnGroup(columns.get(from).group(), from, j));
        from = j;
      }
    }
    return groups.size() > 1 ? groups : List.of();
  }

  public static String wrapped(String text) {
    return text.replaceAll(
        "(?=.{" + (TERMINAL_WIDTH + 1) + "})(.{1," + TERMINAL_WIDTH + "}) ", "$1\n");
  }

  private String groupLine(int[] widths) {
    return groups().stream()
        .map(
            group -> {
              int width = Arrays.stream(widths, group.from, group.to).map(one -> one + 2).sum() - 2;
              int rule = Math.max(0, width - group.heading.length() - 2);
              return group.heading.isEmpty()
                  ? " ".repeat(width)
                  : "-".repeat(rule / 2) + " " + group.heading + " " + "-".repeat(rule - rule / 2);
            })
        .collect(Collectors.joining("  "));
  }

  public String asText() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(Lists.map(columns, Column::heading));
    rows.forEach(row -> lines.add(Lists.map(columns, column -> column.cell(row))));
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
    return Stream.of(
            Stream.of(wrapped(Console.plain(title)), groupLine(widths)),
            table,
            Stream.of(wrapped(note)))
        .flatMap(part -> part)
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"));
  }
}
