package org.stiefel4j.io;

import java.util.List;
import org.stiefel4j.linalg.Lists;

/**
 * Named columns of text, with one row for each matrix of a set or each row of a table.
 *
 * @param names the headings of the columns
 * @param rows the cells of each row; there is no row if there is no column
 */
public record Labels(List<String> names, List<List<String>> rows) {
  /** Copies the names and the rows, each of which has one cell for each name. */
  public Labels {
    for (List<String> row : rows) {
      if (row.size() != names.size()) {
        throw new IllegalArgumentException(
            "A row has " + row.size() + " labels, but there are " + names.size() + " names.");
      }
    }
    names = List.copyOf(names);
    rows = names.isEmpty() ? List.of() : Lists.map(rows, List::copyOf);
  }

  /** Returns no columns, which suits any number of rows. */
  public static Labels none() {
    return new Labels(List.of(), List.of());
  }

  /** Returns labels with these headings and rows. */
  public static Labels of(List<String> names, List<List<String>> rows) {
    return new Labels(names, rows);
  }

  /** Returns one column. */
  public static Labels ofColumn(String name, List<String> cells) {
    return new Labels(List.of(name), Lists.map(cells, List::of));
  }

  /** Returns the cells of one row; none if there are no columns. */
  public List<String> row(int index) {
    return names.isEmpty() ? List.of() : rows.get(index);
  }

  void requireRows(int count) {
    if (!names.isEmpty() && rows.size() != count) {
      throw new IllegalArgumentException(
          "There are " + rows.size() + " rows of labels for " + count + " items.");
    }
  }
}
