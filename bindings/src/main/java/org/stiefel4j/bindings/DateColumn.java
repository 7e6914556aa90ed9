package org.stiefel4j.bindings;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stiefel4j.linalg.Lists;

/** Rewrites a column of dates in ISO form. The whole column settles which number is the day. */
final class DateColumn {
  private static final String NUMERIC = "\\d{1,2}([-/.])\\d{1,2}\\1\\d{2}(?:\\d\\d)?";
  private static final String YEAR_FIRST = "\\d{4}[/.]\\d{1,2}[/.]\\d{1,2}";
  private static final String MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
  private static final String NAMED =
      "(?:\\d{1,2}[- ]" + MONTH + "|" + MONTH + " \\d{1,2},?)[- ]\\d{2}(?:\\d\\d)?";
  private static final Pattern DATE_LIKE =
      Pattern.compile("(?i)(?:" + NUMERIC + "|" + YEAR_FIRST + "|" + NAMED + ")(?: .*)?");

  private static final List<DateTimeFormatter> SPELLINGS =
      Stream.of(
              "d/M/uuuu",
              "M/d/uuuu",
              "d-M-uuuu",
              "M-d-uuuu",
              "d.M.uuuu",
              "uuuu/M/d",
              "uuuu.M.d",
              "d [MMMM][MMM] uuuu",
              "d-[MMMM][MMM]-uuuu",
              "[MMMM][MMM] d[,] uuuu")
          .map(DateColumn::spelling)
          .toList();

  private DateColumn() {}

  private static DateTimeFormatter spelling(String date) {
    return new DateTimeFormatterBuilder()
        .parseCaseInsensitive()
        .appendPattern(date + "[ h:mm[:ss] a][ H:mm[:ss")
        .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
        .toFormatter(Locale.US)
        .withResolverStyle(ResolverStyle.STRICT);
  }

  /** Returns the same cells unless most of them are dates in another spelling. */
  static List<String> inIsoForm(List<String> cells) {
    if (2 * cells.stream().filter(cell -> DATE_LIKE.matcher(cell).matches()).count()
        <= cells.size()) {
      return cells;
    }
    List<List<String>> readings = Lists.map(SPELLINGS, one -> readWhilePossible(cells, one));
    int most = readings.stream().mapToInt(List::size).max().orElseThrow();
    if (most < cells.size()) {
      throw new IllegalArgumentException(
          "A column holds dates, but '"
              + cells.get(most)
              + "' cannot be read as one. Spell them all alike, such as 2025-03-28, with four"
              + " digits for the year.");
    }
    List<List<String>> whole =
        readings.stream().filter(one -> one.size() == most).distinct().toList();
    if (whole.size() > 1) {
      throw new IllegalArgumentException(
          "No date in the column of '"
              + cells.get(0)
              + "' shows whether the day or the month comes first. Write them as 2025-03-28.");
    }
    return whole.get(0);
  }

  private static List<String> readWhilePossible(List<String> cells, DateTimeFormatter spelling) {
    return cells.stream()
        .map(cell -> read(cell, spelling))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .toList();
  }

  private static Optional<String> read(String cell, DateTimeFormatter spelling) {
    try {
      return Optional.of(spelling.parseBest(cell, LocalDateTime::from, LocalDate::from).toString());
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
