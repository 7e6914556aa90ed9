package org.stiefel4j.io.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.Nodes;
import org.stiefel4j.io.internal.model.Part;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.text.Grid;
import org.stiefel4j.io.internal.text.Row;

/** Excel workbooks. A sheet is a variable, and its cells are read as those of a text table are. */
public final class XlsxFormat {
  private static final int EMPTY = Integer.MAX_VALUE;
  private static final int MOST_ROWS = 1 << 20;

  private XlsxFormat() {}

  public static Contents read(ZipFile zip, Hints hints) throws IOException {
    try {
      Workbook workbook = new Workbook(zip, !hints.isList);
      List<Node.Child> sheets = new ArrayList<>();
      for (Workbook.Worksheet sheet : workbook.sheets()) {
        int margin = margin(workbook, sheet);
        sheets.add(
            new Node.Child(
                sheet.name(),
                margin == EMPTY
                    ? new Node.Other("an empty sheet")
                    : new Node.Leaf(
                        () ->
                            DelimitedFormat.readCells(
                                gridOf(workbook, sheet, margin, hints), hints),
                        true)));
      }
      return Nodes.read(Node.Group.of(sheets, false), hints);
    } catch (Unreadable | Part.ComplexFound e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new Unreadable("is a damaged Excel workbook. Save it again, or as CSV.", e);
    }
  }

  /** Returns the cells of the named sheet, or else of the first that has any. */
  public static List<List<String>> words(ZipFile zip, @Nullable String name) throws IOException {
    Workbook workbook = new Workbook(zip, true);
    for (Workbook.Worksheet sheet : workbook.sheets()) {
      int margin = name == null || name.equals(sheet.name()) ? margin(workbook, sheet) : EMPTY;
      if (margin != EMPTY) {
        List<List<String>> rows = new ArrayList<>();
        gridOf(workbook, sheet, margin, new Hints())
            .forEach((row, commented) -> rows.add(List.copyOf(row.cells())));
        return rows;
      }
    }
    throw new Unreadable(
        name == null
            ? "has only empty sheets."
            : "has no sheet '" + Unreadable.excerpt(name) + "' with cells in it.");
  }

  private static Grid gridOf(Workbook workbook, Workbook.Worksheet sheet, int margin, Hints hints) {
    // A table need not start in column A, but --columns counts from there.
    int first = hints.span.isEmpty() ? margin : 0;
    return visitor -> {
      int[] last = {Integer.MAX_VALUE - 1};
      workbook.forEachRow(
          sheet,
          row -> {
            if (row.line() > hints.skipLines) {
              // A sheet does not store its empty rows, and has only so many.
              IntStream.range(last[0] + 1, Math.min(row.line(), MOST_ROWS))
                  .forEach(visitor::visitEmpty);
              last[0] = Math.max(0, row.line());
              visitor.visit(
                  Row.of(row.line(), row.padded() - first, column -> row.cell(first + column)),
                  false);
            }
          });
    };
  }

  /** Returns the first column that has something in it. */
  private static int margin(Workbook workbook, Workbook.Worksheet sheet) throws IOException {
    int[] margin = {EMPTY};
    workbook.forEachRow(
        sheet,
        row -> {
          int column = 0;
          while (row.cell(column).isEmpty()) {
            column++;
          }
          margin[0] = Math.min(margin[0], column);
        });
    return margin[0];
  }
}
