package org.stiefel4j.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.internal.format.CsvOutput;
import org.stiefel4j.io.internal.format.MatFormat;
import org.stiefel4j.io.internal.format.MatrixMarketFormat;
import org.stiefel4j.io.internal.format.NpyFormat;
import org.stiefel4j.linalg.Matrix;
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

  public void write(OutputStream out, Matrix matrix) throws IOException {
    switch (this) {
      case CSV -> CsvOutput.write(out, matrix, List.of(), Labels.none());
      case NPY -> NpyFormat.write(out, List.of(matrix), false);
      case MAT -> MatFormat.write(out, List.of(matrix));
      case MTX -> MatrixMarketFormat.write(out, matrix);
    }
  }

  public void write(OutputStream out, MatrixSet set) throws IOException {
    switch (this) {
      case CSV ->
          CsvOutput.write(
              out,
              flattened(set),
              set.labels().names().isEmpty() ? List.of() : entryNames(set.matrices().get(0)),
              set.labels());
      case NPY -> NpyFormat.write(out, set.matrices(), true);
      case MAT -> MatFormat.write(out, set.matrices());
      case MTX -> MatrixMarketFormat.write(out, flattened(set));
    }
  }

  private static Matrix flattened(MatrixSet set) {
    return Matrix.ofRows(
        set.matrices().stream()
            .map(matrix -> Sharing.view(matrix).data())
            .toArray(double[][]::new));
  }

  private static List<String> entryNames(Matrix matrix) {
    int p = matrix.columns();
    return IntStream.range(0, matrix.rows() * p)
        .mapToObj(at -> "x" + (at / p + 1) + "_" + (at % p + 1))
        .toList();
  }
}
