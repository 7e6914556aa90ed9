package org.stiefel4j.io;

import java.util.List;
import org.stiefel4j.linalg.Matrix;

/** A matrix to write with headings and row labels. Formats other than CSV keep only the numbers. */
public final class Table {
  private final Matrix values;
  private final List<String> headings;
  private final Labels labels;

  private Table(Matrix values, List<String> headings, Labels labels) {
    this.values = values;
    this.headings = headings;
    this.labels = labels;
  }

  /** Takes one heading for each column, and one row of labels for each row. */
  public static Table of(Matrix values, List<String> headings, Labels labels) {
    if (headings.size() != values.columns()) {
      throw new IllegalArgumentException(
          "There are " + headings.size() + " headings for " + values.columns() + " columns.");
    }
    labels.requireRows(values.rows());
    return new Table(values, List.copyOf(headings), labels);
  }

  /** Returns the numbers. */
  public Matrix values() {
    return values;
  }

  /** Returns a heading for each column of numbers. */
  public List<String> headings() {
    return headings;
  }

  /** Returns the labels of the rows. */
  public Labels labels() {
    return labels;
  }
}
