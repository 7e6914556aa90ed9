package org.stiefel4j.io.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Matrices that a decoder fills. They turn complex with the first imaginary part. */
public final class Filling {
  private final Extent extent;
  private final List<List<MatrixBuffer>> planes = new ArrayList<>();

  /** Takes the number of parts that an entry is known to have, so as to refuse too many at once. */
  public Filling(Extent extent, int parts) {
    this.extent = extent.checked(parts);
  }

  /** Returns a matrix's real or imaginary parts, row by row. */
  public double[] plane(int matrix, int part) {
    while (planes.size() <= part) {
      planes.add(extent.allocate());
    }
    return planes.get(part).get(matrix).data();
  }

  public void set(int matrix, int at, double[] parts) {
    for (int part = 0; part < parts.length; part++) {
      plane(matrix, part)[at] = parts[part];
    }
  }

  /** Takes the entries in a file's order, matrix by matrix, and in each by rows or by columns. */
  public Filling fill(boolean byColumns, Supplier<double[]> entries) {
    int lines = (int) (byColumns ? extent.columns() : 1);
    for (int k = 0; k < extent.count(); k++) {
      for (int line = 0; line < lines; line++) {
        for (long at = line; at < extent.rows() * extent.columns(); at += lines) {
          set(k, (int) at, entries.get());
        }
      }
    }
    return this;
  }

  /** Fills in one part of every entry, by its index in the file. */
  public Filling fill(int part, boolean byColumns, IntToDoubleFunction entry) {
    int lines = (int) (byColumns ? extent.columns() : 1);
    for (int k = 0, index = 0; k < extent.count(); k++) {
      double[] into = plane(k, part);
      for (int line = 0; line < lines; line++) {
        for (long at = line; at < into.length; at += lines) {
          into[(int) at] = entry.applyAsDouble(index++);
        }
      }
    }
    return this;
  }

  public Contents contents() {
    plane(0, 0);
    return new Contents(Lists.tabulate((int) extent.count(), this::matrix));
  }

  private DenseMatrix matrix(int index) {
    Matrix real = Sharing.freeze(planes.get(0).get(index));
    return planes.size() == 1
        ? real
        : ComplexMatrix.of(real, Sharing.freeze(planes.get(1).get(index)));
  }

  /** Returns arrays of the real parts, and perhaps of the imaginary ones, as matrices. */
  public static Contents of(Extent extent, boolean byColumns, List<double[]> parts) {
    Filling filling = new Filling(extent, parts.size());
    for (double[] part : parts) {
      filling.fill(filling.planes.size(), byColumns, i -> part[i]);
    }
    return filling.contents();
  }
}
