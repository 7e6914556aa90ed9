package org.stiefel4j.io.internal.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Compares the names of two matrices' rows. */
public final class RowNames {
  private RowNames() {}

  /**
   * Returns the contents with their rows in the order of the given names, or with a note on why
   * not.
   */
  public static Contents matched(
      Contents contents, String name, List<String> wanted, String other) {
    List<String> own = contents.rowNames();
    if (own.size() != wanted.size() || own.equals(wanted) || (isCount(own) && isCount(wanted))) {
      return contents;
    }
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, own.size()).forEach(i -> places.put(own.get(i), i));
    if (places.size() < own.size() || !places.keySet().equals(new HashSet<>(wanted))) {
      for (int i = 0; i < own.size(); i++) {
        // By position, that row would certainly meet another.
        if (!own.get(i).equals(wanted.get(i))
            && places.containsKey(wanted.get(i))
            && !isCount(own)
            && !isCount(wanted)) {
          throw new IllegalArgumentException(
              "The rows of "
                  + name
                  + " cannot be matched to those of "
                  + other
                  + ": '"
                  + Unreadable.excerpt(wanted.get(i))
                  + "' is in another place, and some names are missing or repeated.");
        }
      }
      int row =
          IntStream.range(0, own.size())
              .filter(i -> !own.get(i).equals(wanted.get(i)))
              .findFirst()
              .orElseThrow();
      return contents.withNotes(
          List.of(
              "The rows of "
                  + name
                  + " have other names than those of "
                  + other
                  + ", and were taken as they stand: row "
                  + (row + 1)
                  + " is '"
                  + Unreadable.excerpt(own.get(row))
                  + "', against '"
                  + Unreadable.excerpt(wanted.get(row))
                  + "'."));
    }
    int[] sources = wanted.stream().map(places::get).mapToInt(Objects::requireNonNull).toArray();
    return contents
        .mapped(matrix -> reordered(matrix, sources))
        .withRowNames(wanted)
        .withNotes(
            List.of(
                "The rows of " + name + " were matched by name to the order of " + other + "."));
  }

  /** Rows that are only counted, from 0 or from 1, have no names to compare. */
  private static boolean isCount(List<String> names) {
    return IntStream.of(0, 1)
        .anyMatch(
            first ->
                IntStream.range(0, names.size())
                    .allMatch(i -> Numbers.parse(names.get(i)) == first + i));
  }

  private static Matrix reordered(Matrix matrix, int[] sources) {
    if (matrix.rows() != sources.length) {
      return matrix;
    }
    MatrixBuffer moved = new Extent(1, matrix.rows(), matrix.columns()).allocate().get(0);
    int width = matrix.columns();
    for (int i = 0; i < sources.length; i++) {
      System.arraycopy(
          Sharing.view(matrix).data(), sources[i] * width, moved.data(), i * width, width);
    }
    return Sharing.freeze(moved);
  }
}
