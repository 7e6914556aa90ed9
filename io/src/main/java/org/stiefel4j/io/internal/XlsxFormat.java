package org.stiefel4j.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Excel workbooks. A sheet is a variable, and its cells are read as those of a text table are. */
final class XlsxFormat {
  private XlsxFormat() {}

  static Contents read(Path file, Hints hints) throws IOException {
    try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
      List<Node.Child> sheets = new ArrayList<>();
      for (Sheet sheet : workbook.getSheets().toList()) {
        sheets.add(
            new Node.Child(
                sheet.getName(),
                isEmpty(sheet)
                    ? new Node.Other("an empty sheet")
                    : new Node.Leaf(
                        () -> DelimitedFormat.read(gridOf(sheet, hints), hints), true)));
      }
      return Nodes.read(Node.Group.of(sheets, false), hints);
    } catch (Unreadable e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new Unreadable("is a damaged Excel workbook. Save it again, or as CSV.", e);
    }
  }

  private static boolean isEmpty(Sheet sheet) throws IOException {
    try (var rows = sheet.openStream()) {
      return rows.noneMatch(row -> row.getFirstNonEmptyCell().isPresent());
    }
  }

  private static Grid gridOf(Sheet sheet, Hints hints) throws IOException {
    // A table need not start in column A, but --columns counts from there.
    int margin = hints.span.isEmpty() ? margin(sheet) : 0;
    return visitor -> {
      try (var rows = sheet.openStream()) {
        rows.filter(cells -> cells.getRowNum() > hints.skipLines)
            .map(
                cells ->
                    Row.of(
                        cells.getRowNum(),
                        Math.max(0, cells.getCellCount() - margin),
                        column -> textOf(cells.getCell(margin + column))))
            .filter(row -> row.width() > 0)
            .forEach(row -> visitor.visit(row, false));
      }
    };
  }

  private static int margin(Sheet sheet) throws IOException {
    try (var rows = sheet.openStream()) {
      return rows.flatMap(row -> row.getFirstNonEmptyCell().stream())
          .mapToInt(Cell::getColumnIndex)
          .min()
          .orElse(0);
    }
  }

  /** A formula gives the value that was saved with it; none is ever evaluated. */
  private static String textOf(@Nullable Cell cell) {
    return cell == null ? "" : Objects.toString(cell.getRawValue(), "").strip();
  }
}
