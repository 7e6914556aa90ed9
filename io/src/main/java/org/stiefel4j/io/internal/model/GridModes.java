package org.stiefel4j.io.internal.model;

import java.util.List;
import org.stiefel4j.io.Labels;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.internal.Sharing;

/** Turns modes on a grid into one matrix, with a column for each mode and a row for each cell. */
public final class GridModes {
  private GridModes() {}

  /** Takes a matrix for each mode, or one wide matrix with a row for each. */
  public static Contents asMatrix(Contents modes) {
    Matrix first = modes.matrices().get(0);
    boolean stacked = modes.matrices().size() > 1 || !modes.grid().isEmpty();
    if (!stacked && first.rows() >= first.columns() && !Double.isNaN(first.norm())) {
      return modes.withNotes(
          List.of("--grid does not apply to a file that is one tall matrix with nothing missing."));
    }
    Matrix cells =
        stacked
            ? Matrix.ofRows(
                    modes.matrices().stream()
                        .map(mode -> Sharing.view(mode).data())
                        .toArray(double[][]::new))
                .transposed()
            : first.rows() < first.columns() ? first.transposed() : first;
    List<Integer> grid = stacked ? List.of(first.rows(), first.columns()) : List.of(cells.rows());
    return Contents.of(List.of(cells), Labels.none())
        .withGrid(modes.grid().isEmpty() ? grid : modes.grid())
        .withNotes(modes.notes());
  }
}
