package org.stiefel4j.io.internal.format;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Entries;
import org.stiefel4j.io.internal.model.Extent;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Unreadable;

/** The real and logical classes of R's package Matrix, which are told apart by their slots. */
final class RMatrix {
  private static final Pattern CLASS =
      Pattern.compile("([dln]([gst][CRT]|di|ge|sy|sp|tr|tp)|dpo|dpp|p?cor|cop|ind|p)Matrix");
  private static final Pattern SYMMETRIC = Pattern.compile("(.s|dp|p?co).*");

  private final RValue value;
  private final long rows;
  private final long columns;
  private final double[] numbers;

  private final boolean unit;
  private final Entries entries;

  private RMatrix(RValue value, Hints hints) {
    this.value = value;
    Extent extent = Extent.countLast(Extent.axes(slot("Dim")));
    rows = extent.rows();
    columns = extent.columns();
    numbers = value.attribute("x").numbers;
    boolean symmetric = SYMMETRIC.matcher(value.attribute("class").strings.get(0)).matches();
    unit = value.attribute("diag").strings.contains("U");
    Stream<double[]> slots = Stream.of("x", "i", "j", "perm").map(this::slot);
    long stored = slots.mapToLong(slot -> slot.length).reduce(0, Math::max);
    stored += unit ? Limits.requireArray((double) rows) : 0;
    Entries.Mirror mirror = symmetric ? Entries.Mirror.SYMMETRIC : Entries.Mirror.GENERAL;
    entries = new Entries(extent, stored, 1, mirror, hints);
  }

  static boolean matches(RValue value) {
    List<String> classes = value.attribute("class").strings;
    return value.type == RStream.S4
        && classes.size() == 1
        && CLASS.matcher(classes.get(0)).matches();
  }

  static Contents read(RValue value, Hints hints) {
    try {
      return new RMatrix(value, hints).contents();
    } catch (ArrayIndexOutOfBoundsException e) {
      throw new Unreadable("holds a damaged Matrix: its slots do not fit its shape.", e);
    }
  }

  private boolean has(String slot) {
    return value.attribute(slot).isNumeric();
  }

  private double[] slot(String name) {
    return value.attribute(name).numbers;
  }

  private Contents contents() {
    if (has("p")) {
      double[] places = slot(has("j") ? "j" : "i");
      double[] values = has("x") ? numbers : Arrays.stream(places).map(place -> 1).toArray();
      entries.addCompressed(slot("p"), places, List.of(values), has("j"));
    } else if (has("i")) {
      double[] first = slot("i");
      double[] second = slot("j");
      IntStream.range(0, first.length).forEach(k -> add((long) first[k], (long) second[k], k));
    } else if (has("perm")) {
      boolean byColumns = Arrays.equals(slot("margin"), new double[] {2});
      double[] places = slot("perm");
      for (int k = 0; k < places.length; k++) {
        add(byColumns ? (long) places[k] - 1 : k, byColumns ? k : (long) places[k] - 1, k);
      }
    } else if (value.attribute("class").strings.get(0).endsWith("diMatrix")) {
      IntStream.range(0, numbers.length).forEach(k -> add(k, k, k));
    } else {
      addDense();
    }
    for (long i = 0; unit && i < rows; i++) {
      entries.add(i, i, 1);
    }
    return entries.contents();
  }

  /** Only one triangle counts if one is named, and a packed matrix stores no more. */
  private void addDense() {
    List<String> triangle = value.attribute("uplo").strings;
    boolean packed = numbers.length < rows * columns;
    long expected = packed && !triangle.isEmpty() ? rows * (rows + 1) / 2 : rows * columns;
    if (numbers.length != expected) {
      throw Entries.damaged();
    }
    int k = 0;
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        boolean counts = triangle.isEmpty() || (triangle.contains("U") ? i <= j : i >= j);
        if (counts) {
          add(i, j, k);
        }
        k += counts || !packed ? 1 : 0;
      }
    }
  }

  /** A pattern matrix has no numbers, and its entries are one. */
  private void add(long row, long column, int k) {
    if (!unit || row != column) {
      entries.add(row, column, has("x") ? numbers[k] : 1);
    }
  }
}
