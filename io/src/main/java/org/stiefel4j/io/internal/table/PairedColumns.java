package org.stiefel4j.io.internal.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stiefel4j.io.internal.model.ComplexText;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.text.Grid;
import org.stiefel4j.io.internal.text.Row;

/** Joins the columns that a header names as the real and imaginary parts of the same numbers. */
public final class PairedColumns implements Grid.RowVisitor {
  /** A table of plain numbers never needs this, and it takes a while to compile. */
  private static final class PartWords {
    /** The word stands apart from its neighbours, as in mode1_re, Re(u), imag2 and phi1Real. */
    static final Pattern PART =
        Pattern.compile(
            "(?:(?<![A-Za-z])|(?<=[a-z])(?=[RI]))(?i:(re|real)|im|imag|imaginary)(?![a-z])");
  }

  private final Grid.RowVisitor visitor;
  private boolean inData;

  /**
   * For each of the header's columns, that of its imaginary part; −1 for none, and −2 if it is one.
   */
  private int[] partners = {};

  private PairedColumns(Grid.RowVisitor visitor) {
    this.visitor = visitor;
  }

  public static Grid joined(Grid grid) {
    return new Grid() {
      @Override
      public void forEach(RowVisitor visitor) throws IOException {
        grid.forEach(new PairedColumns(visitor));
      }

      @Override
      public boolean isHeaded() {
        return grid.isHeaded();
      }
    };
  }

  @Override
  public void visit(Row row, boolean commented) {
    inData =
        inData
            || (row.endsInNumber()
                && row.width() > 1
                && Numbers.isNumber(row.cell(row.width() - 2)));
    boolean names = !inData && !commented && partners.length == 0;
    if (names) {
      partners = partnersIn(row);
    }
    visitor.visit(partners.length == 0 ? row : merged(row), commented);
  }

  @Override
  public void visitEmpty(int line) {
    visitor.visitEmpty(line);
  }

  /** Returns nothing unless every part has its other. */
  private static int[] partnersIn(Row header) {
    int[] partners = new int[header.width()];
    Arrays.fill(partners, -1);
    Map<String, Deque<Integer>> reals = new HashMap<>();
    Map<Integer, String> imaginaries = new TreeMap<>();
    for (int j = 0; j < partners.length; j++) {
      if (!Double.isNaN(Numbers.parse(header.cell(j)))) {
        continue;
      }
      Matcher part = PartWords.PART.matcher(header.cell(j));
      if (part.find() && part.group(1) != null) {
        reals.computeIfAbsent(part.replaceFirst(""), stem -> new ArrayDeque<>()).add(j);
      } else if (part.find(0)) {
        imaginaries.put(j, part.replaceFirst(""));
      }
    }
    for (Map.Entry<Integer, String> imaginary : imaginaries.entrySet()) {
      Integer real = reals.getOrDefault(imaginary.getValue(), new ArrayDeque<>()).poll();
      if (real == null) {
        return new int[0];
      }
      partners[real] = imaginary.getKey();
      partners[imaginary.getKey()] = -2;
    }
    return !reals.isEmpty() && reals.values().stream().allMatch(Deque::isEmpty)
        ? partners
        : new int[0];
  }

  private Row merged(Row row) {
    // R writes no heading above its row names.
    int shift = row.width() == partners.length + 1 && row.endsInNumber() ? 1 : 0;
    List<String> cells = new ArrayList<>(row.cells().subList(0, shift));
    for (int j = 0; j + shift < row.padded(); j++) {
      int partner = j < partners.length ? partners[j] : -1;
      if (partner != -2) {
        cells.add(
            partner < 0
                ? row.cell(j + shift)
                : sum(row.cell(j + shift), row.cell(partner + shift)));
      }
    }
    return Row.of(row.line(), cells);
  }

  /** A part that is no number stands for both, so that a message can show it. */
  private static String sum(String real, String imaginary) {
    if (real.isEmpty() != imaginary.isEmpty()) {
      return "NaN";
    }
    double[] parts = {Numbers.parse(real), Numbers.parse(imaginary)};
    return Double.isNaN(parts[0])
        ? real
        : Double.isNaN(parts[1]) ? imaginary : ComplexText.format(parts[0], parts[1]);
  }
}
