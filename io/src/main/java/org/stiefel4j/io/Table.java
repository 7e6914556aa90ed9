package org.stiefel4j.io;

import java.util.List;
import org.stiefel4j.linalg.Matrix;

/**
 * A matrix to write with headings and row labels. Formats other than CSV keep only the numbers.
 *
 * @param values the numbers
 * @param headings one for each column of numbers
 * @param labels a row of them for each row of numbers
 */
public record Table(Matrix values, List<String> headings, Labels labels) {
  /** Checks that the three agree in size. */
  public Table {
    if (headings.size() != values.columns()) {
      throw new IllegalArgumentException(
          "There are " + headings.size() + " headings for " + values.columns() + " columns.");
    }
    labels.requireRows(values.rows());
    headings = List.copyOf(headings);
  }

  /** Takes one heading for each column, and one row of labels for each row. */
  public static Table of(Matrix values, List<String> headings, Labels labels) {
    return new Table(values, headings, labels);
  }
}
