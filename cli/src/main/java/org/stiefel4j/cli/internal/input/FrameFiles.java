package org.stiefel4j.cli.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Rounding;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.io.GridCells;
import org.stiefel4j.io.MatrixFormatException;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.ReadOptions;

/**
 * Reads one command's files, which share their options. An option goes to those that have a use for
 * it, and rows that are named are brought into the order of the first file that names them.
 */
final class FrameFiles {

  private final Console console;
  private final Sources sources;
  private final FrameCheck check;
  private final InputOptions options;

  /** For each option, the notes of the files that had no use for it. */
  private final Map<String, List<String>> unused = new TreeMap<>();

  private final Map<String, List<Integer>> emptyRows = new HashMap<>();

  /** How many files were frames only without the options that cut rows or columns. */
  private int uncut;

  private @Nullable GridCells cells;
  private String gridSource = "";

  /** Hears of the grid of the first file that has one. */
  Consumer<GridCells> onGrid = grid -> {};

  private int count;
  private List<String> rowNames;
  private String namer = "--mass";

  FrameFiles(Console console, Sources sources, FrameCheck check, InputOptions options) {
    this.console = console;
    this.sources = sources;
    this.check = check;
    this.options = options;
    rowNames = sources.massRows;
  }

  FrameFile read(String argument, boolean hasCompany) throws IOException {
    FrameFile file =
        hasCompany && Sources.isRepeatable(argument) && options.cutsFiles()
            ? cutOrWhole(argument)
            : checked(argument, options.reading());
    report(file.notes());
    emptyRows.put(argument, file.set().emptyRows());
    check.noteTransposed(file.set(), Sources.nameOf(argument));
    if (rowNames.isEmpty()) {
      rowNames = file.set().rowNames();
      namer = Sources.nameOf(argument);
    }
    return file;
  }

  /** Reads matrices that are no frames, such as velocities. */
  MatrixSet matrices(String argument) throws IOException {
    MatrixSet set = matched(argument, options.reading());
    report(set.notes());
    emptyRows.put(argument, set.emptyRows());
    return set;
  }

  /** An empty row may be a missing frame, and skipping it in one table would shift the pairs. */
  void requireSameEmptyRows(String first, String second) {
    List<Integer> own = emptyRows.getOrDefault(first, List.of());
    List<Integer> other = emptyRows.getOrDefault(second, List.of());
    if (!own.isEmpty() && !other.isEmpty() && !own.equals(other)) {
      throw new IllegalArgumentException(
          Sources.nameOf(first)
              + " and "
              + Sources.nameOf(second)
              + " have empty rows in different places, so their frames cannot be paired. Delete"
              + " those rows, or pass --skip-invalid if they are missing frames.");
    }
  }

  /** Holds back the notes on options, since another file may need them. */
  private void report(List<String> notes) {
    count++;
    for (String note : notes) {
      if (note.startsWith("--") && note.contains(" does not apply ")) {
        unused.computeIfAbsent(note.split(" ", 2)[0], option -> new ArrayList<>()).add(note);
      } else {
        console.note("note: " + note);
      }
    }
  }

  void noteUnusedOptions() {
    if (uncut == count && uncut > 0 && options.choosesColumns()) {
      throw new IllegalArgumentException(
          "--columns gives a frame in none of the files, which are frames without it. Its numbers"
              + " count every column of a table, also that of the row names.");
    }
    unused.values().stream()
        .filter(notes -> notes.size() >= count)
        .forEach(notes -> console.note("note: " + notes.get(0)));
    unused.clear();
  }

  /** An option that cuts rows or columns is not forced on a file that it damages. */
  private FrameFile cutOrWhole(String argument) throws IOException {
    FrameFile cut;
    try {
      cut = checked(argument, options.reading());
    } catch (MatrixFormatException e) {
      return whole(argument, Double.POSITIVE_INFINITY).orElseThrow(() -> e);
    }
    return cut.worstError() <= FrameCheck.ROUNDING
        ? cut
        : whole(argument, cut.worstError()).orElse(cut);
  }

  private Optional<FrameFile> whole(String argument, double errorIfCut) throws IOException {
    try {
      return Optional.of(checked(argument, options.readingWhole()))
          .filter(
              file ->
                  file.worstError() <= Rounding.LIMIT
                      && 10 * file.worstError() + FrameCheck.ROUNDING < errorIfCut)
          .map(
              file -> {
                uncut++;
                return file.noting(
                    argument
                        + " is orthonormal as it stands, so none of its rows or columns was left"
                        + " out.");
              });
    } catch (MatrixFormatException e) {
      return Optional.empty();
    }
  }

  private FrameFile checked(String argument, ReadOptions reading) throws IOException {
    FrameFile file =
        FrameFile.of(
            matched(argument, reading), Sources.nameOf(argument), check, options.skipsInvalid());
    return file.set().isComplex()
            && file.frames().get(0).isEmpty()
            && Sources.isRepeatable(argument)
        ? asReal(argument).orElse(file)
        : file;
  }

  /** The real and imaginary parts of a wave may be the orthonormal columns of a real frame. */
  private Optional<FrameFile> asReal(String argument) throws IOException {
    try {
      return Optional.of(checked(argument, options.readingReal()))
          .filter(file -> file.worstError() <= Rounding.LIMIT);
    } catch (MatrixFormatException e) {
      return Optional.empty();
    }
  }

  private MatrixSet matched(String argument, ReadOptions reading) throws IOException {
    MatrixSet set = sources.read(argument, reading);
    set.cells().ifPresent(own -> requireSameGrid(own, Sources.nameOf(argument)));
    return options.ignoresRowNames()
        ? set
        : set.withRowsMatched(Sources.nameOf(argument), rowNames, namer);
  }

  private void requireSameGrid(GridCells own, String source) {
    if (cells == null) {
      cells = own;
      gridSource = source;
      onGrid.accept(own);
    } else if (!cells.agreesWith(own)) {
      throw new IllegalArgumentException(
          "The files must have one grid, with the same cells missing: "
              + gridSource
              + " has "
              + cells
              + ", and "
              + source
              + " has "
              + own
              + ". Mask in each what either lacks.");
    }
  }
}
