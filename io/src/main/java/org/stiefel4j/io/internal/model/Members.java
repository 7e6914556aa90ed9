package org.stiefel4j.io.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stiefel4j.io.Labels;
import org.stiefel4j.linalg.Lists;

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
    List<List<String>> named =
        Lists.map(parts, part -> part.map(one -> one.rowNames).orElse(List.of()));
    int namer =
        Lists.where(parts.size(), i -> !named.get(i).isEmpty()).stream().findFirst().orElse(0);
    List<String> rows = hints.ignoresRowNames ? List.of() : named.get(namer);
    List<String> headings = List.of();
    List<Contents> all = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      Contents part =
          parts.get(i).orElseGet(() -> new Contents(List.of(Views.missing(first.single()))));
      part = RowNames.headed(part, names.get(i), headings, "the first that names them");
      headings = headings.isEmpty() && !hints.ignoresRowNames ? part.headings : headings;
      all.add(RowNames.matched(part, names.get(i), rows, names.get(namer)));
    }
    Contents joined = new Contents(Lists.map(all, Contents::single), labels);
    joined.rowNames = rows;
    joined.headings = headings;
    joined.grid = first.grid;
    joined.layouts = () -> Layouts.ofEach(all, labels);
    joined.unused =
        Lists.filter(first.unused, one -> all.stream().allMatch(own -> own.unused.contains(one)));
    return joined.noting(all.stream().flatMap(part -> part.notes.stream()).toList());
  }
}
