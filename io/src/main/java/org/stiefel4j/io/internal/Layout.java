package org.stiefel4j.io.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the data lies among a file's rows. Nothing that holds a fractional number is taken for a
 * header, so a damaged row is refused and not skipped.
 */
record Layout(List<Row> preamble, List<Row> data, int width) {
  private static final Pattern DAMAGED_NUMBER =
      Pattern.compile("[+\\-−(\\[\"]*[0-9]?[.,][0-9]{3}.*");

  static Layout of(List<Row> rows, Hints hints) {
    int width = commonWidth(rows);
    if (hints.skipLines() >= 0) {
      return new Layout(List.of(), rows, width);
    }
    int firstValue =
        hints.hasShape()
            ? Math.max(0, width - hints.rows() * hints.columns())
            : textColumns(rows, width);
    int start = 0;
    while (start < rows.size() - 1 && isPreamble(rows, start, width, firstValue)) {
      start++;
    }
    return new Layout(rows.subList(0, start), rows.subList(start, rows.size()), width);
  }

  private static int commonWidth(List<Row> rows) {
    Map<Integer, Long> counts =
        rows.stream()
            .filter(Row::endsInNumber)
            .collect(Collectors.groupingBy(Row::width, TreeMap::new, Collectors.counting()));
    if (counts.isEmpty()
        && rows.stream().noneMatch(row -> row.cells().stream().anyMatch(Numbers::isNumber))) {
      throw new Unreadable(
          rows.isEmpty()
              ? "is empty."
              : "holds no numbers that can be read; its last row starts with '"
                  + Unreadable.excerpt(rows.get(rows.size() - 1).cell(0))
                  + "'.");
    }
    // A wider row that also holds data wins, so that a short one is reported as short.
    return counts.entrySet().stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(rows.get(rows.size() - 1).width());
  }

  /** Counts the leading columns that hold names in most rows, and a fraction in none. */
  static int textColumns(List<Row> rows, int width) {
    List<Row> full =
        rows.stream().filter(row -> row.width() == width && row.endsInNumber()).toList();
    int count = 0;
    for (int column = 0; column < width - 1; column++) {
      int at = column;
      if (full.stream().anyMatch(row -> Numbers.isFractional(row.cell(at)))) {
        break;
      }
      if (2 * full.stream().filter(row -> isName(row.cell(at)) || row.cell(at).isEmpty()).count()
          > full.size()) {
        count = column + 1;
      }
    }
    return count;
  }

  private static boolean isName(String cell) {
    return !cell.isEmpty() && !Numbers.isNumber(cell) && !Numbers.isMissing(cell);
  }

  private static boolean isPreamble(List<Row> rows, int index, int width, int firstValue) {
    Row row = rows.get(index);
    List<String> values = row.cells().subList(Math.min(firstValue, row.width()), row.width());
    if (isDefaultNames(rows, index, width, firstValue) || headsAnIndex(rows, index)) {
      return true;
    }
    long fractions = values.stream().filter(Numbers::isFractional).count();
    long names = values.stream().filter(Layout::isName).count();
    if (row.width() == width) {
      return fractions == 0 && names > 0 && values.stream().noneMatch(Layout::isDamagedNumber);
    }
    // Of another width it is a title, unless it looks like a data row with cells missing.
    return values.isEmpty()
        || (names > 0
            && (isName(values.get(0)) || fractions == 0)
            && !isDamagedNumber(values.get(0)));
  }

  private static boolean isDamagedNumber(String cell) {
    return isName(cell) && DAMAGED_NUMBER.matcher(cell).matches();
  }

  /** Recognises the header of pandas, whatever its names, by the blank above the index 0, 1, 2. */
  private static boolean headsAnIndex(List<Row> rows, int index) {
    return rows.get(index).cell(0).isEmpty()
        && index + 3 < rows.size()
        && IntStream.range(0, 3).allMatch(i -> Numbers.parse(rows.get(index + 1 + i).cell(0)) == i);
  }

  /** Recognises 0, 1, 2, … as pandas names its columns. */
  private static boolean isDefaultNames(List<Row> rows, int index, int width, int firstValue) {
    Row row = rows.get(index);
    int count = 0;
    while (count < row.width() && Numbers.isInteger(row.cell(row.width() - 1 - count))) {
      count++;
    }
    if (count == 0 || row.width() > width || row.width() < width - 1) {
      return false;
    }
    int from = row.width() - count;
    long first = Long.parseLong(row.cell(from));
    if ((first != 0 && first != 1)
        || IntStream.range(0, count)
            .anyMatch(i -> !row.cell(from + i).equals(Long.toString(first + i)))) {
      return false;
    }
    List<Row> later = rows.subList(index + 1, rows.size());
    if (from > 0 && row.cell(0).isEmpty() && !later.get(0).cell(0).isEmpty()) {
      return true;
    }
    // A frame may start with the row 0, 1, but then the rest of that column is zero.
    return first + count >= 2
        && from <= firstValue
        && later.stream()
            .anyMatch(other -> other.endsInNumber() && Numbers.parse(other.cell(width - 1)) != 0)
        && later.stream().anyMatch(other -> other.cells().stream().anyMatch(Numbers::isFractional));
  }

  /** Counts the leading columns of one matrix that are row names or an index. */
  int rowNameColumns() {
    int text = textColumns(data, width);
    Row header = preamble.isEmpty() ? null : preamble.get(preamble.size() - 1);
    if (text > 0 || width == 1) {
      return text;
    }
    if (header != null && header.width() == width && header.cell(0).isEmpty()) {
      return 1;
    }
    if (!data.stream().allMatch(row -> Numbers.isInteger(row.cell(0)))) {
      return 0;
    }
    long[] index = data.stream().mapToLong(row -> Long.parseLong(row.cell(0))).toArray();
    // No entry of a frame exceeds one, so a column that reaches two is not part of it.
    if (Arrays.stream(index).max().orElse(0) < 2) {
      return 0;
    }
    boolean counts =
        index[0] <= 1 && IntStream.range(0, index.length).allMatch(i -> index[i] == index[0] + i);
    boolean fractions =
        data.stream().anyMatch(row -> row.cells().stream().anyMatch(Numbers::isFractional));
    return (counts && fractions)
            || (header != null && header.width() == width - 1 && (counts || fractions))
        ? 1
        : 0;
  }

  /** Returns a label column's heading, allowing for R, which gives row names none. */
  String heading(int column) {
    // A row of units may follow the names, so the first row of full width is taken.
    Row header =
        Stream.of(width, width - 1)
            .flatMap(wanted -> preamble.stream().filter(row -> row.width() == wanted))
            .findFirst()
            .orElse(null);
    int at = header == null ? -1 : column - (width - header.width());
    String name = header == null || at < 0 ? "" : header.cell(at);
    return name.isEmpty() ? "label" + (column + 1) : name;
  }
}
