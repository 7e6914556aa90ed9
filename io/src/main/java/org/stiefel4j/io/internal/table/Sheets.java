package org.stiefel4j.io.internal.table;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stiefel4j.io.Sheet;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.text.CsvOutput;
import org.stiefel4j.io.internal.text.Grid;
import org.stiefel4j.io.internal.text.Row;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.internal.Lists;

/** Makes a sheet of a table's cells, or of an array's numbers. */
public final class Sheets {
  /** The heap that one short cell takes, with its share of the lists around it. */
  private static final int CELL_BYTES = 100;

  private Sheets() {}

  static Contents of(Contents array) {
    if (!(array.single() instanceof Matrix table)) {
      throw new Unreadable("holds complex numbers, where real ones are needed.");
    }
    Limits.requireHeap((double) CELL_BYTES * table.rows() * table.columns());
    int names = array.rowNames.isEmpty() ? 0 : 1;
    int width = names + table.columns();
    List<List<String>> rows =
        Lists.tabulate(
            table.rows(),
            i ->
                Lists.tabulate(
                    width,
                    j ->
                        j < names
                            ? array.rowNames.get(i)
                            : Numbers.label(table.get(i, j - names))));
    array.sheet =
        new Sheet(
            List.of(Lists.tabulate(width, j -> j < names ? "index" : "")), rows, true, List.of());
    return array;
  }

  public static Sheet of(Grid grid) throws IOException {
    List<Row> all = new ArrayList<>();
    List<Integer> empty = new ArrayList<>();
    grid.forEach(
        (row, commented) -> {
          Limits.requireHeap(all.size() % 1024 == 0 ? 1024.0 * CELL_BYTES * row.width() : 0);
          if (row.width() == 0) {
            empty.add(row.line());
          } else if (!(all.isEmpty() && row.cell(0).matches("(?i)sep=.?"))) {
            all.add(
                Row.of(
                    row.line(),
                    Lists.tabulate(
                        row.padded(),
                        j ->
                            Normalizer.normalize(
                                CsvOutput.unguarded(row.cell(j)), Normalizer.Form.NFC))));
          }
        });
    Hints hints = new Hints();
    hints.ofWords = true;
    hints.isList = true;
    Layout layout = Layout.of(all, hints, grid.isHeaded());
    List<Row> data = new ArrayList<>(layout.data());
    // Notes under the table fill one cell each.
    while (layout.end() > 1
        && !data.isEmpty()
        && data.get(data.size() - 1).width() == 1
        && !data.get(data.size() - 1).hasNumber()) {
      data.remove(data.size() - 1);
    }
    Row first = layout.preamble().get(layout.preamble().size() - 1);
    List<List<String>> headings =
        layout.headings().rows().isEmpty()
            ? List.of(cells(first, layout.width()))
            : Lists.map(layout.headings().rows(), row -> row.subList(0, layout.width()));
    boolean isHeaded =
        grid.isHeaded()
            || headings.size() > 1
            || (!data.isEmpty()
                && IntStream.range(0, layout.width())
                    .anyMatch(
                        j ->
                            headings.get(0).get(j).isEmpty()
                                ? j == 0 && !data.get(0).cell(0).isEmpty()
                                : Header.isName(headings.get(0).get(j))
                                    && data.stream().allMatch(row -> !Header.isName(row.cell(j)))
                                    && data.stream()
                                        .anyMatch(row -> Numbers.isNumber(row.cell(j)))));
    int[] lines = data.stream().mapToInt(Row::line).toArray();
    List<Integer> gaps =
        empty.stream()
            .filter(line -> line > first.line())
            .map(line -> -1 - Arrays.binarySearch(lines, line))
            .filter(place -> place < lines.length)
            .toList();
    return new Sheet(headings, Lists.map(data, row -> cells(row, layout.width())), isHeaded, gaps);
  }

  private static List<String> cells(Row row, int width) {
    return Lists.tabulate(width, row::cell);
  }
}
