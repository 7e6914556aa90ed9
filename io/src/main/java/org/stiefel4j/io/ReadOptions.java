package org.stiefel4j.io;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import org.stiefel4j.io.internal.Hints;

/**
 * Settles what a file leaves open. Error messages name each setting by its command-line option,
 * given below.
 */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS =
      new ReadOptions(new Hints(null, 0, 0, null, null, -1, -1));

  private final Hints hints;

  private ReadOptions(Hints hints) {
    this.hints = hints;
  }

  /** Returns options that leave everything to detection. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** Picks a variable of a {@code .mat}, {@code .npz} or Octave file: {@code FILE:NAME}. */
  public ReadOptions withVariable(String name) {
    return new ReadOptions(
        new Hints(
            requireNonNull(name),
            hints.rows(),
            hints.columns(),
            hints.delimiter(),
            hints.encoding(),
            hints.skipLines(),
            hints.labelColumns()));
  }

  /**
   * Reads each row of a table as one matrix, from its last entries, row by row: {@code --shape}.
   */
  public ReadOptions withShape(int rows, int columns) {
    require(
        rows > 0 && columns > 0 && (long) rows * columns < Integer.MAX_VALUE,
        "The shape " + rows + "×" + columns + " must be positive, with fewer than 2³¹ entries.");
    return new ReadOptions(
        new Hints(
            hints.variable(),
            rows,
            columns,
            hints.delimiter(),
            hints.encoding(),
            hints.skipLines(),
            hints.labelColumns()));
  }

  /** Sets the separator of cells; a space means any run of blanks: {@code --delimiter}. */
  public ReadOptions withDelimiter(char delimiter) {
    require("\"\r\n".indexOf(delimiter) < 0, "The delimiter cannot be a quote or a line end.");
    return new ReadOptions(
        new Hints(
            hints.variable(),
            hints.rows(),
            hints.columns(),
            delimiter,
            hints.encoding(),
            hints.skipLines(),
            hints.labelColumns()));
  }

  /** Sets the encoding of text that has no byte-order mark: {@code --encoding}. */
  public ReadOptions withEncoding(Charset encoding) {
    return new ReadOptions(
        new Hints(
            hints.variable(),
            hints.rows(),
            hints.columns(),
            hints.delimiter(),
            requireNonNull(encoding),
            hints.skipLines(),
            hints.labelColumns()));
  }

  /** Skips this many lines and takes all the rest as data: {@code --skip-lines}. */
  public ReadOptions withSkippedLines(int count) {
    require(count >= 0, "The number of lines to skip cannot be " + count + ".");
    return new ReadOptions(
        new Hints(
            hints.variable(),
            hints.rows(),
            hints.columns(),
            hints.delimiter(),
            hints.encoding(),
            count,
            hints.labelColumns()));
  }

  /** Says how many leading columns of a text matrix are row names: {@code --label-columns}. */
  public ReadOptions withLabelColumns(int count) {
    require(count >= 0, "The number of label columns cannot be " + count + ".");
    return new ReadOptions(
        new Hints(
            hints.variable(),
            hints.rows(),
            hints.columns(),
            hints.delimiter(),
            hints.encoding(),
            hints.skipLines(),
            count));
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
