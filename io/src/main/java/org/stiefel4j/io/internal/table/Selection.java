package org.stiefel4j.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Extent;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Layouts;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.RotationTables;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.text.CsvOutput;
import org.stiefel4j.io.internal.text.Row;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;

/** Which of a table's columns hold the entries, and whether each row is a matrix of its own. */
public final class Selection {
  private final Layout layout;
  private final Hints hints;
  private final List<String> notes = new ArrayList<>();

  /** The column of each entry of a row, as it goes into its matrix. */
  public int[] entries;

  /** The column of each real part's imaginary one. */
  public final Map<Integer, Integer> imaginary;

  public final int[] labels;
  public final boolean isOneMatrix;
  private int rows;
  private int columns;
  private boolean isReordered;

  /** The order of the parts, or "pose", if the matrices are still to become rotations. */
  private @Nullable String form;

  /** Takes the number of rows of data, and of the leading columns that name them. */
  public Selection(Layout layout, long count, int names, Hints hints) {
    this.layout = layout;
    this.hints = hints;
    Headings headings = layout.headings();
    imaginary =
        hints.allowsComplex && !hints.isList && hints.rotations == null
            ? headings.imaginaryParts()
            : Map.of();
    Set<Integer> taken = new HashSet<>(imaginary.values());
    boolean takesAll = hints.rows > 0 && hints.columns == 0;
    entries = candidates(names, taken, takesAll);
    rows = hints.rows;
    columns = takesAll ? Math.max(1, entries.length / rows) : hints.columns;
    if (hints.rotations != null) {
      shapeRotations(count, hints.rotations);
    }
    isOneMatrix = rows == 0 || (rows > 1 && count == rows && entries.length == columns);
    int needed = isOneMatrix ? Math.max(1, entries.length) : rows * columns;
    if (entries.length < needed || (!hints.span.isEmpty() && entries.length > needed)) {
      throw misfit(count, needed);
    }
    entries = Arrays.copyOfRange(entries, entries.length - needed, entries.length);
    taken.retainAll(Lists.map(entries, j -> imaginary.getOrDefault(j, -1)));
    BitSet rest = new BitSet();
    rest.set(0, layout.width());
    IntStream.concat(Arrays.stream(entries), taken.stream().mapToInt(j -> j)).forEach(rest::clear);
    labels = rest.stream().toArray();
    if (!isOneMatrix && rows > 1) {
      reorder();
    }
  }

  private int[] candidates(int names, Set<Integer> taken, boolean takesAll) {
    Headings headings = layout.headings();
    List<Integer> named = Lists.map(hints.labelNames, headings::placeOf);
    boolean isChosen = !hints.span.isEmpty() || hints.labelColumns >= 0 || hints.isList;
    int[] span =
        hints.span.isEmpty()
            ? new int[] {names, layout.end()}
            : hints.spanIn(layout.width(), headings::placeOf);
    return IntStream.range(span[0], span[1])
        .filter(j -> !taken.contains(j) && (isChosen || !headings.isId(j)))
        .filter(j -> !named.contains(j) && !(takesAll && Layout.isText(layout.data(), j)))
        .toArray();
  }

  private Unreadable misfit(long count, int needed) {
    String asked = form == null ? "--shape " + rows + "x" + columns : "--rotations " + form;
    String where = hints.span.isEmpty() ? "beside its labels" : "in --columns";
    String need = ", which does not fit " + asked + ": a table needs " + needed + " columns";
    return new Unreadable(
        "has %s rows of %s numbers %s%s.", count, entries.length, where, rows == 0 ? "" : need);
  }

  private void reorder() {
    int[] stored = entries;
    if (hints.byColumns == null) {
      entries = layout.headings().byPlace(stored, rows);
    } else if (hints.byColumns) {
      entries = new int[stored.length];
      Arrays.setAll(entries, at -> stored[at % columns * rows + at / columns]);
    }
    isReordered = !Arrays.equals(stored, entries);
    if (isReordered && hints.byColumns == null) {
      notes.add(
          "The headings show that the entries go column by column, or in another order, so they"
              + " were read so.");
    }
  }

  private void shapeRotations(long count, String given) {
    int[] named = given.equals("pose") ? new int[0] : layout.headings().quaternion(entries);
    int width = entries.length;
    boolean isPose = given.equals("pose");
    boolean areMatrices = named.length == 0 && width >= 9 && !(isPose && width >= 12);
    if ((count == 3 && width == 3) || (rows == 3 && columns == 3 && areMatrices)) {
      rows = 3;
      columns = 3;
      return;
    }
    Predicate<Row> endsPose =
        row -> RotationTables.endsPose(j -> Numbers.parse(row.cell(entries[width - 4 + j])));
    boolean isSquare =
        width == 4 ? count == 4 : width >= 16 && layout.data().stream().anyMatch(endsPose);
    rows = !isPose ? 1 : isSquare ? 4 : 3;
    columns = 4;
    form = named.length == 0 ? given : "wxyz";
    if (named.length > 0) {
      entries = named;
      Map<Integer, String> parts =
          new TreeMap<>(Map.of(named[0], "w", named[1], "x", named[2], "y", named[3], "z"));
      String order = String.join("", parts.values());
      if (!order.equals(given)) {
        notes.add("The header gives the parts in the order " + order + ", so they were read so.");
      }
    }
  }

  /** Returns the shape of what so many rows hold. */
  public Extent extent(long count) {
    return isOneMatrix ? new Extent(1, count, entries.length) : new Extent(count, rows, columns);
  }

  /** Returns the columns that name one matrix's rows: those before it, or else names after it. */
  public int[] rowNames(int names) {
    IntPredicate isName = j -> j < names || !Numbers.isFractional(layout.data().get(0).cell(j));
    int[] before = Arrays.stream(labels).takeWhile(isName.and(j -> j < entries[0])).toArray();
    return before.length > 0
        ? before
        : Arrays.stream(labels).filter(this::holdsNames).limit(1).toArray();
  }

  private boolean holdsNames(int column) {
    Stream<String> cells = layout.data().stream().map(row -> row.cell(column));
    return layout.headings().isId(column)
        || cells.filter(Header::isName).distinct().count() == layout.data().size();
  }

  /** Completes the matrices with the labels of their rows, and with the other ways to read them. */
  public Contents completed(Contents read, List<List<String>> cells) {
    Headings headings = layout.headings();
    if (isOneMatrix) {
      read.notUsing(hints.given("--by-columns")).layouts = () -> layoutsOf(read.single());
    } else {
      List<String> names = Lists.map(labels, j -> CsvOutput.unguarded(headings.name(j)));
      IntFunction<String> name =
          k -> names.get(k).isEmpty() ? "label" + (labels[k] + 1) : names.get(k);
      read.labels = Labels.of(Lists.tabulate(labels.length, name), cells);
      int movable = hints.span.isEmpty() && labels.length == entries[0] ? labels.length : 0;
      read.layouts = () -> isReordered ? List.of() : Layouts.ofTable(read, movable);
    }
    read.noting(notes).headings =
        Lists.filter(Lists.map(entries, headings::name), one -> !one.isEmpty());
    return form == null
        ? read.notUsing(hints.given("--rotations"))
        : RotationTables.rotations(read, form);
  }

  private List<Layouts.Proposal> layoutsOf(DenseMatrix matrix) {
    if (imaginary.isEmpty()) {
      return Layouts.ofMatrix(matrix, entries[0]);
    }
    String how = "with its real and imaginary parts as columns of their own";
    String way = "pass --skip-lines " + (layout.data().get(0).line() - 1);
    Contents parts = new Contents(List.of(matrix.parts()));
    return List.of(new Layouts.Proposal(new Layouts.Departure(how, way, 1), false, count -> parts));
  }
}
