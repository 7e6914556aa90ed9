package org.stiefel4j.io.internal.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.linalg.internal.Lists;

/**
 * What a header says of the columns.
 *
 * @param rows its rows, with a cell for each column, and first the one that tells most columns
 *     apart
 */
public record Headings(List<List<String>> rows) {
  /** A table of plain numbers never needs these, and they take a while to compile. */
  private static final class Patterns {
    static final Pattern ID =
        Pattern.compile(
            "(?i)(node|dof|sensor|station|name|index|id)([ _.]?(id|no|number))?|.*[ _.]id|unnamed:"
                + " 0");

    /** The word stands apart from its neighbours, as in mode1_re, Re(u), imag2 and phi1Real. */
    static final Pattern COMPLEX =
        Pattern.compile(
            "(?:(?<![A-Za-z])|(?<=[a-z])(?=[RI]))(?i:(re|real)|im|imag|imaginary)(?![a-z])");

    /** A part's letter stands alone, or after a q, as in qx, q_x, orientation.x and q_RS_x []. */
    static final Pattern QUATERNION =
        Pattern.compile("((?:.*[^a-z])?(?:q|quat|rot)?)([wxyz])([^a-z].*)?");

    /** Two numbers with something between them, as in x[2,1], or two digits, as in R21. */
    static final Pattern INDICES =
        Pattern.compile("\\D*(?:(\\d{1,9})\\D+(\\d{1,9})|(\\d)(\\d))\\D*");
  }

  /** Returns a column's name, which is empty if no row gives it one. */
  public String name(int column) {
    return rows.stream()
        .map(row -> row.get(column))
        .filter(cell -> !cell.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Returns a column's place, or −1. Letter case counts only where it tells two columns apart. */
  public int placeOf(String name) {
    for (List<String> row : name.isEmpty() ? List.<List<String>>of() : rows) {
      int[] alike =
          IntStream.range(0, row.size()).filter(j -> row.get(j).equalsIgnoreCase(name)).toArray();
      if (alike.length == 1 || row.contains(name)) {
        return alike.length == 1 ? alike[0] : row.indexOf(name);
      }
    }
    return -1;
  }

  /** Tells whether a column is headed as an id, a node or a name, and so is no mode. */
  public boolean isId(int column) {
    return !rows.isEmpty() && Patterns.ID.matcher(name(column)).matches();
  }

  /** Returns the names in each row, and then those of all rows together, as in "mode1 re". */
  private Stream<List<String>> readings() {
    return Stream.concat(
        rows.stream(),
        rows.stream().skip(1).limit(1).map(row -> Lists.tabulate(row.size(), this::joined)));
  }

  /** A heading above several columns stands over the first of them. */
  private String joined(int column) {
    return rows.stream()
        .map(
            row ->
                IntStream.iterate(column, j -> j >= 0, j -> j - 1)
                    .mapToObj(row::get)
                    .filter(cell -> !cell.isEmpty())
                    .findFirst()
                    .orElse(""))
        .collect(Collectors.joining(" "));
  }

  /** Returns the column of each real part's imaginary one. */
  Map<Integer, Integer> imaginaryParts() {
    return readings()
        .map(Headings::imaginaryParts)
        .filter(parts -> !parts.isEmpty())
        .findFirst()
        .orElse(Map.of());
  }

  private static Map<Integer, Integer> imaginaryParts(List<String> names) {
    Map<String, List<Integer>> reals = new HashMap<>();
    Map<String, List<Integer>> imaginaries = new HashMap<>();
    for (int j = 0; j < names.size(); j++) {
      Matcher part = Patterns.COMPLEX.matcher(names.get(j));
      if (part.find()) {
        (part.group(1) != null ? reals : imaginaries)
            .computeIfAbsent(
                part.replaceFirst("").toLowerCase(Locale.ROOT), stem -> new ArrayList<>())
            .add(j);
      }
    }
    Map<Integer, Integer> partners = new HashMap<>();
    reals.forEach(
        (stem, own) -> {
          List<Integer> others = imaginaries.getOrDefault(stem, List.of());
          IntStream.range(0, own.size() == others.size() ? own.size() : 0)
              .forEach(k -> partners.put(own.get(k), others.get(k)));
        });
    return partners;
  }

  /** Returns the columns of w, x, y and z, if four of the given ones share a stem and name them. */
  int[] quaternion(int[] columns) {
    List<List<int[]>> found =
        readings()
            .map(names -> quaternions(names, columns))
            .filter(sets -> !sets.isEmpty())
            .toList();
    if (found.stream().anyMatch(sets -> sets.size() > 1)) {
      throw new Unreadable(
          "has more than one set of columns that could be a quaternion. Choose one with"
              + " --columns.");
    }
    return found.isEmpty() ? new int[0] : found.get(found.size() - 1).get(0);
  }

  private static List<int[]> quaternions(List<String> names, int[] columns) {
    Map<String, Deque<int[]>> byStem = new HashMap<>();
    List<int[]> found = new ArrayList<>();
    for (int j : columns) {
      Matcher part = Patterns.QUATERNION.matcher(names.get(j).toLowerCase(Locale.ROOT));
      if (part.matches()) {
        Deque<int[]> same = byStem.computeIfAbsent(part.group(1), stem -> new ArrayDeque<>());
        same.addFirst(new int[] {"wxyz".indexOf(part.group(2)), j});
        int[] last = {-1, -1, -1, -1};
        same.stream().limit(4).forEach(one -> last[one[0]] = one[1]);
        if (Arrays.stream(last).allMatch(place -> place >= 0)) {
          found.add(last);
        }
      }
    }
    return found;
  }

  /**
   * Returns the columns in the order of a matrix's rows, if their headings give each a place, as
   * R21 does, or as PC1_x2 does where 1 cannot be its row. Otherwise it returns them as they are.
   */
  int[] byPlace(int[] entries, int height) {
    List<Matcher> names =
        rows.isEmpty()
            ? List.of()
            : Arrays.stream(entries)
                .mapToObj(j -> Patterns.INDICES.matcher(name(j)))
                .takeWhile(Matcher::matches)
                .toList();
    for (int own = 0; own < 2 && names.size() == entries.length; own++) {
      int[] row = indices(names, own);
      int[] column = indices(names, 1 - own);
      if (Arrays.stream(row).distinct().count() == height
          && Arrays.stream(column).distinct().count() * height == entries.length
          && IntStream.range(0, row.length)
                  .mapToObj(k -> List.of(row[k], column[k]))
                  .distinct()
                  .count()
              == row.length) {
        return IntStream.range(0, row.length)
            .boxed()
            .sorted(Comparator.<Integer>comparingInt(k -> row[k]).thenComparingInt(k -> column[k]))
            .mapToInt(k -> entries[k])
            .toArray();
      }
    }
    return entries;
  }

  private static int[] indices(List<Matcher> names, int which) {
    return names.stream()
        .mapToInt(name -> Integer.parseInt(name.group(which + (name.group(1) != null ? 1 : 3))))
        .toArray();
  }
}
