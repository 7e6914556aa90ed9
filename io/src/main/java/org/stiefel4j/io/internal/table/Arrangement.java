package org.stiefel4j.io.internal.table;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.text.Row;

/**
 * Brings the columns that follow a frame's numbers before them, so that every row is its labels and
 * then its entries. They are words at the end of each row, or whatever {@code --columns} leaves.
 *
 * @param first the first of the frame's columns in the file
 * @param end one past its last
 * @param width all the columns, or zero if nothing is to move
 */
public record Arrangement(int first, int end, int width) implements UnaryOperator<Row> {
  public static Arrangement of(List<Row> rows, Hints hints) {
    return hints.span.isEmpty() ? ofRemarks(rows, hints) : chosen(rows, hints);
  }

  private static Arrangement ofRemarks(List<Row> rows, Hints hints) {
    int least = Math.max(1, hints.entries());
    List<Row> data =
        rows.stream()
            .filter(row -> row.widthWithoutRemarks() >= least && isData(row, hints))
            .toList();
    int numbers = data.isEmpty() ? 0 : data.get(data.size() - 1).widthWithoutRemarks();
    int width = data.stream().mapToInt(Row::width).max().orElse(0);
    if (width == numbers
        || data.stream().anyMatch(row -> row.widthWithoutRemarks() != numbers)
        || (!hints.hasShape() && data.size() < 2)) {
      return new Arrangement(0, 0, 0);
    }
    return new Arrangement(hints.hasShape() ? numbers - hints.entries() : -1, numbers, width);
  }

  /** Without a shape, a title with a number in it must not count as a row. */
  private static boolean isData(Row row, Hints hints) {
    return hints.hasShape() || Numbers.isNumber(row.cell(row.widthWithoutRemarks() - 1));
  }

  private static Arrangement chosen(List<Row> rows, Hints hints) {
    Layout.commonWidth(rows);
    int width =
        Collections.max(
                rows.stream()
                    .collect(
                        Collectors.groupingBy(Row::padded, TreeMap::new, Collectors.counting()))
                    .entrySet(),
                Map.Entry.<Integer, Long>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .getKey();
    // A heading that is a number, as pandas' are, would make a column's place ambiguous.
    int[] span =
        hints.spanIn(
            width,
            name ->
                Numbers.isInteger(name) && Long.parseLong(name) <= width
                    ? -1
                    : rows.stream()
                        .limit(10)
                        .filter(row -> row.cells().contains(name))
                        .mapToInt(
                            row -> row.cells().indexOf(name) + (row.padded() == width - 1 ? 1 : 0))
                        .findFirst()
                        .orElse(-1));
    return new Arrangement(span[0], span[1], width);
  }

  /** Returns the number of columns that are then labels, or −1 if the rows must show it. */
  public int labels() {
    return width == 0 || first < 0 ? -1 : width - (end - first);
  }

  @Override
  public Row apply(Row row) {
    if (width == 0 || end == width || row.padded() < Math.min(end, width - 1)) {
      return row;
    }
    if (first < 0) {
      // One matrix has no use for its remarks.
      return row.width() > width
          ? row
          : Row.of(
              row.line(),
              row.padded() == width - 1 && !Numbers.isNumber(row.cell(end - 1)) ? end - 1 : end,
              row::cell);
    }
    boolean shortHeader =
        row.padded() == width - 1 && row.cells().stream().noneMatch(Numbers::isNumber);
    return (shortHeader ? Row.of(row.line(), width, column -> row.cell(column - 1)) : row)
        .rotated(first, end, width);
  }
}
