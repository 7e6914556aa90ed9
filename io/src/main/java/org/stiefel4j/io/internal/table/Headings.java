package org.stiefel4j.io.internal.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.linalg.Lists;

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
    return firstFilled(rows.stream().map(row -> row.get(column)));
  }

  private static String firstFilled(Stream<String> cells) {
    return cells.filter(cell -> !cell.isEmpty()).findFirst().orElse("");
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
    if (rows.size() < 2) {
      return rows.stream();
    }
    return Stream.concat(
        rows.stream(), Stream.of(Lists.tabulate(rows.get(1).size(), this::joined)));
  }

  /** A heading above several columns stands over the first of them. */
  private String joined(int column) {
    Function<List<String>, String> above =
        row -> firstFilled(IntStream.rangeClosed(0, column).mapToObj(j -> row.get(column - j)));
    return String.join(" ", Lists.map(rows, above));
  }

  /** Returns the column of each real part's imaginary one. */
  Map<Integer, Integer> imaginaryParts() {
    Stream<Map<Integer, Integer>> found = readings().map(Headings::imaginaryParts);
    return found.filter(parts -> !parts.isEmpty()).findFirst().orElse(Map.of());
  }

  private static Map<Integer, Integer> imaginaryParts(List<String> names) {
    Map<String, List<Integer>> reals = new HashMap<>();
    Map<String, List<Integer>> imaginaries = new HashMap<>();
    for (int j = 0; j < names.size(); j++) {
      Matcher part = Patterns.COMPLEX.matcher(names.get(j));
      if (part.find()) {
        Map<String, List<Integer>> kind = part.group(1) != null ? reals : imaginaries;
        String stem = part.replaceFirst("").toLowerCase(Locale.ROOT);
        kind.computeIfAbsent(stem, any -> new ArrayList<>()).add(j);
      }
    }
    Map<Integer, Integer> partners = new HashMap<>();
    for (Map.Entry<String, List<Integer>> own : reals.entrySet()) {
      List<Integer> others = imaginaries.getOrDefault(own.getKey(), List.of());
      for (int k = 0; k < others.size() && others.size() == own.getValue().size(); k++) {
        partners.put(own.getValue().get(k), others.get(k));
      }
    }
    return partners;
  }

  /** Returns the columns of w, x, y and z, if four of the given ones share a stem and name them. */
  int[] quaternion(int[] columns) {
    List<List<int[]>> all = readings().map(names -> quaternions(names, columns)).toList();
    List<List<int[]>> found = Lists.filter(all, sets -> !sets.isEmpty());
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
    Stream<Matcher> each = Arrays.stream(entries).mapToObj(j -> Patterns.INDICES.matcher(name(j)));
    List<Matcher> names = rows.isEmpty() ? List.of() : each.takeWhile(Matcher::matches).toList();
    for (int own = 0; own < 2 && names.size() == entries.length; own++) {
      List<Integer> row = indices(names, own);
      List<Integer> column = indices(names, 1 - own);
      Map<Long, Integer> places = new TreeMap<>();
      for (int k = 0; k < entries.length; k++) {
        places.put((long) row.get(k) << Integer.SIZE | column.get(k), entries[k]);
      }
      boolean fills = Set.copyOf(column).size() * height == entries.length;
      if (Set.copyOf(row).size() == height && fills && places.size() == entries.length) {
        return places.values().stream().mapToInt(j -> j).toArray();
      }
    }
    return entries;
  }

  private static List<Integer> indices(List<Matcher> names, int which) {
    return Lists.map(
        names, one -> Integer.valueOf(one.group(which + (one.group(1) != null ? 1 : 3))));
  }
}
