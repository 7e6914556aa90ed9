package org.stiefel4j.io.internal.table;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the headings of a frame's entries show of their order. */
public final class Headings {
  /** Two numbers with something between them, as in x[2,1], or two digits, as in R21. */
  private static final Pattern INDICES =
      Pattern.compile("\\D*(?:(\\d{1,9})\\D+(\\d{1,9})|(\\d)(\\d))\\D*");

  private Headings() {}

  /**
   * Tells whether they run as R11, R21, R31, R12 do, or, where that cannot be a row, as PC1_x1,
   * PC1_x2.
   */
  public static boolean goByColumns(List<String> headings, int rows) {
    int columns = headings.size() / rows;
    long[][] indices = new long[headings.size()][];
    for (int k = 0; k < indices.length; k++) {
      Matcher heading = INDICES.matcher(headings.get(k));
      if (!heading.matches()) {
        return false;
      }
      int first = heading.group(1) != null ? 1 : 3;
      indices[k] =
          new long[] {
            Long.parseLong(heading.group(first)), Long.parseLong(heading.group(first + 1))
          };
    }
    return rows > 1
        && columns > 1
        && (countsRows(indices, 0, rows) || (rows != columns && countsRows(indices, 1, rows)));
  }

  private static boolean countsRows(long[][] indices, int fast, int rows) {
    return IntStream.range(0, indices.length)
        .allMatch(
            k ->
                indices[k][fast] - indices[0][fast] == k % rows
                    && indices[k][1 - fast] - indices[0][1 - fast] == k / rows);
  }
}
