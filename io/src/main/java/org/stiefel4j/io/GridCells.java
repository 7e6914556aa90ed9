package org.stiefel4j.io;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The cells of a grid that are not missing. A frame has a row for each, with the last axis fastest.
 */
public final class GridCells {
  private final List<Integer> axes;
  private final int total;
  private final int[] present;

  private GridCells(List<Integer> axes, int total, int[] present) {
    this.axes = axes;
    this.total = total;
    this.present = present;
  }

  /** Takes matrices with a row for every cell, of which a missing one is NaN in every column. */
  static GridCells of(List<Integer> axes, List<Matrix> matrices) {
    Matrix first = matrices.get(0);
    int[] present =
        IntStream.range(0, first.rows())
            .filter(cell -> !Double.isNaN(first.get(cell, 0)))
            .toArray();
    if (present.length == 0) {
      throw new Unreadable("has no cell that is not missing.");
    }
    for (Matrix matrix : matrices) {
      double[] entries = Sharing.view(matrix).data();
      for (int at = 0; at < entries.length; at++) {
        int cell = at / matrix.columns();
        if (Double.isNaN(entries[at]) != Double.isNaN(first.get(cell, 0))) {
          throw new Unreadable(
              "has a cell, number "
                  + (cell + 1)
                  + " with the last axis fastest, that is missing in only some of its modes. Mask"
                  + " it in all, or fill it in.");
        }
      }
    }
    return new GridCells(axes, first.rows(), present);
  }

  /** Returns the length of each of the grid's axes. */
  public List<Integer> axes() {
    return axes;
  }

  /** Tells whether another grid has the same cells missing, be it flattened or not. */
  public boolean agreesWith(GridCells other) {
    return total == other.total
        && Arrays.equals(present, other.present)
        && (axes.equals(other.axes) || axes.size() == 1 || other.axes.size() == 1);
  }

  /**
   * Takes a matrix with a row for every cell, such as their weights, and leaves out the missing.
   */
  public Matrix kept(Matrix whole) {
    requireRows(whole, total);
    MatrixBuffer kept = MatrixBuffer.zeros(present.length, whole.columns());
    Arrays.setAll(
        kept.data(), at -> whole.get(present[at / whole.columns()], at % whole.columns()));
    return Sharing.freeze(kept);
  }

  /**
   * Puts matrices back on the grid, with a row for each mode, a column for every cell, and NaN
   * where one is missing.
   */
  public MatrixSet spread(MatrixSet frames) {
    return frames.mapped(
        frame -> {
          requireRows(frame, present.length);
          MatrixBuffer modes = MatrixBuffer.zeros(frame.columns(), total);
          Arrays.fill(modes.data(), Double.NaN);
          for (int i = 0; i < present.length; i++) {
            for (int j = 0; j < frame.columns(); j++) {
              modes.set(j, present[i], frame.get(i, j));
            }
          }
          return Sharing.freeze(modes);
        });
  }

  private void requireRows(Matrix matrix, int rows) {
    if (matrix.rows() != rows) {
      throw new IllegalArgumentException(
          "There are " + matrix.rows() + " rows, where " + this + " needs " + rows + ".");
    }
  }

  @Override
  public String toString() {
    return "a grid of "
        + axes.stream().map(String::valueOf).collect(Collectors.joining("×"))
        + " with "
        + (total - present.length)
        + " cells missing";
  }
}
