package org.stiefel4j.io.internal.model;

import java.util.List;
import java.util.stream.IntStream;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.internal.RowMatching;

/** Compares the names of two matrices' rows, or of their columns. */
public final class RowNames {
  private RowNames() {}

  /** Returns the contents with their rows in the order of the given names, if both have names. */
  public static Contents matched(
      Contents contents, String name, List<String> wanted, String other) {
    List<String> own = contents.rowNames;
    if (own.size() != wanted.size()) {
      return contents;
    }
    int[] sources = RowMatching.places(own, wanted);
    for (int i = 0; i < sources.length; i++) {
      if (sources[i] < 0) {
        throw new IllegalArgumentException(
            "The rows of %s have other names than those of %s: '%s' is missing or repeated."
                    .formatted(name, other, Unreadable.excerpt(wanted.get(i)))
                + " To pair the rows by position, pass --ignore-row-names.");
      }
    }
    if (IntStream.range(0, sources.length).allMatch(i -> sources[i] == i)) {
      return contents;
    }
    Contents moved = contents.mapped(a -> a.rows() == sources.length ? Views.rows(a, sources) : a);
    moved.rowNames = wanted;
    return moved.noting(
        List.of("The rows of " + name + " were matched by name to the order of " + other + "."));
  }

  /** Orders a matrix's columns, or a table's entries, if they have these headings in any order. */
  public static Contents headed(Contents contents, String name, List<String> wanted, String other) {
    int[] sources = RowMatching.places(contents.headings, wanted);
    int size = contents.headings.size();
    List<Integer> order = Lists.map(sources, place -> place);
    if (order.size() != size || order.contains(-1) || order.equals(Lists.indices(size))) {
      return contents;
    }
    Contents moved = contents.mapped(a -> Views.permuted(a, sources));
    moved.headings = wanted;
    return moved.noting(
        List.of("The columns of " + name + " were matched by name to those of " + other + "."));
  }
}
