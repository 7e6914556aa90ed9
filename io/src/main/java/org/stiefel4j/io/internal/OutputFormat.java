package org.stiefel4j.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.internal.format.MatFormat;
import org.stiefel4j.io.internal.format.MatrixMarketFormat;
import org.stiefel4j.io.internal.format.NpyFormat;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.StoredAxes;
import org.stiefel4j.io.internal.model.Views;
import org.stiefel4j.io.internal.text.CsvOutput;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.internal.Lists;
import org.stiefel4j.linalg.internal.Sharing;

/** The formats that can be written, each named by its extension. */
public enum OutputFormat {
  CSV,
  NPY,
  MAT,
  MTX;

  public static OutputFormat of(Path file) {
    for (OutputFormat format : values()) {
      if (file.toString().toUpperCase(Locale.ROOT).endsWith("." + format)) {
        return format;
      }
    }
    throw new IllegalArgumentException(
        "The name "
            + file
            + " does not say which format to write. End it in .csv, .npy, .mat or .mtx.");
  }

  /** Refuses a collection of so many matrices, each of so many numbers, that it cannot hold. */
  public void requireRoom(long count, long numbers) {
    double all = (double) count * (double) numbers;
    if (this == MAT) {
      MatFormat.requireRoom(all);
    } else if (this != NPY && all > (double) Limits.LARGEST_ARRAY) {
      throw new IllegalArgumentException(
          "A table holds fewer than 2³¹ numbers. Write .npy instead.");
    }
  }

  /** Takes a complex matrix with its parts interleaved. */
  public void write(OutputStream out, Matrix matrix, boolean complex) throws IOException {
    switch (this) {
      case CSV -> CsvOutput.write(out, matrix, complex, List.of(), Labels.none());
      case NPY -> NpyFormat.write(out, List.of(matrix), complex, shapeOf(matrix, complex));
      case MAT -> MatFormat.write(out, List.of(matrix), complex, shapeOf(matrix, complex));
      case MTX -> MatrixMarketFormat.write(out, matrix, complex);
    }
  }

  public void write(OutputStream out, MatrixSet set) throws IOException {
    boolean complex = set.isComplex();
    List<Matrix> matrices = partsOf(set);
    Matrix first = matrices.get(0);
    List<Integer> shape = shapeOf(first, complex);
    switch (this) {
      case CSV ->
          CsvOutput.write(
              out,
              flattened(matrices),
              complex,
              set.labels().names().isEmpty()
                  ? List.of()
                  : entryNames(first.rows(), first.columns() / (complex ? 2 : 1)),
              set.labels());
      case NPY -> NpyFormat.write(out, matrices, complex, joined(List.of(matrices.size()), shape));
      case MAT -> MatFormat.write(out, matrices, complex, joined(shape, countOf(matrices)));
      case MTX -> MatrixMarketFormat.write(out, flattened(matrices), complex);
    }
  }

  /** Takes matrices with a row for each mode, and a column for every cell of a grid. */
  public void writeOnGrid(OutputStream out, MatrixSet set, List<Integer> grid) throws IOException {
    boolean complex = set.isComplex();
    List<Matrix> matrices = partsOf(set);
    List<Integer> modes = List.of(matrices.get(0).rows());
    if (this == NPY) {
      NpyFormat.write(out, matrices, complex, joined(countOf(matrices), joined(modes, grid)));
    } else if (this == MAT) {
      List<Integer> reversed =
          Lists.tabulate(grid.size(), axis -> grid.get(grid.size() - 1 - axis));
      int[] cells = StoredAxes.columnMajorPlaces(reversed);
      List<Matrix> columns =
          Lists.map(set.dense(), one -> Views.rows(one.transposed(), cells).parts());
      MatFormat.write(out, columns, complex, joined(joined(grid, modes), countOf(matrices)));
    } else if (matrices.size() == 1) {
      write(out, matrices.get(0), complex);
    } else {
      write(out, set);
    }
  }

  private static List<Matrix> partsOf(MatrixSet set) {
    return Lists.map(set.dense(), DenseMatrix::parts);
  }

  private static List<Integer> shapeOf(Matrix parts, boolean complex) {
    return List.of(parts.rows(), parts.columns() / (complex ? 2 : 1));
  }

  /** Returns the axis that counts matrices, unless there is only one. */
  private static List<Integer> countOf(List<Matrix> matrices) {
    return matrices.size() == 1 ? List.of() : List.of(matrices.size());
  }

  private static List<Integer> joined(List<Integer> first, List<Integer> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static Matrix flattened(List<Matrix> matrices) {
    return Matrix.ofRows(
        matrices.stream().map(matrix -> Sharing.view(matrix).data()).toArray(double[][]::new));
  }

  private static List<String> entryNames(int n, int p) {
    return Lists.tabulate(n * p, at -> "x" + (at / p + 1) + "_" + (at % p + 1));
  }
}
