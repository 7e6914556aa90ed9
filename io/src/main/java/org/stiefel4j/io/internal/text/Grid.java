package org.stiefel4j.io.internal.text;

import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;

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
    return this instanceof Headed;
  }

  /** A data frame, which makes the cells of a row when they are asked for. */
  record Headed(List<String> names, int rows, IntFunction<IntFunction<String>> cells)
      implements Grid {
    @Override
    public void forEach(RowVisitor visitor) {
      visitor.visit(Row.of(0, names), false);
      for (int i = 0; i < rows; i++) {
        visitor.visit(Row.of(i + 1, names.size(), cells.apply(i)), false);
      }
    }
  }
}
