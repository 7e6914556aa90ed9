package org.stiefel4j.cli.internal.input;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.GridCells;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.Lists;

/**
 * Reads one command's files, which share their options. An option goes to those that have a use for
 * it, and named rows and columns take the order of the first file that names them.
 */
final class FrameFiles {

  private final Sources sources;
  private final FrameCheck check;

  /** The options that no file has had a use for, or null before the first. */
  private @Nullable List<String> unused;

  private final Map<String, List<Integer>> emptyRows = new HashMap<>();

  private @Nullable GridCells cells;
  private String gridSource = "";

  /** Hears of the grid of the first file that has one. */
  Consumer<GridCells> onGrid = grid -> {};

  private List<String> headings = List.of();
  private List<String> rowNames;
  private String namer = "--mass";

  FrameFiles(Sources sources, FrameCheck check) {
    this.sources = sources;
    this.check = check;

    rowNames = check.options().ignoreRowNames ? List.of() : sources.massRows;
  }

  FrameFile read(String argument) throws IOException {
    String name = Sources.nameOf(argument);
    FrameFile file = FrameFile.of(matrices(argument), name, check, check.options().skipsInvalid());
    check.noteTransposed(file.set(), name);
    if (rowNames.isEmpty() && !check.options().ignoreRowNames) {
      rowNames = file.set().rowNames();
      namer = name;
    }
    return file;
  }

  /** Reads matrices that need be no frames, such as velocities. */
  MatrixSet matrices(String argument) throws IOException {
    String name = Sources.nameOf(argument);
    MatrixSet set = sources.read(argument, check.options().reading());
    set.cells().ifPresent(own -> requireSameGrid(own, name));
    set =
        set.withRowsMatched(name, rowNames, namer)
            .withColumnsMatched(name, headings, "the first that names them");
    headings = headings.isEmpty() && !check.options().ignoreRowNames ? set.headings() : headings;
    set.notes().forEach(check.console()::remark);
    unused = Lists.filter(set.unusedOptions(), one -> unused == null || unused.contains(one));
    emptyRows.put(argument, set.emptyRows());
    return set;
  }

  List<Integer> emptyRows(String argument) {
    return emptyRows.getOrDefault(argument, List.of());
  }

  /** An empty row may be a missing frame, and skipping it in one table would shift the pairs. */
  static void requireSameEmptyRows(
      String first, List<Integer> own, String second, List<Integer> other) {
    if (!own.isEmpty() && !other.isEmpty() && !own.equals(other)) {
      throw new BadInput(
          "%s and %s have empty rows in different places, so their rows cannot be paired. Delete"
              + " those rows, or pass --skip-invalid if they are missing frames.",
          first, second);
    }
  }

  void noteUnusedOptions() {
    for (String option : unused == null ? List.<String>of() : unused) {
      check.console().remark(option + " does not apply to any of these files.");
    }
    unused = null;
  }

  private void requireSameGrid(GridCells own, String source) {
    if (cells == null) {
      cells = own;
      gridSource = source;
      onGrid.accept(own);
    } else if (!cells.agreesWith(own)) {
      throw new BadInput(
          "The files must have one grid, with the same cells missing: %s has %s, and %s has %s."
              + " Mask in each what either lacks.",
          gridSource, cells, source, own);
    }
  }
}
