package org.stiefel4j.io.internal.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.Labels;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SparseMatrix;

/** Collects the entries of a matrix that a file stores as a sparse one. */
public final class Entries {
  private final Extent extent;
  private final @Nullable MatrixBuffer dense;
  private final int[] rows;
  private final int[] columns;
  private final double[] values;
  private int count;

  /** Takes the most entries that will be added, which the caller has checked against the file. */
  public Entries(Extent extent, long most, Hints hints) {
    this.extent = extent;
    long kept = hints.keepsSparse ? most : 0;
    if (hints.keepsSparse) {
      Limits.requireArray((double) Math.max(most, Math.max(extent.rows(), extent.columns())));
      Limits.requireExpansion(8.0 * (double) extent.rows(), 16 * most);
      Limits.requireHeap(48.0 * (double) most + 8.0 * (double) extent.rows());
    } else {
      Limits.requireExpansion(8 * hints.part.numbersLeft() * extent.entries(), 24 * most);
    }
    dense = hints.keepsSparse ? null : extent.checked(hints.part).allocate().get(0);
    rows = new int[(int) kept];
    columns = new int[(int) kept];
    values = new double[(int) kept];
  }

  /** Reads a matrix that is compressed by columns or, if asked, by rows. */
  public static Contents compressed(
      Extent extent,
      double[] starts,
      double[] indices,
      double[] values,
      boolean byRows,
      Hints hints) {
    int stored = Math.min(indices.length, values.length);
    requireStarts(extent, starts, byRows);
    Entries entries = new Entries(extent, stored, hints);
    forEachCompressed(
        extent,
        starts,
        indices,
        stored,
        byRows,
        (row, column, k) -> entries.add(row, column, values[k], 0));
    return entries.contents();
  }

  /** Hears of a stored entry's place, and of its index among the values. */
  public interface PlaceVisitor {
    void visit(long row, long column, int k);
  }

  /** Visits the places of a compressed matrix that stores so many entries. */
  public static void forEachCompressed(
      Extent extent,
      double[] starts,
      double[] indices,
      int stored,
      boolean byRows,
      PlaceVisitor visitor) {
    requireStarts(extent, starts, byRows);
    for (int line = 0; line + 1 < starts.length; line++) {
      if (!(starts[line] >= 0 && starts[line] <= starts[line + 1] && starts[line + 1] <= stored)) {
        throw damaged();
      }
      for (int k = (int) starts[line]; k < (int) starts[line + 1]; k++) {
        visitor.visit(byRows ? line : (long) indices[k], byRows ? (long) indices[k] : line, k);
      }
    }
  }

  private static void requireStarts(Extent extent, double[] starts, boolean byRows) {
    if (starts.length != (byRows ? extent.rows() : extent.columns()) + 1) {
      throw damaged();
    }
  }

  /** Adds an entry and, off the diagonal, the given multiple of it across from there. */
  public void add(long row, long column, double value, int mirror) {
    if (row < 0 || row >= extent.rows() || column < 0 || column >= extent.columns()) {
      throw damaged();
    }
    if (dense != null) {
      dense.set((int) row, (int) column, dense.get((int) row, (int) column) + value);
    } else {
      rows[count] = (int) row;
      columns[count] = (int) column;
      values[count++] = value;
    }
    if (mirror != 0 && row != column) {
      add(column, row, mirror * value, 0);
    }
  }

  public Contents contents() {
    if (dense != null) {
      return Contents.of(List.of(dense));
    }
    SparseMatrix sparse =
        SparseMatrix.ofEntries(
            (int) extent.rows(),
            (int) extent.columns(),
            Arrays.copyOf(rows, count),
            Arrays.copyOf(columns, count),
            Arrays.copyOf(values, count));
    return new Contents(
        List.of(),
        Labels.none(),
        List.of(),
        List::of,
        sparse,
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  public static Unreadable damaged() {
    return new Unreadable("holds a damaged sparse matrix: its indices do not fit its shape.");
  }
}
