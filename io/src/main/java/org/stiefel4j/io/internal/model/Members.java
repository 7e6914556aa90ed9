package org.stiefel4j.io.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stiefel4j.io.Labels;
import org.stiefel4j.linalg.internal.Lists;

/** Makes one collection of several parts: the files of a folder, or the elements of a list. */
public final class Members {
  private Members() {}

  /**
   * Takes one matrix from each part, all of one shape, with named rows in the order of the first
   * that names them. A part that is missing becomes a matrix of NaN.
   */
  public static Contents joined(
      List<Optional<Contents>> parts, List<String> names, Labels labels, Hints hints) {
    Contents first = parts.stream().flatMap(Optional::stream).findFirst().orElseThrow();
    int named =
        IntStream.range(0, parts.size())
            .filter(i -> !rowNames(parts.get(i)).isEmpty())
            .findFirst()
            .orElse(0);
    List<String> rows = hints.ignoresRowNames ? List.of() : rowNames(parts.get(named));
    List<Contents> all = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Contents part =
          parts.get(i).orElseGet(() -> new Contents(List.of(Views.missing(first.single()))));
      all.add(RowNames.matched(part, names.get(i), rows, names.get(named)));
    }
    Contents joined = new Contents(Lists.map(all, Contents::single), labels);
    joined.rowNames = rows;
    joined.grid = first.grid;
    joined.layouts = () -> Layouts.ofEach(all, labels);
    return joined
        .noting(all.stream().flatMap(part -> part.notes.stream()).toList())
        .notUsing(
            Lists.filter(
                first.unused,
                option -> all.stream().allMatch(part -> part.unused.contains(option))));
  }

  private static List<String> rowNames(Optional<Contents> part) {
    return part.map(one -> one.rowNames).orElse(List.of());
  }
}
