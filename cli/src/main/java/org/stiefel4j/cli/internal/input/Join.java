package org.stiefel4j.cli.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stiefel4j.Conventions;
import org.stiefel4j.io.Sheet;
import org.stiefel4j.linalg.internal.Lists;

/**
 * The row of a sheet that belongs to each frame, by name.
 *
 * @param keys the sheet's columns that hold the names
 */
record Join(List<Integer> keys, List<Integer> rows) {
  /** Some of the sheet's columns, with the name that each frame would have in them. */
  private record Key(List<Integer> columns, List<List<String>> names, boolean declared) {
    List<String> of(List<String> row) {
      return Lists.map(columns, row::get);
    }

    long found(Sheet sheet) {
      Set<List<String>> own = sheet.rows().stream().map(this::of).collect(Collectors.toSet());
      return names.stream().distinct().filter(own::contains).count();
    }
  }

  /**
   * Returns nothing if one side has no names. The given columns hold values, and are not names.
   *
   * @throws IllegalArgumentException if a name is missing or repeated
   */
  static Optional<Join> of(FrameSet set, String source, Sheet sheet, List<Integer> values) {
    List<Key> keys = candidates(set, sheet, values);
    Key best = null;
    double most = 0;
    for (Key key : keys) {
      double score = (double) key.found(sheet) + (key.declared ? 0.5 : 0);
      best = score > most ? key : best;
      most = Math.max(most, score);
    }
    return Optional.ofNullable(best).map(key -> joined(source, sheet, key));
  }

  private static List<Key> candidates(FrameSet set, Sheet sheet, List<Integer> values) {
    List<Key> keys = new ArrayList<>();
    List<Integer> shared = new ArrayList<>();
    List<List<String>> labels =
        Lists.map(set.labelRows(), row -> Lists.map(row, Conventions::label));
    List<String> headings = set.labels().names();
    List<String> header = sheet.header();
    for (int j = 0; j < header.size() && header.size() > 1; j++) {
      for (int own = 0; own < headings.size() && !values.contains(j); own++) {
        int column = own;
        List<String> names = Lists.map(labels, row -> row.get(column));
        boolean declared =
            !headings.get(own).isEmpty() && headings.get(own).equalsIgnoreCase(header.get(j));
        if (declared) {
          shared.addAll(List.of(j, own));
        }
        // Numbers under another heading may be equal by chance.
        if (declared || names.stream().anyMatch(name -> Values.number(name).isEmpty())) {
          for (UnaryOperator<String> form : forms(headings.get(own))) {
            keys.add(
                new Key(List.of(j), names.stream().map(form).map(List::of).toList(), declared));
          }
        }
      }
    }
    if (shared.size() > 2) {
      List<Integer> theirs = Lists.tabulate(shared.size() / 2, i -> shared.get(2 * i));
      keys.add(
          new Key(
              theirs,
              Lists.map(
                  labels,
                  row -> Lists.tabulate(theirs.size(), i -> row.get(shared.get(2 * i + 1)))),
              true));
    }
    // A label that frames share, under another heading, is a group of theirs and no name.
    keys.removeIf(key -> !key.declared && Set.copyOf(key.names).size() < key.names.size());
    return keys;
  }

  /** A file goes by its path, by its name, or by that without its extension. */
  private static List<UnaryOperator<String>> forms(String heading) {
    UnaryOperator<String> base = path -> path.replaceFirst(".*[/\\\\]", "");
    return heading.equals("file")
        ? List.of(
            UnaryOperator.identity(),
            base,
            path -> base.apply(path).replaceFirst("\\.[A-Za-z]\\w*(\\.gz)?$", ""))
        : List.of(UnaryOperator.identity());
  }

  private static Join joined(String source, Sheet sheet, Key key) {
    Map<List<String>, List<Integer>> places =
        IntStream.range(0, sheet.rows().size())
            .boxed()
            .collect(Collectors.groupingBy(i -> key.of(sheet.rows().get(i))));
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
