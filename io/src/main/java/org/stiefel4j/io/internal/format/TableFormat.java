package org.stiefel4j.io.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Filling;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.model.Views;
import org.stiefel4j.io.internal.table.Header;
import org.stiefel4j.io.internal.table.Layout;
import org.stiefel4j.io.internal.table.Sample;
import org.stiefel4j.io.internal.table.Selection;
import org.stiefel4j.io.internal.table.Sheets;
import org.stiefel4j.io.internal.text.CsvOutput;
import org.stiefel4j.io.internal.text.Delimiters;
import org.stiefel4j.io.internal.text.Grid;
import org.stiefel4j.io.internal.text.Row;
import org.stiefel4j.io.internal.text.Rows;
import org.stiefel4j.io.internal.text.Text;
import org.stiefel4j.linalg.Lists;

/**
 * Rows of cells as one matrix, as a matrix each, or as a sheet. Rows of numbers are never all held.
 */
public final class TableFormat implements Grid.RowVisitor {
  private static final String HINT = " If it is a title or a header, pass --skip-lines ";

  /** The heap that one short label takes, with its share of the lists around it. */
  private static final int LABEL_BYTES = 100;

  private static final int NAMES_SHARE = 16;

  private final Hints hints;
  private final Layout layout;
  private final Selection selection;
  private final long count;
  private final int[] kept;
  private final int leastWidth;

  /** Tells by its width whether a row that starts like a comment may be data. */
  private final IntPredicate marked;

  private final Filling filling;
  private final List<List<String>> labels = new ArrayList<>();
  private final List<Integer> emptyRows = new ArrayList<>();
  private int firstEmptyLine;

  /** The decimal mark seen so far, or zero. */
  private char mark;

  private int done;

  private TableFormat(Grid grid, Hints hints) throws IOException {
    this.hints = hints;
    Sample sample = new Sample(grid);
    boolean allMarked = sample.isAllMarked();
    Layout plain = Layout.of(sample.rows(width -> allMarked), hints, grid.isHeaded());
    boolean takesMarked = hints.hasShape() || plain.nameColumns(hints) > 0;
    if (allMarked && !takesMarked) {
      throw new Unreadable("holds no numbers outside its comments.");
    }
    marked = width -> takesMarked && width >= plain.end() && width <= plain.width();
    layout = takesMarked ? Layout.of(sample.rows(marked), hints, grid.isHeaded()) : plain;
    count = sample.count(marked) - layout.preamble().size();
    if (layout.data().isEmpty()) {
      throw new Unreadable("holds no numbers under its header.");
    }
    int names = layout.nameColumns(hints);
    selection = new Selection(layout, count, names, hints);
    leastWidth = Arrays.stream(selection.entries).max().orElseThrow() + 1;
    // Names that would crowd the heap are not worth the numbers.
    boolean hasRoom = count < Runtime.getRuntime().maxMemory() / LABEL_BYTES / NAMES_SHARE;
    kept =
        !selection.isOneMatrix
            ? selection.labels
            : hasRoom ? selection.rowNames(names) : new int[0];
    double rowBytes = 8.0 * selection.entries.length + LABEL_BYTES * (1.0 + kept.length);
    Limits.requireHeap(selection.isOneMatrix ? 0 : (double) count * rowBytes);
    filling = new Filling(selection.extent(count), selection.imaginary.isEmpty() ? 1 : 2);
  }

  public static Contents read(Text text, Hints hints) throws IOException {
    char delimiter = hints.delimiter != null ? hints.delimiter : Delimiters.detect(text, hints);
    Contents contents = read(Rows.of(text, hints.skipLines, delimiter, hints.ofWords), hints);
    Stream<String> labels = contents.labels.rows().stream().flatMap(List::stream);
    boolean isGuess = hints.encoding == null && !text.encoding.matches("UTF.*|US-ASCII");
    if (isGuess && labels.flatMapToInt(String::chars).anyMatch(c -> c > 127)) {
      String note = "The labels were read as %s. If they look wrong, pass --encoding.";
      contents.noting(List.of(note.formatted(text.encoding)));
    }
    return contents;
  }

  /** Reads cells that are not text, and so have no separators; only a sheet has lines to skip. */
  public static Contents readCells(Grid grid, Hints hints) throws IOException {
    return read(grid, hints)
        .notUsing(hints.given("--delimiter", grid.isHeaded() ? "--skip-lines" : ""));
  }

  private static Contents read(Grid grid, Hints hints) throws IOException {
    if (hints.ofWords) {
      Contents words = new Contents(List.of());
      words.sheet = Sheets.of(grid);
      return words;
    }
    TableFormat table = new TableFormat(grid, hints);
    boolean isOpen = !hints.isList && !hints.hasShape() && hints.skipLines < 0;
    if (isOpen && table.layout.mayStartWithHeading()) {
      throw new Unreadable(
          "starts with a bare 0, which may be a number or the heading that pandas gives a column."
              + " Pass --skip-lines %s for a heading, or --skip-lines 0 for a number.",
          table.firstLine());
    }
    grid.forEach(table);
    if (table.done < table.count) {
      throw new Unreadable("changed while it was being read.");
    }
    return table.contents();
  }

  private int firstLine() {
    return layout.data().get(0).line();
  }

  @Override
  public void visit(Row row, boolean commented) {
    if (row.width() == 0) {
      boolean underHeader =
          !layout.headings().rows().isEmpty()
              && row.line() > layout.preamble().get(layout.preamble().size() - 1).line();
      if (!selection.isOneMatrix && done < count && (done > 0 || underHeader)) {
        Limits.requireHeap(LABEL_BYTES + 8.0 * emptyRows.size());
        firstEmptyLine = emptyRows.isEmpty() ? row.line() : firstEmptyLine;
        emptyRows.add(done);
      }
    } else if (row.line() >= firstLine()
        && (!commented || (marked.test(row.width()) && row.mayBeData()))) {
      if (done == count) {
        throw new Unreadable("changed while it was being read.");
      }
      try {
        parse(row);
      } catch (Unreadable e) {
        if (selection.isOneMatrix || !hints.keepsGaps) {
          String way = selection.isOneMatrix ? "" : " To leave out such rows, pass --skip-invalid.";
          throw new Unreadable(e.getMessage() + way, e);
        }
        Arrays.fill(filling.plane(done, 0), Double.NaN);
      }
      if (kept.length > 0) {
        labels.add(List.copyOf(Lists.map(kept, j -> CsvOutput.unguarded(row.cell(j)))));
      }
      done++;
    }
  }

  private void parse(Row row) {
    if (row.width() < leastWidth || row.width() > layout.width()) {
      String note = " Complete that line, or start it with # if it is a note.";
      throw new Unreadable(
          "has %s cells on line %s, where the other rows have %s.%s",
          row.width(), row.line(), layout.end(), done == 0 ? HINT + row.line() + "." : note);
    }
    int[] entries = selection.entries;
    for (int at = 0; at < entries.length; at++) {
      double[] parts = entry(row, entries[at]);
      Integer partner = selection.imaginary.isEmpty() ? null : selection.imaginary.get(entries[at]);
      parts = partner == null ? parts : new double[] {parts[0], entry(row, partner)[0]};
      int place = selection.isOneMatrix ? done * entries.length + at : at;
      filling.set(selection.isOneMatrix ? 0 : done, place, parts);
    }
  }

  private double[] entry(Row row, int column) {
    String cell = row.cell(column);
    double[] parts;
    try {
      parts = Numbers.require(cell, row.line(), hints.onGrid);
    } catch (Unreadable e) {
      String advice =
          hints.span.isEmpty()
              ? HINT + row.line() + "; for row names, --label-columns."
              : " The numbers of --columns count every column, also that of the row names.";
      throw done == 0 && Header.isName(cell) ? new Unreadable(e.getMessage() + advice, e) : e;
    }
    char used =
        cell.indexOf('.') >= 0 ? '.' : cell.indexOf(',') >= 0 && !cell.endsWith(")") ? ',' : mark;
    if (mark != 0 && used != mark) {
      throw new Unreadable(
          "mixes decimal points and commas: '%s' on line %s. Save it with one of them and no"
              + " thousands separators, or check --delimiter.",
          Unreadable.excerpt(cell), row.line());
    }
    mark = used;
    return parts;
  }

  private Contents contents() {
    Contents read = filling.contents().noting(layout.notes());
    if (selection.isOneMatrix) {
      read.rowNames = Lists.map(labels, cells -> String.join(" ", cells));
    } else if (hints.keepsGaps && !emptyRows.isEmpty()) {
      read.matrices = withGaps(read.matrices, Views.missing(read.matrices.get(0)));
      return selection.completed(
          read, labels.isEmpty() ? labels : withGaps(labels, Collections.nCopies(kept.length, "")));
    } else if (!emptyRows.isEmpty()) {
      read.emptyRows = emptyRows;
      String more = emptyRows.size() > 1 ? " and " + (emptyRows.size() - 1) + " more were" : " was";
      String way = " If that is a missing frame, pass --skip-invalid, which keeps its place.";
      read.noting(
          List.of("The empty row on line " + firstEmptyLine + more + " passed over." + way));
    }
    return selection.completed(read, labels);
  }

  private <T> List<T> withGaps(List<T> rows, T gap) {
    List<T> all = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      while (all.size() - i < emptyRows.size() && emptyRows.get(all.size() - i) == i) {
        all.add(gap);
      }
      all.add(rows.get(i));
    }
    return all;
  }
}
