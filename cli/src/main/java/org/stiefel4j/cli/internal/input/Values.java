package org.stiefel4j.cli.internal.input;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.stiefel4j.Conventions;
import org.stiefel4j.bindings.Words;
import org.stiefel4j.io.Sheet;
import org.stiefel4j.linalg.Lists;

/** Lists of numbers, dates and labels, as they are typed or stand in a file. */
final class Values {
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");

  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(\\d{1,4}[-/.]\\d{1,2}[-/.]|\\d{1,2}[- ][a-z]{3,9}[- ]|[a-z]{3,9} \\d{1,2},?"
              + " (?=\\d{4}))\\d.*");

  private Values() {}

  /** Reads points written as 1,2,3 or, with several coordinates, as 1:10,2:20. */
  static Optional<List<List<String>>> points(String text) {
    List<String> words = List.of(text.strip().split("\\s*,\\s*|\\s+", -1));
    List<List<String>> points = Lists.map(words, point -> List.of(point.split(":", -1)));
    boolean areNumbers =
        points.stream().flatMap(List::stream).allMatch(cell -> number(cell).isPresent());
    boolean agree = points.stream().allMatch(point -> point.size() == points.get(0).size());
    return areNumbers && agree ? Optional.of(points) : Optional.empty();
  }

  /** Returns the names between a text's commas. */
  static List<String> between(String names) {
    return Lists.map(List.of(names.split(",", -1)), String::strip);
  }

  static Sheet sheet(List<String> header, List<List<String>> rows) {
    return new Sheet(List.of(Lists.map(header, Conventions::label)), rows, true, List.of());
  }

  static Sheet sheet(List<List<String>> rows) {
    return sheet(Collections.nCopies(rows.get(0).size(), ""), rows);
  }

  /** MATLAB's users keep a list as a row. */
  static Sheet upright(Sheet list) {
    return list.rows().size() == 1 ? sheet(Lists.map(list.rows().get(0), List::of)) : list;
  }

  /** Cuts one column at its blanks, unless they are those of dates. */
  static Sheet split(Sheet sheet) throws IOException {
    return sheet.rows().stream().anyMatch(row -> DATE.matcher(row.get(0)).matches())
        ? sheet
        : sheet.splitAtBlanks();
  }

  static boolean startsWithData(Sheet sheet) {
    return !sheet.isHeaded()
        && (sheet.rows().isEmpty() || sheet.header().stream().anyMatch(Values::isValue));
  }

  private static boolean isValue(String cell) {
    return number(cell).isPresent() || DATE.matcher(cell).matches();
  }

  /** Returns the columns of a list that are not the names or the index of its rows. */
  static List<Integer> columns(Sheet list, boolean isOneLabel, String option) {
    List<String> header = list.header();
    List<String> first = list.rows().isEmpty() ? header : list.rows().get(0);
    int from = 0;
    while (from + 1 < header.size()
        && (list.isId(from)
            || (header.get(from).isEmpty() && !header.get(from + 1).isEmpty())
            || (!isOneLabel
                && !isValue(first.get(from))
                && first.stream().skip(from).anyMatch(Values::isValue)))) {
      from++;
    }
    List<Integer> columns = Lists.indices(header.size()).subList(from, header.size());
    if (isOneLabel && columns.size() > 1 && list.columns("cluster").isEmpty()) {
      throw new BadInput(
          "%s needs one label a line, or FILE:NAME for a column under a header; the header is %s.",
          option, header);
    }
    return isOneLabel && columns.size() > 1 ? list.columns("cluster") : columns;
  }

  /** Reads a label as a finite number, with a decimal point or comma. */
  static Optional<Double> number(String label) {
    return Optional.of(Sheet.number(label)).filter(Double::isFinite);
  }

  /**
   * Tells whether a cell is meant as a number, even one that cannot be read, such as 1 500 or 5%.
   */
  static boolean looksNumeric(String cell) {
    return number(cell).isPresent() || cell.matches("[-+]?\\p{Sc}?\\d[\\d.,'’ \u202f]*[%\\p{Sc}]?");
  }

  /** Returns a column's cells with dates in ISO form, once its commas are known to be decimal. */
  static Groups settled(Groups column) {
    List<String> cells = column.labels();
    List<String> commas = Lists.filter(cells, cell -> cell.contains(",") && looksNumeric(cell));
    if (!commas.isEmpty()
        && (commas.stream().allMatch(GROUPED.asMatchPredicate())
            || cells.stream().anyMatch(cell -> cell.contains(".") && number(cell).isPresent()))) {
      throw new BadInput(
          "The column %s holds '%s', whose comma may mark thousands or decimals. Write it without a"
              + " comma.",
          column.name(), commas.get(0));
    }
    return new Groups(column.name(), Words.isoDates(cells));
  }

  /**
   * Reads an ISO date, perhaps with a time and a zone, as days since the epoch, a day since 1970.
   */
  static Optional<Double> days(String label, double epoch) {
    return Words.instant(label)
        .map(at -> (at.getEpochSecond() - 86_400 * epoch + 1e-9 * at.getNano()) / 86_400);
  }
}
