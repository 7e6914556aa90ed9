package org.stiefel4j.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.text.Row;

/** Where the data lies among a sample of a file's rows. */
public record Layout(List<Row> preamble, List<Row> data, int width, List<String> notes) {
  /** A longer number was written by a program, which may also have written a heading. */
  private static final int LONGEST_TYPED = 8;

  private static final Pattern ID =
      Pattern.compile(
          "(?i)(node|dof|sensor|station|name|index|id)([ _.]?(id|no|number))?|.*[ _.]id");

  public static Layout of(List<Row> rows, Hints hints, boolean headed, int knownLabels) {
    int width = headed ? rows.get(0).padded() : commonWidth(rows);
    if (headed || hints.skipLines >= 0) {
      int start = headed ? 1 : 0;
      return new Layout(rows.subList(0, start), rows.subList(start, rows.size()), width, List.of());
    }
    int firstValue =
        knownLabels >= 0
            ? knownLabels
            : hints.hasShape() ? Math.max(0, width - hints.entries()) : textColumns(rows, width);
    Header header = new Header(rows, width, firstValue, hints);
    int start = header.count();
    List<String> notes = new ArrayList<>();
    if (start > 0
        && header.isNumbering(start - 1)
        && Numbers.isNumber(rows.get(start - 1).cell(0))) {
      notes.add(
          "Line "
              + rows.get(start - 1).line()
              + " numbers the columns, so it was taken for a header.");
    }
    rows.subList(0, start).stream()
        .filter(row -> row.width() == width)
        .skip(1)
        .limit(1)
        .forEach(
            row ->
                notes.add(
                    "Line "
                        + row.line()
                        + " was taken for a further row of the header, such as units."));
    if (start == 0
        && hints.hasShape()
        && hints.entries() == 2
        && rows.get(0)
            .cells()
            .subList(Math.min(firstValue, rows.get(0).width()), rows.get(0).width())
            .equals(List.of("0", "1"))) {
      notes.add(
          "Line "
              + rows.get(0).line()
              + " reads 0, 1 and was taken for a frame. If it is a header, pass --skip-lines "
              + rows.get(0).line()
              + ".");
    }
    return new Layout(rows.subList(0, start), rows.subList(start, rows.size()), width, notes);
  }

  static int commonWidth(List<Row> rows) {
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
  private static int textColumns(List<Row> rows, int width) {
    List<Row> full =
        rows.stream().filter(row -> row.width() == width && row.endsInNumber()).toList();
    int count = 0;
    for (int column = 0; column < width - 1; column++) {
      int at = column;
      if (full.stream().anyMatch(row -> Numbers.isFractional(row.cell(at)))) {
        break;
      }
      if (2
              * full.stream()
                  .filter(row -> Header.isName(row.cell(at)) || row.cell(at).isEmpty())
                  .count()
          > full.size()) {
        count = column + 1;
      }
    }
    return count;
  }

  /** Counts the leading columns of one matrix that the file marks as row names. */
  public int namedColumns() {
    int text = textColumns(data, width);
    if (text > 0 || width == 1 || preamble.isEmpty()) {
      return text;
    }
    Row header = preamble.get(preamble.size() - 1);
    boolean isShort =
        header.width() == width - 1
            && header.padded() < width
            && reachesTwo()
            && (counts() || hasFractions());
    return (header.width() == width && header.cell(0).isEmpty()) || isShort ? 1 : 0;
  }

  /** Tells whether the first column is headed as an id, a node or a name, and so is no mode. */
  public boolean startsWithIds() {
    return width > 1 && ID.matcher(heading(0)).matches();
  }

  /** Tells whether a single column starts with a bare 0, as pandas heads one, above fractions. */
  public boolean mayStartWithHeading() {
    return width == 1
        && preamble.isEmpty()
        && data.size() > 2
        && data.get(0).cell(0).equals("0")
        && data.stream().skip(1).allMatch(row -> Numbers.isFractional(row.cell(0)))
        && data.stream().anyMatch(row -> row.cell(0).length() > LONGEST_TYPED);
  }

  /** No entry of a frame exceeds one, so a first column that counts up to two is no part of it. */
  public boolean startsWithIndex() {
    return width > 1 && reachesTwo() && counts() && hasFractions();
  }

  private boolean reachesTwo() {
    return data.stream().allMatch(row -> Numbers.isInteger(row.cell(0)))
        && data.stream().anyMatch(row -> Long.parseLong(row.cell(0)) >= 2);
  }

  private boolean counts() {
    long first = Long.parseLong(data.get(0).cell(0));
    return first <= 1
        && IntStream.range(0, data.size())
            .allMatch(i -> Long.parseLong(data.get(i).cell(0)) == first + i);
  }

  private boolean hasFractions() {
    return data.stream().anyMatch(row -> row.cells().stream().anyMatch(Numbers::isFractional));
  }

  /** Returns a column's heading, allowing for R, which gives row names none. */
  public String heading(int column) {
    // A row of units may follow the names, so the first row of full width is taken.
    Row header =
        Stream.of(width, width - 1)
            .flatMap(wanted -> preamble.stream().filter(row -> row.width() == wanted))
            .findFirst()
            .orElse(null);
    String name = header == null ? "" : header.cell(column - (width - header.width()));
    return name.isEmpty() ? "label" + (column + 1) : name;
  }
}
