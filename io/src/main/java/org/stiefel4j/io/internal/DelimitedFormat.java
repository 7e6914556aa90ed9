package org.stiefel4j.io.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.io.Labels;
import org.stiefel4j.linalg.MatrixBuffer;

/** Delimited text: one matrix, or a table with one matrix a row. */
final class DelimitedFormat {
  private static final String HINT = " If it is a title or a header, pass --skip-lines ";

  private final Layout layout;

  /** The decimal mark seen so far, or zero. */
  private char mark;

  private DelimitedFormat(Layout layout) {
    this.layout = layout;
  }

  static Contents read(Text text, Hints hints) {
    Character chosen = hints.delimiter();
    char delimiter = chosen != null ? chosen : Delimiters.detect(text.lines());
    int skipped = Math.max(0, hints.skipLines());
    List<Row> split = Rows.split(text.lines(), skipped, delimiter);
    List<Row> rows =
        hints.hasShape() ? withRemarksAsLabels(split, hints.rows() * hints.columns()) : split;
    Layout layout = Layout.of(rows, hints);
    int labelCount = layout.width() - hints.rows() * hints.columns();
    int nameCount = hints.labelColumns() >= 0 ? hints.labelColumns() : layout.rowNameColumns();
    boolean oneMatrix =
        !hints.hasShape()
            || (layout.data().size() == hints.rows()
                && layout.width() - nameCount == hints.columns()
                && hints.rows() > 1);
    if (!oneMatrix && labelCount < 0) {
      throw Contents.misfit(layout.data().size(), layout.width(), hints);
    }
    if (!oneMatrix || nameCount > 0) {
      layout =
          Layout.of(
              withMarkedLabels(
                  rows,
                  text.lines(),
                  skipped,
                  delimiter,
                  layout.width(),
                  oneMatrix ? nameCount : labelCount),
              hints);
    }
    DelimitedFormat format = new DelimitedFormat(layout);
    return oneMatrix ? format.matrix(nameCount) : format.table(labelCount, hints, text.guessed());
  }

  /** Moves columns of words that follow a table's numbers to the end of its labels. */
  private static List<Row> withRemarksAsLabels(List<Row> rows, int entries) {
    List<Row> data = rows.stream().filter(row -> row.widthWithoutRemarks() >= entries).toList();
    int numbers = data.isEmpty() ? 0 : data.get(data.size() - 1).widthWithoutRemarks();
    int width = data.stream().mapToInt(Row::width).max().orElse(0);
    if (width == numbers || data.stream().anyMatch(row -> row.widthWithoutRemarks() != numbers)) {
      return rows;
    }
    int[] order =
        IntStream.concat(
                IntStream.range(0, numbers - entries),
                IntStream.concat(
                    IntStream.range(numbers, width), IntStream.range(numbers - entries, numbers)))
            .toArray();
    return rows.stream()
        .map(
            row ->
                row.width() < numbers
                    ? row
                    : Row.of(row.line(), Arrays.stream(order).mapToObj(row::cell).toList()))
        .toList();
  }

  /** Brings back the rows that only looked like comments, because their label is such as #7. */
  private static List<Row> withMarkedLabels(
      List<Row> rows, List<String> lines, int skipped, char delimiter, int width, int labelCount) {
    Map<Integer, Row> byLine = new TreeMap<>();
    rows.forEach(row -> byLine.put(row.line(), row));
    for (int i = skipped; i < lines.size() && labelCount > 0; i++) {
      if (Rows.isComment(lines.get(i))
          && !lines.get(i).stripLeading().matches("(?s)(#+|%+|//)\\s.*")) {
        Row row = Rows.splitOne(i + 1, lines.get(i), delimiter);
        if (row.width() == width && row.endsInNumber()) {
          byLine.put(row.line(), row);
        }
      }
    }
    return new ArrayList<>(byLine.values());
  }

  private Contents matrix(int nameCount) {
    if (nameCount >= layout.width()) {
      throw new Unreadable(
          "has "
              + layout.width()
              + " columns, so --label-columns "
              + nameCount
              + " leaves no numbers.");
    }
    layout.data().forEach(this::requireWidth);
    List<MatrixBuffer> matrix =
        new Extent(1, layout.data().size(), layout.width() - nameCount).allocate();
    for (int i = 0; i < layout.data().size(); i++) {
      parse(layout.data().get(i), nameCount, matrix.get(0).data(), i * matrix.get(0).columns());
    }
    return Contents.of(matrix);
  }

  private Contents table(int labelCount, Hints hints, boolean guessedEncoding) {
    layout.data().forEach(this::requireWidth);
    List<MatrixBuffer> matrices =
        new Extent(layout.data().size(), hints.rows(), hints.columns()).allocate();
    List<List<String>> labels = new ArrayList<>();
    for (Row row : layout.data()) {
      parse(row, labelCount, matrices.get(labels.size()).data(), 0);
      labels.add(row.cells().subList(0, labelCount).stream().map(CsvOutput::unguarded).toList());
    }
    List<String> names =
        IntStream.range(0, labelCount).mapToObj(layout::heading).map(CsvOutput::unguarded).toList();
    boolean accented =
        Stream.concat(names.stream(), labels.stream().flatMap(List::stream))
            .anyMatch(label -> label.chars().anyMatch(c -> c > 127));
    List<String> notes =
        guessedEncoding && accented
            ? List.of(
                "The labels are not UTF-8, and were read as windows-1252. If they look wrong, pass"
                    + " --encoding.")
            : List.of();
    return new Contents(Contents.of(matrices).matrices(), Labels.of(names, labels), notes);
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

  private void parse(Row row, int from, double[] into, int at) {
    for (int column = from; column < row.width(); column++) {
      String cell = row.cell(column);
      try {
        into[at + column - from] = Numbers.require(cell, row.line());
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
