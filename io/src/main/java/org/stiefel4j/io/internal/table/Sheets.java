package org.stiefel4j.io.internal.table;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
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
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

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
    List<List<String>> rows = new ArrayList<>();
    for (int i : Lists.indices(table.rows())) {
      List<String> numbers = Lists.tabulate(table.columns(), j -> Numbers.label(table.get(i, j)));
      rows.add(names == 0 ? numbers : Lists.concat(List.of(array.rowNames.get(i)), numbers));
    }
    List<String> header = Lists.tabulate(names + table.columns(), j -> j < names ? "index" : "");
    array.sheet = new Sheet(List.of(header), rows, true, List.of());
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
            all.add(Row.of(row.line(), Lists.tabulate(row.padded(), j -> plain(row.cell(j)))));
          }
        });
    Hints hints = new Hints();
    hints.ofWords = true;
    hints.isList = true;
    Layout layout = Layout.of(all, hints, grid.isHeaded());
    List<Row> data = new ArrayList<>(layout.data());
    // Notes under the table fill one cell each.
    Predicate<Row> isNote = row -> layout.end() > 1 && row.width() == 1 && !row.hasNumber();
    while (!data.isEmpty() && isNote.test(data.get(data.size() - 1))) {
      data.remove(data.size() - 1);
    }
    int width = layout.width();
    Row first = layout.preamble().get(layout.preamble().size() - 1);
    List<List<String>> found = Lists.map(layout.headings().rows(), row -> row.subList(0, width));
    List<List<String>> headings =
        found.isEmpty() ? List.of(Lists.tabulate(width, first::cell)) : found;
    IntPredicate heads = j -> !data.isEmpty() && heads(headings.get(0).get(j), j, data);
    boolean isHeaded =
        grid.isHeaded() || found.size() > 1 || IntStream.range(0, width).anyMatch(heads);
    int[] lines = data.stream().mapToInt(Row::line).toArray();
    empty.removeIf(line -> line <= first.line());
    empty.replaceAll(line -> -1 - Arrays.binarySearch(lines, line));
    List<List<String>> rows = Lists.map(data, row -> Lists.tabulate(width, row::cell));
    return new Sheet(headings, rows, isHeaded, Lists.filter(empty, place -> place < lines.length));
  }

  private static String plain(String cell) {
    return Normalizer.normalize(CsvOutput.unguarded(cell), Normalizer.Form.NFC);
  }

  /** A header shows by a blank above the row names, or by a name above numbers. */
  private static boolean heads(String cell, int column, List<Row> data) {
    if (cell.isEmpty()) {
      return column == 0 && !data.get(0).cell(0).isEmpty();
    }
    return Header.isName(cell)
        && data.stream().noneMatch(row -> Header.isName(row.cell(column)))
        && data.stream().anyMatch(row -> Numbers.isNumber(row.cell(column)));
  }
}
