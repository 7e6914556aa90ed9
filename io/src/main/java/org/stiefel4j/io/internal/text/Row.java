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

  /**
   * Returns one past the last cell that is a number, a damaged one, or a mark for a missing one.
   */
  public int numbersEnd() {
    int end = width();
    while (end > 0
        && !(Numbers.isNumber(cell(end - 1))
            || Numbers.isMissing(cell(end - 1))
            || cell(end - 1).matches("[^\\p{L}:/.,]*[.,]\\d[^:/.,]*"))) {
      end--;
    }
    return end;
  }

  public boolean hasNumber() {
    return cells.stream().anyMatch(Numbers::isNumber);
  }

  public long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /**
   * Tells whether a row that starts like a comment goes on like data, be it numbers or marks for
   * them.
   */
  public boolean mayBeData() {
    String last = cell(width() - 1);
    return hasNumber() || (width() > 1 && (last.startsWith("#") || last.equals(cell(width() - 2))));
  }
}
