package org.stiefel4j.io;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.model.Views;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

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
  static GridCells of(List<Integer> axes, List<DenseMatrix> matrices) {
    Matrix first = matrices.get(0).parts();
    IntPredicate isPresent = cell -> !Double.isNaN(first.get(cell, 0));
    int[] present = IntStream.range(0, first.rows()).filter(isPresent).toArray();
    if (present.length == 0) {
      throw new Unreadable("has no cell that is not missing.");
    }
    for (DenseMatrix matrix : matrices) {
      for (int at = 0; at < matrix.rows() * matrix.columns(); at++) {
        int cell = at / matrix.columns();
        if (Double.isNaN(Views.realPart(matrix, cell, at % matrix.columns()))
            == isPresent.test(cell)) {
          throw new Unreadable(
              "has a cell, number %s with the last axis fastest, that is missing in only some of"
                  + " its modes. Mask it in all, or fill it in.",
              cell + 1);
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
    return keptOf(whole).parts();
  }

  DenseMatrix keptOf(DenseMatrix whole) {
    requireRows(whole, total);
    return Views.rows(whole, present);
  }

  /**
   * Puts matrices back on the grid, with a row for each mode, a column for every cell, and NaN
   * where one is missing.
   */
  public MatrixSet spread(MatrixSet frames) {
    requireRows(frames.dense().get(0), present.length);
    int[] rows = new int[total];
    Arrays.fill(rows, -1);
    IntStream.range(0, present.length).forEach(i -> rows[present[i]] = i);
    int modes = frames.dense().get(0).columns();
    Views.Source source = (mode, cell) -> rows[cell] < 0 ? -1 : rows[cell] * modes + mode;
    UnaryOperator<DenseMatrix> spread = one -> Views.picked(List.of(one), modes, total, source);
    return MatrixSet.of(Lists.map(frames.dense(), spread), frames.labels());
  }

  private void requireRows(DenseMatrix matrix, int rows) {
    if (matrix.rows() != rows) {
      throw new IllegalArgumentException(
          "There are " + matrix.rows() + " rows, where " + this + " needs " + rows + ".");
    }
  }

  @Override
  public String toString() {
    String size = String.join("×", Lists.map(axes, String::valueOf));
    return "a grid of " + size + " with " + (total - present.length) + " cells missing";
  }
}
