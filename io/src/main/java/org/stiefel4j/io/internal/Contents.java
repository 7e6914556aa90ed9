package org.stiefel4j.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stiefel4j.io.Labels;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** What a file held. */
public record Contents(List<Matrix> matrices, Labels labels, List<String> notes) {
  static Contents of(List<MatrixBuffer> buffers) {
    return new Contents(buffers.stream().map(Sharing::freeze).toList(), Labels.none(), List.of());
  }

  public Matrix single() {
    if (matrices.size() != 1) {
      throw new Unreadable(
          "holds a collection of " + matrices.size() + " matrices, where one matrix is needed.");
    }
    return matrices.get(0);
  }

  /** Applies {@code --shape}: a matrix of another shape is a table, with numbers for labels. */
  Contents shaped(Hints hints) {
    Matrix table = matrices.get(0);
    if (!hints.hasShape() || (table.rows() == hints.rows() && table.columns() == hints.columns())) {
      return this;
    }
    int labelCount = table.columns() - hints.rows() * hints.columns();
    if (matrices.size() > 1 || labelCount < 0) {
      throw misfit(table.rows(), table.columns(), hints);
    }
    List<Matrix> split = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    for (double[] row : table.toRows()) {
      split.add(
          Matrix.ofRowMajor(
              hints.rows(), hints.columns(), Arrays.copyOfRange(row, labelCount, row.length)));
      rows.add(
          Arrays.stream(row, 0, labelCount)
              .mapToObj(value -> Numbers.format(value).replaceFirst("\\.0$", ""))
              .toList());
    }
    return new Contents(
        split,
        Labels.of(IntStream.rangeClosed(1, labelCount).mapToObj(i -> "label" + i).toList(), rows),
        notes);
  }

  static Unreadable misfit(int rows, int columns, Hints hints) {
    return new Unreadable(
        "is "
            + rows
            + "×"
            + columns
            + ", which does not fit --shape "
            + hints.rows()
            + "x"
            + hints.columns()
            + ": a table needs at least "
            + hints.rows() * hints.columns()
            + " columns.");
  }
}
