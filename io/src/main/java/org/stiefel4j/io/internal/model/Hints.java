package org.stiefel4j.io.internal.model;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Lists;

/**
 * The reading options; null, a shape of zero or a negative count leaves one to detection. They are
 * set only on a fresh copy.
 */
public final class Hints implements Cloneable {
  public @Nullable String variable;
  public int rows;
  public int columns;
  public @Nullable Character delimiter;
  public @Nullable Charset encoding;
  public int skipLines = -1;
  public int labelColumns = -1;

  /** The first and the last column that hold numbers, by name or from 1. */
  public List<String> span = List.of();

  /** Whether a table's rows hold their entries column by column. */
  public @Nullable Boolean byColumns;

  /** How a table's rows hold rotations: xyzw, wxyz or pose. */
  public @Nullable String rotations;

  public boolean onGrid;
  public boolean ignoresRowNames;
  public boolean isList;
  public boolean keepsGaps;
  public boolean keepsSparse;
  public boolean allowsComplex;

  /** Whether the cells are wanted as text, in a sheet. */
  public boolean ofWords;

  /** Whether the shape holds for a table alone, and not for a stack. */
  public boolean shapesOnlyTables;

  /** The headings of columns that are labels, although they may hold numbers. */
  public List<String> labelNames = List.of();

  public Hints copy() {
    try {
      return (Hints) clone();
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Tells whether each row of a table is a matrix. */
  public boolean hasShape() {
    return rows > 0 || rotations != null;
  }

  /** Returns the fewest numbers that such a row holds. */
  public int entries() {
    return rotations == null ? rows * columns : rotations.equals("pose") ? 12 : 4;
  }

  /** Returns those of the options that were given. */
  public List<String> given(String... options) {
    return Lists.filter(List.of(options), this::isGiven);
  }

  private boolean isGiven(String option) {
    return switch (option) {
      case "--delimiter" -> delimiter != null;
      case "--encoding" -> encoding != null;
      case "--skip-lines" -> skipLines > 0;
      case "--label-columns" -> labelColumns > 0;
      case "--by-columns" -> Boolean.TRUE.equals(byColumns);
      default -> option.equals("--rotations") && rotations != null;
    };
  }

  /**
   * Returns the chosen columns as a first index and one past the last, given a way to look up
   * names.
   */
  public int[] spanIn(int width, ToIntFunction<String> byName) {
    int[] ends = new int[2];
    for (int i = 0; i < 2; i++) {
      // A heading that is a number, as pandas' are, would make a column's place ambiguous.
      double number = Numbers.isInteger(span.get(i)) ? Numbers.parse(span.get(i)) : Double.NaN;
      ends[i] = number <= width ? (int) number - 1 : byName.applyAsInt(span.get(i));
      if (ends[i] < 0) {
        throw new Unreadable(
            "has no column '" + span.get(i) + "' for --columns, among its " + width + ".");
      }
    }
    if (ends[1] < ends[0]) {
      throw new Unreadable("has no columns from " + span.get(0) + " to " + span.get(1) + ".");
    }
    return new int[] {ends[0], ends[1] + 1};
  }
}
