package org.stiefel4j.io.internal.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.SparseMatrix;

/** Collects the entries of a matrix that a file stores by their places. */
public final class Entries {
  /** What an entry says of the one across the diagonal: the factor of each of its parts. */
  public enum Mirror {
    GENERAL(0, 0),
    SYMMETRIC(1, 1),
    SKEW_SYMMETRIC(-1, -1),
    HERMITIAN(1, -1);

    private final int real;
    private final int imaginary;

    Mirror(int real, int imaginary) {
      this.real = real;
      this.imaginary = imaginary;
    }
  }

  private final Extent extent;
  private final Mirror mirror;
  private final @Nullable Filling dense;
  private final int[] rows;
  private final int[] columns;
  private final double[] values;
  private int count;

  /** Takes the most entries that will be added, which the caller has checked against the file. */
  public Entries(Extent extent, long stored, int parts, Mirror mirror, Hints hints) {
    this.extent = extent;
    this.mirror = mirror;
    long most = mirror == Mirror.GENERAL ? stored : 2 * stored;
    boolean sparse = hints.keepsSparse && parts == 1 && extent.rows() > 1 && extent.columns() > 1;
    if (sparse) {
      Limits.requireArray((double) Math.max(most, Math.max(extent.rows(), extent.columns())));
      Limits.requireExpansion(8.0 * (double) extent.rows(), 16 * most);
      Limits.requireHeap(48.0 * (double) most + 8.0 * (double) extent.rows());
    } else {
      Limits.requireExpansion(8 * parts * extent.entries(), 24 * most);
    }
    dense = sparse ? null : new Filling(extent, parts);
    rows = new int[sparse ? (int) most : 0];
    columns = new int[rows.length];
    values = new double[rows.length];
  }

  /** Takes the starts of the columns or rows, the indices, and an array for each part. */
  public static Contents compressed(
      Extent extent,
      double[] starts,
      double[] indices,
      List<double[]> parts,
      boolean byRows,
      Hints hints) {
    Entries entries = new Entries(extent, indices.length, parts.size(), Mirror.GENERAL, hints);
    return entries.addCompressed(starts, indices, parts, byRows).contents();
  }

  public Entries addCompressed(
      double[] starts, double[] indices, List<double[]> parts, boolean byRows) {
    int stored = parts.stream().mapToInt(part -> part.length).reduce(indices.length, Math::min);
    if (starts.length != (byRows ? extent.rows() : extent.columns()) + 1) {
      throw damaged();
    }
    double[] entry = new double[parts.size()];
    for (int line = 0; line + 1 < starts.length; line++) {
      if (!(starts[line] >= 0 && starts[line] <= starts[line + 1] && starts[line + 1] <= stored)) {
        throw damaged();
      }
      for (int k = (int) starts[line]; k < (int) starts[line + 1]; k++) {
        for (int part = 0; part < entry.length; part++) {
          entry[part] = parts.get(part)[k];
        }
        add(byRows ? line : (long) indices[k], byRows ? (long) indices[k] : line, entry);
      }
    }
    return this;
  }

  public void add(long row, long column, double... parts) {
    for (int part = 0; part < parts.length; part++) {
      addPart(row, column, part, parts[part]);
      if (mirror != Mirror.GENERAL && row != column) {
        addPart(column, row, part, (part == 0 ? mirror.real : mirror.imaginary) * parts[part]);
      }
    }
  }

  private void addPart(long row, long column, int part, double value) {
    boolean inside = row >= 0 && row < extent.rows() && column >= 0 && column < extent.columns();
    if (!inside || (dense == null && part > 0)) {
      throw damaged();
    }
    if (dense != null) {
      dense.plane(0, part)[(int) (row * extent.columns() + column)] += value;
    } else {
      rows[count] = (int) row;
      columns[count] = (int) column;
      values[count++] = value;
    }
  }

  public Contents contents() {
    if (dense != null) {
      return dense.contents();
    }
    Contents contents = new Contents(List.of());
    int[] i = Arrays.copyOf(rows, count);
    int[] j = Arrays.copyOf(columns, count);
    double[] x = Arrays.copyOf(values, count);
    contents.sparse = SparseMatrix.ofEntries((int) extent.rows(), (int) extent.columns(), i, j, x);
    return contents;
  }

  public static Unreadable damaged() {
    return new Unreadable("holds a damaged sparse matrix: its indices do not fit its shape.");
  }
}
