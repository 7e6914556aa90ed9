package org.stiefel4j.cli.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Conventions;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.io.Sheet;
import org.stiefel4j.linalg.internal.Lists;

/** Finds what an option says of each frame: in the frames' labels, the sheet, a file or a list. */
final class Columns {
  private final Console console;
  private final Sources sources;
  private final @Nullable String sheetArgument;
  private final Set<String> noted = new HashSet<>();

  Columns(Console console, Sources sources, @Nullable String sheetArgument) {
    this.console = console;
    this.sources = sources;
    this.sheetArgument = sheetArgument;
  }

  List<Groups> of(FrameSet set, String option, String argument) throws IOException {
    boolean numeric = option.matches("--times|--weights|--adjust|--angular-velocities");
    Optional<Sheet> typed = numeric ? Values.points(argument).map(Values::sheet) : Optional.empty();
    if (typed.isPresent()) {
      return byPosition(set, option, typed.get());
    }
    String names = Conventions.label(argument);
    List<Integer> own = Values.sheet(set.labels().names(), List.of()).columns(names);
    if (!own.isEmpty()) {
      return Lists.map(own, column -> Groups.ofColumn(set, column));
    }
    if (Sources.exists(argument)) {
      return inFile(set, option, argument, numeric);
    }
    List<String> each = Stream.of(names.split(",", -1)).map(String::strip).toList();
    List<String> known = new ArrayList<>(set.labels().names());
    if (sheetArgument != null) {
      Sheet sheet = sources.sheet(sheetArgument).sheet().splitAtBlanks();
      known.addAll(sheet.header());
      if (!sheet.columns(names).isEmpty()) {
        return named(
            set,
            sheetArgument,
            sheet,
            sheet.columns(names),
            Join.of(set, sheetArgument, sheet, List.of()));
      }
    }
    if (each.size() > 1 && !Values.sheet(known, List.of()).columns(names).isEmpty()) {
      List<Groups> all = new ArrayList<>();
      for (String name : each) {
        all.addAll(of(set, option, name));
      }
      return all;
    }
    if (numeric || each.size() == 1 || (sheetArgument != null && each.size() != set.given())) {
      throw new BadInput(
          "%s names no column and no file that exists: got '%s', and the columns are %s. A list is"
              + " written as %s",
          option,
          argument,
          known,
          numeric ? "0,0.5,1, or with several coordinates as 0:10,1:20." : "a,a,b.");
    }
    return byPosition(set, option, Values.sheet(List.of("group"), Lists.map(each, List::of)));
  }

  private List<Groups> inFile(FrameSet set, String option, String argument, boolean numeric)
      throws IOException {
    String file = Sources.fileOf(argument);
    Sheet.Reading read = sources.sheet(argument);
    Sheet whole = read.sheet();
    if (read.columns().isPresent()) {
      // A label may have blanks in it, so the column that is asked for comes first.
      String names = Conventions.label(read.columns().get());
      Sheet sheet = whole.columns(names).isEmpty() ? whole.splitAtBlanks() : whole;
      if (sheet.columns(names).isEmpty()) {
        throw new BadInput(
            "%s has no variable or column '%s'. Its columns are %s.", file, names, sheet.header());
      }
      return named(
          set, file, sheet, sheet.columns(names), Join.of(set, file, sheet, sheet.columns(names)));
    }
    Sheet split = Values.split(whole);
    Sheet sheet =
        Values.startsWithData(split) || namesAFrame(set, split.header().get(0))
            ? split.headless()
            : split;
    Optional<Join> join = Join.of(set, file, sheet, List.of());
    if (join.isPresent()) {
      return named(
          set,
          file,
          sheet,
          !sheet.columns("cluster").isEmpty()
              ? sheet.columns("cluster")
              : Lists.where(sheet.header().size(), j -> !join.get().keys().contains(j)),
          join);
    }
    Sheet list = numeric ? split : whole;
    // Among words, only the number of rows can show a header, which is then no label.
    boolean isHeaded =
        !Values.startsWithData(list)
            && (list.isHeaded()
                || (list.rows().size()
                            + (list.rows().size() < set.given() ? list.emptyRows().size() : 0)
                        == set.given()
                    && !list.rows().contains(list.header())));
    return byPosition(set, option, isHeaded ? list : list.headless());
  }

  private static boolean namesAFrame(FrameSet set, String cell) {
    Pattern file = Pattern.compile("(.*/)?" + Pattern.quote(cell) + "(\\.\\w+)?");
    return !cell.isEmpty()
        && set.labelRows().stream().flatMap(List::stream).anyMatch(file.asMatchPredicate());
  }

  private List<Groups> byPosition(FrameSet set, String option, Sheet given) {
    if (noted.add(option)) {
      set.noteOrder(console, option);
    }
    Sheet list = set.given() > 1 ? Values.upright(given) : given;
    List<Integer> wanted =
        Values.columns(list, option.matches("--groups|--strata|--color-by"), option);
    List<Integer> rows = inOrder(set, list, option);
    return Lists.map(wanted, column -> Groups.of(list, column, rows));
  }

  private List<Groups> named(
      FrameSet set, String source, Sheet sheet, List<Integer> columns, Optional<Join> join) {
    boolean first = noted.add(source);
    if (first && join.filter(Join::reorders).isPresent()) {
      console.remark("the rows of " + source + " were matched to the frames by name.");
    } else if (first && join.isEmpty() && !set.labels().names().isEmpty()) {
      console.remark("no column of " + source + " names the frames, so its rows go by position.");
    }
    List<Integer> rows = join.map(Join::rows).orElseGet(() -> inOrder(set, sheet, source));
    return Lists.map(columns, column -> Groups.of(sheet, column, rows));
  }

  /** Returns each frame's row, or −1 for an empty row that only its place can make a frame's. */
  private static List<Integer> inOrder(FrameSet set, Sheet sheet, String source) {
    List<Integer> rows = new ArrayList<>(Lists.indices(sheet.rows().size()));
    List<Integer> empty = sheet.emptyRows();
    if (rows.size() + empty.size() == set.given()) {
      IntStream.range(0, empty.size()).forEach(k -> rows.add(empty.get(k) + k, -1));
    } else {
      FrameFiles.requireSameEmptyRows("The frames", set.emptyRows(), source, empty);
    }
    return set.oneEach(rows, source);
  }
}
