package org.stiefel4j.io.internal.model;

import java.util.Arrays;
import java.util.List;

/**
 * The axes of a stored array. More than three are modes on a grid, if one is expected; each mode is
 * then read as a column.
 *
 * @param countFirst whether the axis that counts matrices or modes comes first, as in NumPy
 */
public record StoredAxes(long[] sizes, boolean countFirst, Hints hints) {
  private boolean isFolded() {
    return hints.onGrid && sizes.length > 3;
  }

  private long[] gridAxes() {
    return Arrays.copyOfRange(sizes, countFirst ? 1 : 0, sizes.length - (countFirst ? 0 : 1));
  }

  public Extent extent() {
    if (!isFolded()) {
      return countFirst ? Extent.countFirst(sizes) : Extent.countLast(sizes);
    }
    double cells = Extent.product(gridAxes());
    return new Extent(sizes[countFirst ? 0 : sizes.length - 1], Limits.requireArray(cells), 1);
  }

  /** Takes the matrices of that extent, and whether the first axis ran fastest in the file. */
  public Contents contents(Contents plain, boolean byColumns) {
    if (!isFolded()) {
      return plain;
    }
    plain.grid = Arrays.stream(gridAxes()).mapToObj(size -> (int) size).toList();
    int[] places = columnMajorPlaces(plain.grid);
    return byColumns ? plain.mapped(mode -> Views.rows(mode, places)) : plain;
  }

  /** Returns, for each cell with the last axis fastest, its place with the first axis fastest. */
  public static int[] columnMajorPlaces(List<Integer> grid) {
    int[] places = new int[grid.stream().reduce(1, Math::multiplyExact)];
    for (int cell = 0; cell < places.length; cell++) {
      for (int axis = grid.size() - 1, rest = cell; axis >= 0; rest /= grid.get(axis--)) {
        places[cell] = places[cell] * grid.get(axis) + rest % grid.get(axis);
      }
    }
    return places;
  }
}
