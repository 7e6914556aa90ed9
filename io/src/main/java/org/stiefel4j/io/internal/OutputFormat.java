package org.stiefel4j.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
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
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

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
    String way = "End it in .csv, .npy, .mat or .mtx.";
    throw new IllegalArgumentException(
        "The name " + file + " does not say which format to write. " + way);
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

  public void write(OutputStream out, DenseMatrix matrix) throws IOException {
    List<Integer> shape = List.of(matrix.rows(), matrix.columns());
    switch (this) {
      case CSV -> CsvOutput.write(out, matrix, List.of(), Labels.none());
      case NPY -> NpyFormat.write(out, List.of(matrix), shape);
      case MAT -> MatFormat.write(out, List.of(matrix), shape);
      case MTX -> MatrixMarketFormat.write(out, matrix);
    }
  }

  public void write(OutputStream out, MatrixSet set) throws IOException {
    List<DenseMatrix> all = set.dense();
    int p = all.get(0).columns();
    List<Integer> shape = List.of(all.get(0).rows(), p);
    int named = this != CSV || set.labels().names().isEmpty() ? 0 : all.get(0).rows() * p;
    List<String> headings = Lists.tabulate(named, at -> "x" + (at / p + 1) + "_" + (at % p + 1));
    switch (this) {
      case CSV -> CsvOutput.write(out, flattened(all), headings, set.labels());
      case NPY -> NpyFormat.write(out, all, Lists.concat(List.of(all.size()), shape));
      case MAT -> MatFormat.write(out, all, Lists.concat(shape, countOf(all)));
      case MTX -> MatrixMarketFormat.write(out, flattened(all));
    }
  }

  /** Takes matrices with a row for each mode, and a column for every cell of a grid. */
  public void writeOnGrid(OutputStream out, MatrixSet set, List<Integer> grid) throws IOException {
    List<DenseMatrix> all = set.dense();
    List<Integer> modes = List.of(all.get(0).rows());
    if (this == NPY) {
      NpyFormat.write(out, all, Lists.concat(countOf(all), Lists.concat(modes, grid)));
    } else if (this == MAT) {
      List<Integer> reversed = Lists.tabulate(grid.size(), k -> grid.get(grid.size() - 1 - k));
      int[] cells = StoredAxes.columnMajorPlaces(reversed);
      List<DenseMatrix> columns = Lists.map(all, one -> Views.rows(one.transposed(), cells));
      MatFormat.write(out, columns, Lists.concat(Lists.concat(grid, modes), countOf(all)));
    } else if (all.size() == 1) {
      write(out, all.get(0));
    } else {
      write(out, set);
    }
  }

  /** Returns the axis that counts matrices, unless there is only one. */
  private static List<Integer> countOf(List<DenseMatrix> matrices) {
    return matrices.size() == 1 ? List.of() : List.of(matrices.size());
  }

  private static DenseMatrix flattened(List<DenseMatrix> matrices) {
    double[][] rows = matrices.stream().map(Views::numbers).toArray(double[][]::new);
    return DenseMatrix.ofParts(Matrix.ofRows(rows), matrices.get(0).isComplex());
  }
}
