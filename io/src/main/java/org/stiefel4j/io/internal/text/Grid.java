package org.stiefel4j.io.internal.text;

import java.io.IOException;

/** Rows of cells that can be passed over more than once: text, a sheet or a data frame. */
public interface Grid {
  /**
   * Visits the rows in order, also those whose cells are all empty. A comment among them may be
   * data.
   */
  void forEach(RowVisitor visitor) throws IOException;

  /** Hears of one row. */
  interface RowVisitor {
    void visit(Row row, boolean commented);
  }

  /** Tells whether the first row is known to hold the columns' names. */
  default boolean isHeaded() {
    return false;
  }
}
