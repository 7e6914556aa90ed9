package org.stiefel4j.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.text.Row;
import org.stiefel4j.linalg.Lists;

/**
 * Where the data lies among a sample of a file's rows.
 *
 * @param end one past the last column of numbers, after which labels may follow
 * @param width the number of all the columns
 */
public record Layout(
    List<Row> preamble, List<Row> data, int end, int width, Headings headings, List<String> notes) {
  /** A longer number was written by a program, which may also have written a heading. */
  private static final int LONGEST_TYPED = 8;

  /** Takes whether the first row is known to hold the names, as a data frame's does. */
  public static Layout of(List<Row> rows, Hints hints, boolean headed) {
    List<Row> telling = Lists.filter(rows, row -> hints.ofWords || row.hasNumber());
    if (rows.isEmpty()) {
      throw new Unreadable("is empty.");
    }
    if (telling.isEmpty()) {
      throw new Unreadable(
          "holds no numbers that can be read; its last row starts with '%s'.",
          Unreadable.excerpt(rows.get(rows.size() - 1).cell(0)));
    }
    // One line with a number among its words is a sentence, and no matrix.
    ToIntFunction<Row> endOf =
        hints.ofWords || (rows.size() == 1 && !hints.hasShape()) ? Row::width : Row::numbersEnd;
    int end = commonest(telling.stream().mapToInt(endOf));
    List<Row> full = Lists.filter(telling, row -> endOf.applyAsInt(row) == end);
    UnaryOperator<Row> cut =
        row ->
            row.width() <= end || row.numbersEnd() > end ? row : Row.of(row.line(), end, row::cell);
    Header header = new Header(Lists.map(rows, cut), end, valueColumns(full, end, hints), hints);
    int start = headed ? 1 : hints.skipLines >= 0 ? 0 : header.count();
    List<Row> preamble = rows.subList(0, start);
    List<Row> data = rows.subList(start, rows.size());
    List<Row> wide =
        hints.ofWords
            ? rows.subList(start - 1, rows.size())
            : Lists.filter(data, row -> !hints.span.isEmpty() || row.numbersEnd() == end);
    int width = wide.stream().mapToInt(Row::width).reduce(end, Math::max);
    List<String> notes = new ArrayList<>();
    int last = rows.get(Math.max(0, start - 1)).line();
    boolean isNumbering = start > 0 && !headed && header.isNumbering(start - 1);
    if (isNumbering && Numbers.isNumber(rows.get(start - 1).cell(0))) {
      notes.add("Line " + last + " numbers the columns, so it was taken for a header.");
    }
    Headings headings = headings(preamble, data, end, width);
    if (headings.rows().size() > 1) {
      notes.add("Line " + last + " was taken for a further row of the header, such as units.");
    }
    return new Layout(preamble, data, end, width, headings, notes);
  }

  /** The larger width wins a tie, so that a short row is reported as short. */
  private static int commonest(IntStream widths) {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    widths.forEach(width -> counts.merge(width, 1, Integer::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static int[] valueColumns(List<Row> full, int end, Hints hints) {
    int[] numeric = IntStream.range(0, end).filter(j -> !isText(full, j)).toArray();
    boolean takesAll = hints.entries() == 0 || !hints.span.isEmpty();
    return Arrays.copyOfRange(
        numeric, takesAll ? 0 : Math.max(0, numeric.length - hints.entries()), numeric.length);
  }

  /** The header is the last run of rows that are as wide as the table. */
  private static Headings headings(List<Row> preamble, List<Row> data, int end, int width) {
    int widest = data.stream().mapToInt(Row::padded).reduce(width, Math::max);
    boolean hasNames = !data.isEmpty() && !Numbers.isFractional(data.get(0).cell(0));
    List<List<String>> found = new ArrayList<>();
    int line = 0;
    for (Row row : preamble) {
      boolean isTitle =
          found.isEmpty() && row.width() == 1 && end > (row.padded() == 1 && hasNames ? 2 : 1);
      if (!isTitle && row.padded() >= end - 1 && row.width() <= widest) {
        // R writes no cell above its row names.
        int shift = row.padded() == end - 1 || (row.padded() == width - 1 && hasNames) ? 1 : 0;
        found.subList(0, row.line() > line + 1 ? found.size() : 0).clear();
        found.add(Lists.tabulate(widest, j -> row.cell(j - shift)));
        line = row.line();
      }
    }
    found.sort(
        Comparator.comparingLong(
            row -> -row.stream().filter(cell -> !cell.isEmpty()).distinct().count()));
    return new Headings(found);
  }

  /** Tells whether a column holds names in most rows, and a fraction in none. */
  static boolean isText(List<Row> rows, int column) {
    List<String> cells = Lists.map(rows, row -> row.cell(column));
    return cells.stream().noneMatch(Numbers::isFractional)
        && 2 * Lists.filter(cells, cell -> Header.isName(cell) || cell.isEmpty()).size()
            > rows.size();
  }

  /** Counts the leading columns that name the rows: text, or an index. */
  public int nameColumns(Hints hints) {
    List<Row> full = Lists.filter(data, row -> row.numbersEnd() == end && row.hasNumber());
    IntPredicate isWhole = j -> full.stream().noneMatch(row -> Numbers.isFractional(row.cell(j)));
    IntStream leading = IntStream.range(0, end - 1).takeWhile(isWhole);
    int text = leading.filter(j -> isText(full, j)).max().orElse(-1) + 1;
    if (hints.labelColumns >= 0 || text > 0 || end == 1) {
      return hints.labelColumns >= 0 ? hints.labelColumns : text;
    }
    boolean unheaded =
        !headings.rows().isEmpty()
            && headings.name(0).isEmpty()
            && (preamble.get(preamble.size() - 1).padded() >= end || reachesTwo());
    // No entry of a frame exceeds one, so a first column that counts up to two is no part of it.
    return unheaded || (!hints.isList && end > hints.entries() && reachesTwo() && counts()) ? 1 : 0;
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

  private boolean reachesTwo() {
    return data.stream().allMatch(row -> Numbers.isInteger(row.cell(0)))
        && data.stream().anyMatch(row -> Long.parseLong(row.cell(0)) >= 2);
  }

  private boolean counts() {
    long first = Long.parseLong(data.get(0).cell(0));
    return first <= 1
        && IntStream.range(0, data.size())
            .allMatch(i -> Long.parseLong(data.get(i).cell(0)) == first + i)
        && data.stream().anyMatch(row -> row.cells().stream().anyMatch(Numbers::isFractional));
  }
}
