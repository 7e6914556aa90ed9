package org.stiefel4j.cli.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.stiefel4j.io.Sheet;
import org.stiefel4j.linalg.Lists;

/**
 * The row of a sheet that belongs to each frame, by name.
 *
 * @param keys the sheet's columns that hold the names
 */
record Join(List<Integer> keys, List<Integer> rows) {
  /** Some of the sheet's columns, with the name that each frame would have in them. */
  private record Key(List<Integer> columns, List<List<String>> names, boolean declared) {
    /** Returns the rows that have each name. */
    Map<List<String>, List<Integer>> places(Sheet sheet) {
      return Lists.indices(sheet.rows().size()).stream()
          .collect(Collectors.groupingBy(i -> Lists.map(columns, sheet.rows().get(i)::get)));
    }
  }

  /**
   * Returns nothing if one side has no names. The given columns hold values, and are not names.
   *
   * @throws IllegalArgumentException if a name is missing or repeated
   */
  static Optional<Join> of(FrameSet set, String source, Sheet sheet, List<Integer> values) {
    Key best = null;
    double most = 0;
    for (Key key : candidates(set, sheet, values)) {
      long found = key.names.stream().distinct().filter(key.places(sheet)::containsKey).count();
      double score = (double) found + (key.declared ? 0.5 : 0);
      best = score > most ? key : best;
      most = Math.max(most, score);
    }
    return Optional.ofNullable(best).map(key -> joined(source, sheet, key));
  }

  private static List<Key> candidates(FrameSet set, Sheet sheet, List<Integer> values) {
    List<Key> keys = new ArrayList<>();
    List<Groups> labels = Lists.tabulate(set.labels().names().size(), j -> Groups.ofColumn(set, j));
    List<Groups> shared = new ArrayList<>();
    List<Integer> theirs = new ArrayList<>();
    List<String> header = sheet.header();
    for (int j : Lists.where(header.size(), j -> header.size() > 1 && !values.contains(j))) {
      for (Groups own : labels) {
        boolean declared = !own.name().isEmpty() && own.name().equalsIgnoreCase(header.get(j));
        if (declared) {
          shared.add(own);
          theirs.add(j);
        }
        // Numbers under another heading may be equal by chance.
        if (declared || own.labels().stream().anyMatch(name -> Values.number(name).isEmpty())) {
          for (List<String> names : forms(own)) {
            keys.add(new Key(List.of(j), Lists.map(names, List::of), declared));
          }
        }
      }
    }
    if (shared.size() > 1) {
      IntFunction<List<String>> name = i -> Lists.map(shared, own -> own.labels().get(i));
      keys.add(new Key(theirs, Lists.tabulate(set.places().size(), name), true));
    }
    // A label that frames share, under another heading, is a group of theirs and no name.
    keys.removeIf(key -> !key.declared && Set.copyOf(key.names).size() < key.names.size());
    return keys;
  }

  /** A file goes by its path, by its name, or by that without its extension. */
  private static List<List<String>> forms(Groups own) {
    if (!own.name().equals("file")) {
      return List.of(own.labels());
    }
    List<String> names = Lists.map(own.labels(), path -> path.replaceFirst(".*[/\\\\]", ""));
    String extension = "\\.[A-Za-z]\\w*(\\.gz)?$";
    return List.of(own.labels(), names, Lists.map(names, name -> name.replaceFirst(extension, "")));
  }

  private static Join joined(String source, Sheet sheet, Key key) {
    Map<List<String>, List<Integer>> places = key.places(sheet);
    List<Integer> rows = new ArrayList<>();
    for (List<String> name : key.names) {
      List<Integer> found = places.getOrDefault(name, List.of());
      if (found.size() != 1) {
        throw new BadInput(
            "%s has %s for the frame '%s'.",
            source, found.isEmpty() ? "no row" : found.size() + " rows", String.join(" ", name));
      }
      rows.add(found.get(0));
    }
    return new Join(key.columns, rows);
  }

  boolean reorders() {
    return !rows.equals(rows.stream().sorted().toList());
  }
}
