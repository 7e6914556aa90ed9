package org.stiefel4j.io.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Extent;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Layouts;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.table.Arrangement;
import org.stiefel4j.io.internal.table.Headings;
import org.stiefel4j.io.internal.table.Layout;
import org.stiefel4j.io.internal.table.PairedColumns;
import org.stiefel4j.io.internal.table.Sample;
import org.stiefel4j.io.internal.text.Delimiters;
import org.stiefel4j.io.internal.text.Grid;
import org.stiefel4j.io.internal.text.Row;
import org.stiefel4j.io.internal.text.Rows;
import org.stiefel4j.io.internal.text.Text;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Rows of cells as one matrix, or as a table with one matrix a row. The rows are never all held.
 */
public final class DelimitedFormat {
  private static final String HINT = " If it is a title or a header, pass --skip-lines ";

  /** The heap that one short label takes, with its share of the lists around it. */
  private static final int LABEL_BYTES = 100;

  private static final int NAMES_SHARE = 16;

  private final Grid grid;
  private final Hints hints;
  private final Arrangement arrangement;
  private final List<String> notes = new ArrayList<>();
  private final boolean oneMatrix;
  private final int labelCount;
  private final int markedWidth;
  private final long count;
  private final Layout layout;

  /** The decimal mark seen so far, or zero. */
  private char mark;

  private int done;

  private DelimitedFormat(Grid grid, Hints hints) throws IOException {
    this.grid = grid;
    this.hints = hints;
    Sample sample = new Sample(grid);
    arrangement = Arrangement.of(sample.rows(), hints);
    Layout first = layoutOf(sample.rows());
    int names = nameColumns(first);
    long rows = sample.count(sample.isAllMarked() ? first.width() : -1) - first.preamble().size();
    oneMatrix =
        !hints.hasShape()
            || (rows == hints.rows && first.width() - names == hints.columns && hints.rows > 1);
    labelCount = oneMatrix ? names : first.width() - hints.entries();
    if (labelCount < 0
        || (!oneMatrix && !hints.span.isEmpty() && labelCount != arrangement.labels())) {
      throw Contents.misfit((int) rows, first.width(), hints);
    }
    if (hints.labelColumns > labelCount) {
      throw new Unreadable(
          "has "
              + labelCount
              + " columns beside its frames, not the "
              + hints.labelColumns
              + " of --label-columns.");
    }
    markedWidth = !oneMatrix || names > 0 ? Math.max(first.width(), arrangement.width()) : -1;
    layout = markedWidth < 0 ? first : layoutOf(sample.withMarkedLabels(markedWidth));
    count = sample.count(markedWidth) - layout.preamble().size();
    if (markedWidth < 0 && sample.isAllMarked()) {
      throw new Unreadable("holds no numbers outside its comments.");
    }
    if (!oneMatrix) {
      notes.clear();
    }
    notes.addAll(layout.notes());
  }

  public static Contents read(Text text, Hints hints) throws IOException {
    Character chosen = hints.delimiter;
    char delimiter = chosen != null ? chosen : Delimiters.detect(text);
    Contents contents = read(Rows.of(text, hints.skipLines, delimiter, false), hints);
    Labels labels = contents.labels();
    boolean accented =
        text.isGuessed()
            && Stream.concat(
                    labels.names().stream(),
                    IntStream.range(0, contents.matrices().size())
                        .mapToObj(labels::row)
                        .flatMap(List::stream))
                .anyMatch(label -> label.chars().anyMatch(c -> c > 127));
    return contents.withNotes(
        accented
            ? List.of(
                "The labels are not UTF-8, and were read as windows-1252. If they look wrong, pass"
                    + " --encoding.")
            : List.of());
  }

  /** Reads cells that are not text, and so have no separators; only a sheet has lines to skip. */
  public static Contents readCells(Grid grid, Hints hints) throws IOException {
    List<String> unused =
        grid.isHeaded()
            ? hints.unused("a data frame", "--delimiter", "--skip-lines")
            : hints.unused("a workbook", "--delimiter");
    return read(grid, hints).withNotes(unused);
  }

  private static Contents read(Grid grid, Hints hints) throws IOException {
    DelimitedFormat format =
        new DelimitedFormat(
            hints.allowsComplex && !hints.isList ? PairedColumns.joined(grid) : grid, hints);
    return (format.oneMatrix ? format.matrix() : format.table()).withNotes(format.notes);
  }

  private Layout layoutOf(List<Row> rows) {
    return Layout.of(
        rows.stream().map(arrangement).toList(),
        hints,
        grid.isHeaded(),
        hints.span.isEmpty() ? -1 : arrangement.labels());
  }

  private int nameColumns(Layout first) {
    if (!hints.span.isEmpty() || hints.labelColumns >= 0) {
      return hints.span.isEmpty() ? hints.labelColumns : arrangement.labels();
    }
    int named = first.namedColumns();
    if (named > 0 || hints.isList) {
      return named;
    }
    if (first.startsWithIds()) {
      return 1;
    }
    if (!first.startsWithIndex()) {
      return 0;
    }
    notes.add("Its first column counts the rows, so it was taken for an index.");
    return 1;
  }

  /** Visits the rows of data, and tells of each empty row that comes before one. */
  private void forEachRow(Consumer<Row> task, IntConsumer empty) throws IOException {
    int firstLine = layout.data().get(0).line();
    int lastHeading =
        layout.preamble().stream()
            .filter(row -> row.width() >= layout.width() - 1)
            .mapToInt(Row::line)
            .max()
            .orElse(firstLine);
    List<Integer> waiting = new ArrayList<>();
    grid.forEach(
        new Grid.RowVisitor() {
          @Override
          public void visit(Row row, boolean commented) {
            if (row.line() >= firstLine
                && (!commented || (row.width() == markedWidth && row.mayBeData()))) {
              if (done == count) {
                throw new Unreadable("changed while it was being read.");
              }
              waiting.forEach(empty::accept);
              waiting.clear();
              task.accept(arrangement.apply(row));
              done++;
            }
          }

          @Override
          public void visitEmpty(int line) {
            if (line > lastHeading && !oneMatrix) {
              Limits.requireHeap(LABEL_BYTES + 8.0 * waiting.size());
              waiting.add(line);
            }
          }
        });
    if (done < count) {
      throw new Unreadable("changed while it was being read.");
    }
  }

  private List<String> labelsOf(Row row) {
    return List.of(
        IntStream.range(0, labelCount)
            .mapToObj(row::cell)
            .map(CsvOutput::unguarded)
            .toArray(String[]::new));
  }

  private Contents matrix() throws IOException {
    if (labelCount >= layout.width()) {
      throw new Unreadable(
          "has "
              + layout.width()
              + " columns, so --label-columns "
              + labelCount
              + " leaves no numbers.");
    }
    if (!hints.isList && !hints.hasShape() && hints.skipLines < 0 && layout.mayStartWithHeading()) {
      throw new Unreadable(
          "starts with a bare 0, which may be a number or the heading that pandas gives a column."
              + " Pass --skip-lines "
              + layout.data().get(0).line()
              + " for a heading, or --skip-lines 0 for a number.");
    }
    layout.data().forEach(this::requireWidth);
    MatrixBuffer matrix = new Extent(1, count, layout.width() - labelCount).allocate().get(0);
    // Names that would crowd the heap are not worth the numbers.
    boolean named =
        labelCount > 0 && count < Runtime.getRuntime().maxMemory() / LABEL_BYTES / NAMES_SHARE;
    List<String> rowNames = new ArrayList<>();
    int own = ownLabels();
    forEachRow(
        row -> {
          parse(row, matrix.data(), done * matrix.columns());
          if (named) {
            rowNames.add(String.join(" ", labelsOf(row).subList(0, own)));
          }
        },
        line -> {});
    notes.addAll(hints.unused("one matrix", "--by-columns"));
    Contents contents =
        Contents.of(List.of(matrix))
            .withRowNames(own > 0 ? rowNames : List.of())
            .withHeadings(hints.isList ? headings() : List.of());
    return contents.withLayouts(() -> Layouts.ofMatrix(contents.matrices().get(0), labelCount));
  }

  /**
   * Returns how many of a matrix's labels name its rows, and are not just left out by --columns.
   */
  private int ownLabels() {
    return hints.span.isEmpty()
        ? labelCount
        : (int)
            IntStream.range(0, labelCount)
                .takeWhile(column -> !Numbers.isFractional(layout.data().get(0).cell(column)))
                .count();
  }

  private Contents table() throws IOException {
    if (!hints.keepsGaps) {
      layout.data().forEach(this::requireWidth);
    }
    Limits.requireHeap((double) count * (8.0 * hints.entries() + LABEL_BYTES * (1.0 + labelCount)));
    List<MatrixBuffer> room = new Extent(count, hints.rows, hints.columns).allocate();
    List<MatrixBuffer> matrices = new ArrayList<>();
    List<List<String>> labels = new ArrayList<>();
    List<Integer> spacers = new ArrayList<>();
    List<Integer> emptyRows = new ArrayList<>();
    forEachRow(
        row -> {
          matrices.add(parsedOrMissing(row, room.get(done)));
          labels.add(labelsOf(row));
        },
        line -> {
          spacers.add(line);
          emptyRows.add(matrices.size());
          if (hints.keepsGaps) {
            Row nothing = Row.of(line, List.of());
            matrices.add(
                parsedOrMissing(
                    nothing, new Extent(1, hints.rows, hints.columns).allocate().get(0)));
            labels.add(labelsOf(nothing));
          }
        });
    if (!spacers.isEmpty() && !hints.keepsGaps) {
      notes.add(
          "The empty row on line "
              + spacers.get(0)
              + (spacers.size() > 1 ? " and " + (spacers.size() - 1) + " more were" : " was")
              + " passed over. If that is a missing frame, pass --skip-invalid, which keeps its"
              + " place.");
    }
    List<String> names =
        IntStream.range(0, labelCount).mapToObj(layout::heading).map(CsvOutput::unguarded).toList();
    Contents contents =
        Contents.of(Contents.of(matrices).matrices(), Labels.of(names, labels))
            .withEmptyRows(hints.keepsGaps ? List.of() : emptyRows)
            .withHeadings(headings());
    int movable = arrangement.width() == 0 ? labelCount : 0;
    return goesByColumns()
        ? contents.byColumns()
        : contents.withLayouts(() -> Layouts.ofTable(contents, movable));
  }

  private List<String> headings() {
    return layout.preamble().isEmpty()
        ? List.of()
        : IntStream.range(labelCount, layout.width()).mapToObj(layout::heading).toList();
  }

  private boolean goesByColumns() {
    if (hints.byColumns != null) {
      return hints.byColumns;
    }
    boolean shown = !headings().isEmpty() && Headings.goByColumns(headings(), hints.rows);
    if (shown) {
      notes.add("The headings show that the entries go column by column, so they were read so.");
    }
    return shown;
  }

  private MatrixBuffer parsedOrMissing(Row row, MatrixBuffer into) {
    try {
      parse(row, into.data(), 0);
    } catch (Unreadable e) {
      if (!hints.keepsGaps) {
        throw new Unreadable(e.getMessage() + " To leave out such rows, pass --skip-invalid.", e);
      }
      Arrays.fill(into.data(), Double.NaN);
    }
    return into;
  }

  private void requireWidth(Row row) {
    if (row.width() != layout.width()) {
      throw new Unreadable(
          "has "
              + row.width()
              + " cells on line "
              + row.line()
              + ", where the other rows have "
              + layout.width()
              + "."
              + (isFirst(row)
                  ? HINT + row.line() + "."
                  : " Complete that line, or start it with # if it is a note."));
    }
  }

  private boolean isFirst(Row row) {
    return row.line() == layout.data().get(0).line();
  }

  private void parse(Row row, double[] into, int at) {
    requireWidth(row);
    for (int column = labelCount; column < row.width(); column++) {
      String cell = row.cell(column);
      try {
        into[at + column - labelCount] =
            Numbers.require(cell, row.line(), hints.onGrid, hints.part);
      } catch (Unreadable e) {
        throw isFirst(row) && !Numbers.isMissing(cell)
            ? new Unreadable(
                e.getMessage() + HINT + row.line() + "; for row names, --label-columns.", e)
            : e;
      }
      char used = cell.indexOf('.') >= 0 ? '.' : cell.indexOf(',') >= 0 ? ',' : mark;
      if (mark != 0 && used != mark) {
        throw new Unreadable(
            "mixes decimal points and commas: '"
                + Unreadable.excerpt(cell)
                + "' on line "
                + row.line()
                + ". Save it with one of them and no thousands separators, or check --delimiter.");
      }
      mark = used;
    }
  }
}
