package org.stiefel4j.io.internal.text;

import java.io.IOException;

/** Rows of cells that can be passed over more than once: text, a sheet or a data frame. */
public interface Grid {
  /**
   * Visits the rows that are not blank, in order. A row marked as a comment is only a candidate.
   */
  void forEach(RowVisitor visitor) throws IOException;

  /** Hears of one row. */
  interface RowVisitor {
    void visit(Row row, boolean commented);

    /** Hears of a row that has cells, all of them empty. */
    default void visitEmpty(int line) {}
  }

  /** Tells whether the first row is known to hold the columns' names. */
  default boolean isHeaded() {
    return false;
  }
}
