package org.stiefel4j.io.internal.text;

import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;
import org.stiefel4j.io.internal.model.Numbers;

/**
 * The trimmed cells of one record, without empty ones at its end. Lines count from one.
 *
 * @param padded the number of cells with those empty ones
 */
public record Row(int line, List<String> cells, int padded) {
  public static Row of(int line, List<String> raw) {
    return of(line, raw.size(), column -> raw.get(column).strip());
  }

  /**
   * Makes each cell when it is asked for, since a string takes many times the memory of a number.
   */
  public static Row of(int line, int count, IntFunction<String> cell) {
    int last = count;
    while (last > 0 && cell.apply(last - 1).isEmpty()) {
      last--;
    }
    int width = last;
    List<String> cells =
        new AbstractList<>() {
          @Override
          public String get(int index) {
            return cell.apply(index);
          }

          @Override
          public int size() {
            return width;
          }
        };
    return new Row(line, cells, count);
  }

  public int width() {
    return cells.size();
  }

  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** Returns the width without any cells at the end that start with a letter. */
  public int widthWithoutRemarks() {
    int width = cells.size();
    while (width > 0
        && (cell(width - 1).isEmpty()
            || (Character.isLetter(cell(width - 1).charAt(0))
                && !Numbers.isMissing(cell(width - 1))))) {
      width--;
    }
    return width;
  }

  /**
   * Tells whether a row that starts like a comment goes on like data, be it numbers or marks for
   * them.
   */
  public boolean mayBeData() {
    String last = cell(width() - 1);
    return endsInNumber()
        || (width() > 1 && (last.startsWith("#") || last.equals(cell(width() - 2))));
  }

  public boolean endsInNumber() {
    return !cells.isEmpty() && Numbers.isNumber(cells.get(cells.size() - 1));
  }

  /**
   * Returns the row with its cells from {@code end} up to a width moved before those from {@code
   * first}.
   */
  public Row rotated(int first, int end, int width) {
    int moved = width - end;
    return of(
        line,
        Math.max(width, width()),
        column ->
            cell(
                column < first || column >= width
                    ? column
                    : column < first + moved ? column - first + end : column - moved));
  }
}
