package org.stiefel4j.io.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.text.Row;
import org.stiefel4j.linalg.Lists;

/**
 * Tells the rows above a table's data from the data. A row is passed over only on evidence, so a
 * damaged one is refused or kept as any other would be.
 *
 * @param rows the first rows, without the labels that follow their numbers
 * @param columns those that hold numbers, of which the last may be a frame's
 */
public record Header(List<Row> rows, int width, int[] columns, Hints hints) {
  private static final Pattern DAMAGED_NUMBER =
      Pattern.compile("[+\\-−(\\[\"]*([0-9]?[.,][0-9]{3}|[01]?\\.[0-9]).*");

  private static final Pattern UNIT =
      Pattern.compile(
          "[(\\[].*[)\\]]|[kcmµun]?(m|s|g|l|V|N|Pa|Hz|rad)([/^][a-z0-9^-]+)?|deg|°C?|h|min|days|years|a\\.u\\.|unitless|float(32|64)?|double");

  /** Returns the number of rows before the data. */
  int count() {
    if (hints.ofWords) {
      return countAboveWords();
    }
    int start = 0;
    boolean named = false;
    while (start < rows.size() - 1
        && !isLostFrame(start, named)
        && (named ? isUnderNames(start) : isTitle(start) || isNames(start))) {
      named |=
          rows.get(start).width() >= width - 1
              && rows.get(start).width() > firstValue()
              && isNames(start);
      start++;
    }
    return start;
  }

  /**
   * A row of a table whose entries are all one mark is a missing frame, whatever the mark. Only
   * units look the same, and above any names so may a word.
   */
  private boolean isLostFrame(int index, boolean named) {
    Row row = rows.get(index);
    List<String> values = values(row);
    if (!hints.hasShape()
        || row.width() != width
        || values.size() < 2
        || Set.copyOf(values).size() > 1) {
      return false;
    }
    String mark = values.get(0);
    // A dash is also the unit of a pure number, in a row that has no label of its own.
    String label = row.cell(0);
    boolean isBare = label.isEmpty() || label.equals(mark) || UNIT.matcher(label).matches();
    boolean unit = UNIT.matcher(mark).matches() || (mark.equals("-") && firstValue() > 0 && isBare);
    boolean isMark = !mark.isEmpty() && !Numbers.isNumber(mark) && !unit;
    return isMark && (named || mark.chars().noneMatch(Character::isLetter));
  }

  private List<String> values(Row row) {
    return Arrays.stream(columns).filter(j -> j < row.width()).mapToObj(row::cell).toList();
  }

  private int firstValue() {
    return columns.length == 0 ? width : columns[0];
  }

  /** Words need not differ from their heading, so the first row that is no title counts as one. */
  private int countAboveWords() {
    int start = 0;
    while (start < rows.size() - 1
        && (rows.get(start).width() < width - 1
            || (rows.get(start).filled() < Math.min(2, width)
                && rows.get(start).width() < width))) {
      start++;
    }
    if (start + 2 >= rows.size()
        || !values(rows.get(start + 1)).stream().allMatch(Header::isName)) {
      return start + 1;
    }
    Row first = rows.get(start);
    Row second = rows.get(start + 1);
    IntPredicate goesOn = j -> first.cell(j).isEmpty() || first.cell(j).equals(first.cell(j - 1));
    boolean groups = first.padded() == width && IntStream.range(1, width).anyMatch(goesOn);
    boolean areUnits = values(second).stream().allMatch(UNIT.asMatchPredicate());
    boolean units = !values(second).isEmpty() && (second.cell(0).isEmpty() || areUnits);
    return start
        + (units || (groups && !first.hasNumber() && second.filled() >= width - 1) ? 2 : 1);
  }

  public static boolean isName(String cell) {
    return !cell.isEmpty() && !Numbers.isNumber(cell) && !Numbers.isMissing(cell);
  }

  private static boolean isDamagedNumber(String cell) {
    return isName(cell) && DAMAGED_NUMBER.matcher(cell).matches();
  }

  /** A row of another width is a title, unless it looks like a data row with cells missing. */
  private boolean isTitle(int index) {
    Row row = rows.get(index);
    List<String> values = values(row);
    if (row.width() == width) {
      return false;
    }
    if (values.isEmpty()) {
      // Labels with their cells left empty are a lost frame, unless the names are still to come.
      return row.padded() < width
          || IntStream.range(index + 1, Math.min(rows.size() - 1, index + 10))
              .anyMatch(this::isFullNames);
    }
    return values.stream().anyMatch(Header::isName)
        && (isName(values.get(0)) || values.stream().noneMatch(Numbers::isFractional))
        && !isDamagedNumber(values.get(0));
  }

  private boolean isFullNames(int index) {
    return rows.get(index).width() >= width - 1 && isNames(index);
  }

  private boolean isNames(int index) {
    List<String> values = values(rows.get(index));
    if (hasBlankCorner(index) || isNumbering(index)) {
      return true;
    }
    if (values.stream().noneMatch(Header::isName)
        || values.stream().anyMatch(cell -> Numbers.isFractional(cell) || isDamagedNumber(cell))) {
      return false;
    }
    // Among words, a 0 or a 1 is an entry beside a mistyped one, unless it is a column's number.
    boolean isLarge = !hints.isList && values.stream().anyMatch(Header::isLarge);
    boolean isOne = !hints.hasShape() && !hints.isList && values.get(values.size() - 1).equals("1");
    boolean counts = isName(values.get(0)) && counted(rows.get(index)) == values.size() - 1;
    return values.stream().noneMatch(Numbers::isNumber)
        || isLarge
        || (counts && (values.size() > 2 || isOne) && laterFillsLastColumn(index));
  }

  /** No entry of a frame is above one. */
  private static boolean isLarge(String cell) {
    return Math.abs(Numbers.parse(cell)) > 1;
  }

  /** Under the names may stand units, a second row of names, or the name of pandas' index. */
  private boolean isUnderNames(int index) {
    Row row = rows.get(index);
    List<String> values = values(row);
    if (values.isEmpty()) {
      return row.padded() < width
          || (index > 1
              && rows.get(index - 1).cell(0).isEmpty()
              && rows.get(index - 2).width() == width);
    }
    return (values.stream().noneMatch(Numbers::isNumber) && (isTitle(index) || isNames(index)))
        || hasBlankCorner(index)
        || (rows.get(index - 1).width() < width && isNames(index));
  }

  /**
   * Recognises a header, whatever its names, by the blank above a column of row names or an index.
   */
  private boolean hasBlankCorner(int index) {
    Row row = rows.get(index);
    List<Row> later = rows.subList(index + 1, Math.min(rows.size(), index + 4));
    List<String> names = Lists.map(later, other -> other.cell(0));
    if (!row.cell(0).isEmpty() || names.isEmpty() || names.contains("")) {
      return false;
    }
    boolean indexed = Lists.map(names, Numbers::parse).equals(List.of(0.0, 1.0, 2.0));
    boolean large = row.width() > 1 && row.cells().stream().skip(1).allMatch(Header::isLarge);
    return indexed
        || (counted(row) > 0 && counted(row) < row.width() && isFull(row))
        || (large && !hints.isList && names.stream().noneMatch(Numbers::isFractional));
  }

  /** A header may lack the cell above the row names. */
  private boolean isFull(Row row) {
    return row.width() == width || row.width() == width - 1;
  }

  /** Returns how many cells at the end of a row count up from 0 or 1, as default names do. */
  private static int counted(Row row) {
    int count = 0;
    while (count < row.width() && Numbers.isInteger(row.cell(row.width() - 1 - count))) {
      count++;
    }
    int from = row.width() - count;
    long first = count == 0 ? -1 : Long.parseLong(row.cell(from));
    IntPredicate follows = i -> row.cell(from + i).equals(Long.toString(first + i));
    return (first == 0 || first == 1) && IntStream.range(0, count).allMatch(follows) ? count : 0;
  }

  /** Recognises 0, 1, 2, … as pandas names its columns, where no frame could have that row. */
  boolean isNumbering(int index) {
    Row row = rows.get(index);
    int count = counted(row);
    if (hints.isList || count == 0 || !isFull(row) || row.width() - count > firstValue()) {
      return false;
    }
    long last = Long.parseLong(row.cell(row.width() - 1));
    // In a table, 0, 1 is a whole frame. In one matrix it is a row, if the rest of that column is
    // zero.
    boolean wholeFrame = hints.hasShape() && hints.entries() == count && last < 2;
    return last >= 1 && !wholeFrame && laterFillsLastColumn(index);
  }

  private boolean laterFillsLastColumn(int index) {
    List<Row> later = rows.subList(index + 1, rows.size());
    return later.stream()
            .anyMatch(
                other ->
                    Numbers.isNumber(other.cell(other.width() - 1))
                        && Numbers.parse(other.cell(width - 1)) != 0)
        && later.stream().anyMatch(other -> other.cells().stream().anyMatch(Numbers::isFractional));
  }
}
