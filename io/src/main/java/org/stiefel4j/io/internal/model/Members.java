package org.stiefel4j.io.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stiefel4j.io.Labels;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Makes one collection of several parts: the files of a folder, or the elements of a list. */
public final class Members {
  private Members() {}

  /**
   * Takes one matrix from each part, all of one shape, with named rows in the order of the first
   * that names them. A part that is missing becomes a matrix of NaN.
   */
  public static Contents joined(
      List<Optional<Contents>> parts, List<String> names, Labels labels, Hints hints) {
    List<Contents> present = parts.stream().flatMap(Optional::stream).toList();
    Matrix like = present.get(0).single();
    double[] nothing =
        Limits.doubles(present.size() < parts.size() ? (double) like.rows() * like.columns() : 0);
    Arrays.fill(nothing, Double.NaN);
    int named =
        IntStream.range(0, parts.size())
            .filter(i -> !rowNames(parts.get(i)).isEmpty())
            .findFirst()
            .orElse(0);
    List<String> rows = hints.ignoresRowNames ? List.of() : rowNames(parts.get(named));
    List<Contents> all = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      all.add(
          parts.get(i).isPresent()
              ? RowNames.matched(parts.get(i).get(), names.get(i), rows, names.get(named))
              : Contents.of(List.of(MatrixBuffer.wrap(like.rows(), like.columns(), nothing))));
    }
    return Contents.of(all.stream().map(Contents::single).toList(), labels)
        .withRowNames(rows)
        .withGrid(present.get(0).grid())
        .withNotes(all.stream().flatMap(part -> part.notes().stream()).distinct().toList())
        .withLayouts(() -> Layouts.ofEach(all, labels));
  }

  private static List<String> rowNames(Optional<Contents> part) {
    return part.map(Contents::rowNames).orElse(List.of());
  }
}
