package org.stiefel4j.cli.internal.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
import org.stiefel4j.io.MatrixFormatException;

/**
 * Finds what an option says of each frame among the frames' labels, the sheet, or a table of its
 * own.
 */
final class Columns {
  private final Console console;
  private final @Nullable String sheetArgument;
  private final Set<String> noted = new HashSet<>();

  Columns(Console console, @Nullable String sheetArgument) {
    this.console = console;
    this.sheetArgument = sheetArgument;
  }

  /** Returns nothing if the argument is a list, or a file that has no names to go by. */
  List<Groups> of(FrameSet set, String option, String argument) throws IOException {
    if (Values.points(argument).isPresent() && option.matches("--times|--weights|--adjust")) {
      return List.of();
    }
    List<Integer> own = Sheet.columnsIn(set.labels().names(), argument);
    if (!own.isEmpty()) {
      return own.stream().map(column -> Groups.ofColumn(set, column)).toList();
    }
    if (Sources.isRepeatable(argument)) {
      return Files.isDirectory(Path.of(Sources.fileOf(argument)))
          ? List.of()
          : inFile(set, argument);
    }
    if (sheetArgument == null) {
      return List.of();
    }
    Sheet sheet = Sheet.read(Sources.fileOf(sheetArgument), partOf(sheetArgument)).splitAtBlanks();
    List<String> names = Stream.of(argument.split(",", -1)).map(Conventions::label).toList();
    if (!Sheet.columnsIn(sheet.header(), argument).isEmpty()) {
      List<Integer> rows = rowsOf(set, sheet, Join.of(set, sheet, List.of()));
      return Sheet.columnsIn(sheet.header(), argument).stream()
          .map(column -> sheet.column(column, rows))
          .toList();
    }
    if (names.size() > 1
        && names.stream()
            .allMatch(
                name ->
                    Sheet.placeOf(sheet.header(), name) >= 0
                        || Sheet.placeOf(set.labels().names(), name) >= 0)) {
      List<Groups> each = new ArrayList<>();
      for (String name : names) {
        each.addAll(of(set, option, name));
      }
      return each;
    }
    if (names.size() != set.given() && Values.points(argument).isEmpty()) {
      throw new IllegalArgumentException(
          option
              + " names no column: got '"
              + argument
              + "', and "
              + sheet.source()
              + " has "
              + sheet.header()
              + ".");
    }
    return List.of();
  }

  private static @Nullable String partOf(String argument) {
    int end = Sources.fileOf(argument).length();
    return end == argument.length() ? null : argument.substring(end + 1);
  }

  private List<Groups> inFile(FrameSet set, String argument) throws IOException {
    String file = Sources.fileOf(argument);
    String part = partOf(argument);
    Sheet sheet;
    try {
      sheet = Sheet.read(file, null);
      // A label may have blanks in it, so the column that is asked for comes first.
      sheet =
          part != null && Sheet.placeOf(sheet.header(), part) >= 0 ? sheet : sheet.splitAtBlanks();
    } catch (MatrixFormatException e) {
      // Its reading as plain numbers, which follows, says what is wrong with it.
      return List.of();
    }
    List<Integer> named = part == null ? List.of() : Sheet.columnsIn(sheet.header(), part);
    if (part != null && named.isEmpty()) {
      return List.of();
    }
    Sheet whole = sheet.headless();
    // Without a header, the first row's name is needed too.
    Sheet used =
        part == null && !sheet.header().isEmpty() && namesAFrame(set, sheet.header().get(0))
            ? whole
            : sheet;
    Optional<Join> join = Join.of(set, used, named);
    List<Integer> wanted =
        !named.isEmpty() || join.isEmpty()
            ? named
            : used.header().contains("cluster")
                ? List.of(used.header().indexOf("cluster"))
                : IntStream.range(0, used.header().size())
                    .boxed()
                    .filter(j -> !join.get().keys().contains(j))
                    .toList();
    List<Integer> rows = wanted.isEmpty() ? List.of() : rowsOf(set, used, join);
    return wanted.stream().map(column -> used.column(column, rows)).toList();
  }

  private static boolean namesAFrame(FrameSet set, String cell) {
    return !cell.isEmpty()
        && set.labelRows().stream()
            .flatMap(List::stream)
            .anyMatch(
                label ->
                    label.equals(cell)
                        || label.matches("(.*/)?" + Pattern.quote(cell) + "(\\.\\w+)?"));
  }

  private List<Integer> rowsOf(FrameSet set, Sheet sheet, Optional<Join> join) {
    boolean first = noted.add(sheet.source());
    if (first && join.filter(Join::reorders).isPresent()) {
      console.note("note: the rows of " + sheet.source() + " were matched to the frames by name.");
    } else if (first && join.isEmpty() && !set.labels().names().isEmpty()) {
      console.note(
          "note: no column of "
              + sheet.source()
              + " names the frames, so its rows go by position.");
    }
    return join.map(Join::rows)
        .orElseGet(
            () ->
                set.oneEach(
                    IntStream.range(0, sheet.rows().size()).boxed().toList(), sheet.source()));
  }
}
