package org.stiefel4j.io.internal.model;

import java.util.List;
import org.stiefel4j.linalg.DenseMatrix;

/** Turns modes on a grid into one matrix, with a column for each mode and a row for each cell. */
public final class GridModes {
  private GridModes() {}

  /** Takes a matrix for each mode, or one wide matrix with a row for each. */
  public static Contents asMatrix(Contents modes, Hints hints) {
    if (!hints.onGrid) {
      return modes;
    }
    DenseMatrix first = modes.matrices.get(0);
    int count = modes.matrices.size();
    int size = first.rows() * first.columns();
    boolean stacked = count > 1 || !modes.grid.isEmpty();
    if (!stacked && first.rows() >= first.columns() && !Double.isNaN(first.parts().norm())) {
      return modes.notUsing(List.of("--grid"));
    }
    DenseMatrix cells = first.rows() < first.columns() && !stacked ? first.transposed() : first;
    if (stacked) {
      cells = Views.picked(modes.matrices, size, count, (cell, mode) -> (long) mode * size + cell);
    }
    Contents frame = new Contents(List.of(cells)).noting(modes.notes).notUsing(modes.unused);
    List<Integer> grid = stacked ? List.of(first.rows(), first.columns()) : List.of(cells.rows());
    frame.grid = modes.grid.isEmpty() ? grid : modes.grid;
    return frame;
  }
}
