package org.stiefel4j.io;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import org.stiefel4j.io.internal.model.Hints;

/**
 * Settles what a file leaves open. Error messages name each setting by its command-line option,
 * given below.
 */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(new Hints());

  private final Hints hints;

  private ReadOptions(Hints hints) {
    this.hints = hints;
  }

  /** Returns options that leave everything to detection. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Picks a variable, as in {@code FILE:NAME}. A field of a struct is {@code rom.U}, and an element
   * of a cell or list, counted from 1, is <code>C{2}</code>.
   */
  public ReadOptions withVariable(String name) {
    return with(copy -> copy.variable = requireNonNull(name));
  }

  /**
   * Reads each row of a table as one matrix, from its last entries, row by row: {@code --shape}.
   */
  public ReadOptions withShape(int rows, int columns) {
    require(
        rows > 0 && columns > 0 && (long) rows * columns < Integer.MAX_VALUE,
        "The shape " + rows + "×" + columns + " must be positive, with fewer than 2³¹ entries.");
    return with(copy -> copy.rows = rows).with(copy -> copy.columns = columns);
  }

  /** Sets the separator of cells; a space means any run of blanks: {@code --delimiter}. */
  public ReadOptions withDelimiter(char delimiter) {
    require("\"\r\n".indexOf(delimiter) < 0, "The delimiter cannot be a quote or a line end.");
    return with(copy -> copy.delimiter = delimiter);
  }

  /** Sets the encoding of text, which is otherwise detected: {@code --encoding}. */
  public ReadOptions withEncoding(Charset encoding) {
    return with(copy -> copy.encoding = requireNonNull(encoding));
  }

  /** Skips this many lines and takes all the rest as data: {@code --skip-lines}. */
  public ReadOptions withSkippedLines(int count) {
    require(count >= 0, "The number of lines to skip cannot be " + count + ".");
    return with(copy -> copy.skipLines = count);
  }

  /** Says how many leading columns of a text matrix are row names: {@code --label-columns}. */
  public ReadOptions withLabelColumns(int count) {
    require(count >= 0, "The number of label columns cannot be " + count + ".");
    return with(copy -> copy.labelColumns = count);
  }

  /**
   * Names the first and last column that hold the numbers, by heading or counting from 1; the rest
   * are labels: {@code --columns}.
   */
  public ReadOptions withColumns(String first, String last) {
    return with(copy -> copy.span = List.of(first, last));
  }

  /**
   * Says whether a table's rows hold their entries column by column: {@code --by-columns}. By
   * default they go row by row, unless the headings show otherwise.
   */
  public ReadOptions withEntriesByColumns(boolean byColumns) {
    return with(copy -> copy.byColumns = byColumns);
  }

  /**
   * Reads each row of a table as a rotation: {@code --rotations}. With {@code xyzw} or {@code wxyz}
   * it is a quaternion, in the columns that a header names or else in the last four. With {@code
   * pose} it is a 3×4 or 4×4 pose, whose translation is left out.
   */
  public ReadOptions withRotations(String form) {
    require(
        List.of("xyzw", "wxyz", "pose").contains(form),
        "--rotations takes xyzw, wxyz or pose; got '" + form + "'.");
    return with(copy -> copy.rotations = form);
  }

  /**
   * Makes {@code readSet} take an array of modes × grid axes as one matrix, with a row for each
   * cell that is not missing: {@code --grid}. In MATLAB and R the modes come last.
   */
  public ReadOptions onGrid() {
    return with(copy -> copy.onGrid = true);
  }

  /**
   * Says that the file holds times, weights or parameters. Nothing is then guessed from what a
   * frame could hold, so no column of numbers is taken for an index, and no row of numbers for a
   * header.
   */
  public ReadOptions asList() {
    return with(copy -> copy.isList = true);
  }

  /**
   * Reads a missing or damaged row of a table as a matrix of NaN, in place of refusing the file.
   */
  public ReadOptions keepingGaps() {
    return with(copy -> copy.keepsGaps = true);
  }

  /**
   * Lets {@code readSet} return a set that {@link MatrixSet#isComplex is complex}, in place of
   * refusing it.
   */
  public ReadOptions allowingComplex() {
    return with(copy -> copy.allowsComplex = true);
  }

  /** Pairs the rows and columns of a folder's or a list's matrices by position, not by name. */
  public ReadOptions ignoringRowNames() {
    return with(copy -> copy.ignoresRowNames = true);
  }

  /**
   * Lets {@code readSet} return a {@link MatrixSet#sparse sparse matrix}, in place of making it
   * dense.
   */
  public ReadOptions keepingSparse() {
    return with(copy -> copy.keepsSparse = true);
  }

  /**
   * Gives a shape to the rows of a table, and leaves a stack as it is. Zero columns means as many
   * as a row fills.
   */
  public ReadOptions withTableShape(int rows, int columns) {
    ReadOptions shaped = withShape(rows, Math.max(1, columns)).with(copy -> copy.columns = columns);
    return shaped.with(copy -> copy.shapesOnlyTables = true);
  }

  /** Takes the columns with these headings as labels, even if they hold numbers. */
  public ReadOptions withLabelsNamed(List<String> headings) {
    return with(copy -> copy.labelNames = List.copyOf(headings));
  }

  ReadOptions with(Consumer<Hints> change) {
    Hints copy = hints.copy();
    change.accept(copy);
    return new ReadOptions(copy);
  }

  Hints hints() {
    return hints;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
