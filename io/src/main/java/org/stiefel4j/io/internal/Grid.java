package org.stiefel4j.io.internal;

import java.io.IOException;

/** Rows of cells that can be passed over more than once: text, a sheet or a data frame. */
interface Grid {
  /**
   * Visits the rows that are not blank, in order. A row marked as a comment is only a candidate.
   */
  void forEach(Visitor visitor) throws IOException;

  /** Hears of one row. */
  interface Visitor {
    void visit(Row row, boolean commented);
  }

  /** Tells whether the first row is known to hold the columns' names. */
  default boolean isHeaded() {
    return false;
  }
}
