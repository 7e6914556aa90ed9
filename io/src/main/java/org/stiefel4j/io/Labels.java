package org.stiefel4j.io;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.internal.Lists;

/** Named columns of text, with one row for each matrix of a set or each row of a table. */
public final class Labels {
  private static final Labels NONE = new Labels(List.of(), List.of());

  private final List<String> names;
  private final List<List<String>> rows;

  private Labels(List<String> names, List<List<String>> rows) {
    this.names = names;
    this.rows = rows;
  }

  /** Returns no columns, which suits any number of rows. */
  public static Labels none() {
    return NONE;
  }

  /** Copies the column names and the rows, each of which has one cell for each name. */
  public static Labels of(List<String> names, List<List<String>> rows) {
    for (List<String> row : rows) {
      if (row.size() != names.size()) {
        throw new IllegalArgumentException(
            "A row has " + row.size() + " labels, but there are " + names.size() + " names.");
      }
    }
    return names.isEmpty() ? NONE : new Labels(List.copyOf(names), Lists.map(rows, List::copyOf));
  }

  /** Returns the headings of the label columns. */
  public List<String> names() {
    return names;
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

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Labels that && names.equals(that.names) && rows.equals(that.rows);
  }

  @Override
  public int hashCode() {
    return Objects.hash(names, rows);
  }

  @Override
  public String toString() {
    return "Labels " + names;
  }
}
