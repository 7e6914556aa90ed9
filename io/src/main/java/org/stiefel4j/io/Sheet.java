package org.stiefel4j.io;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.table.Headings;
import org.stiefel4j.io.internal.table.Sheets;
import org.stiefel4j.io.internal.text.Row;
import org.stiefel4j.io.internal.text.Rows;
import org.stiefel4j.linalg.Lists;

/**
 * A table of text under a header, such as the groups, times or weights of frames.
 *
 * @param headings the rows of the header, and first the one that holds the names
 * @param rows the rows under it, each with a cell for every column
 * @param isHeaded whether the file shows that this is a header, which may else be a first row
 * @param emptyRows for each empty row that was skipped, how many rows come before it
 */
public record Sheet(
    List<List<String>> headings,
    List<List<String>> rows,
    boolean isHeaded,
    List<Integer> emptyRows) {
  /**
   * A sheet as a file gave it.
   *
   * @param columns the name in the options, unless that was a variable's
   * @param notes what the reader assumed
   */
  public record Reading(Sheet sheet, Optional<String> columns, List<String> notes) {}

  /**
   * Returns the value of a cell as a table's entry would be read, or NaN if it is no real number.
   */
  public static double number(String cell) {
    return Numbers.parse(cell);
  }

  /** Returns the name of each column, which may be empty. */
  public List<String> header() {
    return Lists.tabulate(headings.get(0).size(), new Headings(headings)::name);
  }

  /** Returns the places of a column, or of several between commas, or none unless all are here. */
  public List<Integer> columns(String names) {
    Headings all = new Headings(headings);
    List<String> each = all.placeOf(names) >= 0 ? List.of(names) : List.of(names.split(",", -1));
    List<Integer> places = Lists.map(each, name -> all.placeOf(name.strip()));
    return places.contains(-1) ? List.of() : places;
  }

  /** Tells whether a column is headed as an id, a node or a name. */
  public boolean isId(int column) {
    return new Headings(headings).isId(column);
  }

  /** Returns this sheet with its first row as data. */
  public Sheet headless() {
    List<List<String>> blank = List.of(Collections.nCopies(headings.get(0).size(), ""));
    return new Sheet(blank, Lists.concat(headings, rows), true, Lists.map(emptyRows, at -> at + 1));
  }

  /** Returns this sheet with its one column cut at blanks, if most of its cells have some. */
  public Sheet splitAtBlanks() throws IOException {
    List<String> lines = Lists.map(headless().rows, row -> row.get(0));
    int spaced = Lists.filter(lines, line -> line.contains(" ")).size();
    if (headings.get(0).size() > 1 || 2 * spaced <= lines.size()) {
      return this;
    }
    List<Row> cut = Lists.tabulate(lines.size(), i -> Row.of(i + 1, Rows.words(lines.get(i))));
    return Sheets.of(visitor -> cut.forEach(row -> visitor.visit(row, false)));
  }
}
