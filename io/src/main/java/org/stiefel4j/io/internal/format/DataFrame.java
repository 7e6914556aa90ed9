package org.stiefel4j.io.internal.format;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.stiefel4j.io.internal.model.ComplexText;
import org.stiefel4j.io.internal.model.Dates;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.text.Grid;

/** An R data frame as rows of cells under its names. A column that is a matrix becomes several. */
final class DataFrame {
  private static final int SECONDS_A_DAY = 86_400;

  private final List<String> names = new ArrayList<>();
  private final List<IntFunction<String>> columns = new ArrayList<>();
  private final int rows;
  private final boolean withDates;

  DataFrame(RValue frame, boolean withDates) {
    this.withDates = withDates;
    RValue rowNames = frame.attribute("row.names");
    // Rows that are only numbered are stored as NA and their count.
    boolean numbered = rowNames.numbers.length == 2 && Double.isNaN(rowNames.numbers[0]);
    int named = Math.max(rowNames.numbers.length, rowNames.strings.size());
    rows = numbered ? (int) Math.abs(rowNames.numbers[1]) : named;
    if (rowNames.type == RStream.STRINGS) {
      add("", rowNames);
    }
    List<String> headings = frame.attribute("names").strings;
    for (int j = 0; j < frame.items.size(); j++) {
      add(j < headings.size() ? headings.get(j) : "", frame.items.get(j));
    }
  }

  private void add(String name, RValue column) {
    double[] numbers = column.numbers;
    boolean complex = column.type == RStream.COMPLEX;
    int size =
        column.type == RStream.STRINGS ? column.strings.size() : numbers.length / (complex ? 2 : 1);
    if (rows == 0 || size == 0 || size % rows != 0) {
      throw new Unreadable(
          "has a data frame whose column '%s' is empty, or is not numbers or text.",
          Unreadable.excerpt(name));
    }
    List<String> levels = column.attribute("levels").strings;
    double perDay = column.is("Date") ? 1 : column.is("POSIXct") ? SECONDS_A_DAY : 0;
    IntFunction<String> pair = at -> ComplexText.format(numbers[2 * at], numbers[2 * at + 1]);
    IntFunction<String> other = complex ? pair : column.strings::get;
    IntFunction<String> cell = column.isNumeric() ? at -> cell(numbers[at], levels, perDay) : other;
    Limits.requireHeap(200.0 * size / rows);
    for (int part = 0; part < size / rows; part++) {
      int start = part * rows;
      names.add(size == rows ? name : name + "." + (part + 1));
      columns.add(row -> cell.apply(start + row));
    }
  }

  /** Takes how many of a date's units make a day, or zero if it is no date. */
  private String cell(double value, List<String> levels, double perDay) {
    if (Double.isNaN(value)) {
      return "NA";
    }
    if (withDates && perDay > 0) {
      return Dates.after(LocalDate.EPOCH, value / perDay);
    }
    boolean isLevel = value >= 1 && value <= levels.size();
    return isLevel ? levels.get((int) value - 1) : Numbers.label(value);
  }

  Grid grid() {
    if (columns.isEmpty()) {
      throw new Unreadable("has a data frame with no columns.");
    }
    return new Grid.Headed(names, rows, i -> j -> columns.get(j).apply(i));
  }
}
