package org.stiefel4j.io.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.text.Grid;
import org.stiefel4j.io.internal.text.Row;

/** Excel workbooks. A sheet is a variable, and its cells are read as those of a text table are. */
public final class XlsxFormat {
  private static final int MOST_ROWS = 1 << 20;

  private XlsxFormat() {}

  public static Contents read(ZipFile zip, Hints hints) throws IOException {
    try {
      Workbook workbook = new Workbook(zip, hints.ofWords || !hints.isList);
      List<Node.Child> sheets = new ArrayList<>();
      for (Workbook.Worksheet sheet : workbook.sheets) {
        sheets.add(new Node.Child(sheet.name(), nodeOf(workbook, sheet, hints)));
      }
      return Nodes.read(Node.Group.of(sheets, false), hints);
    } catch (Unreadable e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new Unreadable("is a damaged Excel workbook. Save it again, or as CSV.", e);
    }
  }

  /** A cover sheet is no table: it has no number, or where words will do, only one cell. */
  private static Node nodeOf(Workbook workbook, Workbook.Worksheet sheet, Hints hints)
      throws IOException {
    IntSummaryStatistics starts = new IntSummaryStatistics();
    boolean[] isTable = {false};
    workbook.forEachRow(
        sheet,
        row -> {
          starts.accept((int) row.cells().stream().takeWhile(String::isEmpty).count());
          boolean hasWords = hints.ofWords && (starts.getCount() > 1 || row.filled() > 1);
          isTable[0] = isTable[0] || row.hasNumber() || hasWords;
        });
    // A table need not start in column A, but --columns counts from there.
    int first = hints.span.isEmpty() ? starts.getMin() : 0;
    Grid grid = visitor -> forEachRow(workbook, sheet, first, hints.skipLines, visitor);
    return isTable[0]
        ? new Node.Leaf(() -> TableFormat.readCells(grid, hints), true)
        : new Node.Other("a sheet with no table");
  }

  /** A sheet stores no empty rows, and no empty cells at the end of a row. */
  private static void forEachRow(
      Workbook workbook, Workbook.Worksheet sheet, int first, int skipped, Grid.RowVisitor visitor)
      throws IOException {
    int[] last = {Integer.MAX_VALUE - 1, 0};
    workbook.forEachRow(
        sheet,
        row -> {
          if (row.line() > skipped) {
            IntStream.range(last[0] + 1, Math.min(row.line(), MOST_ROWS))
                .forEach(line -> visitor.visit(Row.of(line, List.of()), false));
            last[0] = Math.max(0, row.line());
            last[1] = Math.max(last[1], row.padded() - first);
            visitor.visit(Row.of(row.line(), last[1], column -> row.cell(first + column)), false);
          }
        });
  }
}
