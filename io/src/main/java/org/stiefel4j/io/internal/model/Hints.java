package org.stiefel4j.io.internal.model;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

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
  public Part part = Part.WHOLE;

  public Hints copy() {
    try {
      return (Hints) clone();
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }

  public boolean hasShape() {
    return rows > 0;
  }

  public int entries() {
    return rows * columns;
  }

  /**
   * Returns a note on each of these options that was given, for a file that has no use for them.
   */
  public List<String> unused(String kind, String... options) {
    Map<String, Boolean> given =
        Map.of(
            "--delimiter",
            delimiter != null,
            "--encoding",
            encoding != null,
            "--skip-lines",
            skipLines > 0,
            "--label-columns",
            labelColumns > 0,
            "--by-columns",
            Boolean.TRUE.equals(byColumns));
    return Arrays.stream(options)
        .filter(option -> given.getOrDefault(option, false))
        .map(option -> option + " does not apply to a file that is " + kind + ".")
        .toList();
  }

  public void requireNoVariable() {
    if (variable != null) {
      throw new Unreadable("has no named variables, so :" + variable + " does not apply.");
    }
  }

  /**
   * Returns the chosen columns as a first index and one past the last, given a way to look up
   * names.
   */
  public int[] spanIn(int width, ToIntFunction<String> byName) {
    int[] ends = new int[2];
    for (int i = 0; i < 2; i++) {
      int named = byName.applyAsInt(span.get(i));
      long index =
          named < 0 && Numbers.isInteger(span.get(i)) ? Long.parseLong(span.get(i)) - 1 : named;
      if (index < 0 || index >= width) {
        throw new Unreadable(
            "has no column '" + span.get(i) + "' for --columns, among its " + width + ".");
      }
      ends[i] = (int) index + i;
    }
    if (ends[1] <= ends[0]
        || (hasShape() && ends[1] - ends[0] != entries() && ends[1] - ends[0] != columns)) {
      throw new Unreadable(
          "has "
              + Math.max(0, ends[1] - ends[0])
              + " columns from "
              + span.get(0)
              + " to "
              + span.get(1)
              + (hasShape() ? ", but --shape needs " + entries() + "." : "."));
    }
    return ends;
  }
}
