package org.stiefel4j.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.internal.Lists;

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
    return new Unreadable(
        "has %s rows of %s numbers %s%s.",
        count,
        entries.length,
        hints.span.isEmpty() ? "beside its labels" : "in --columns",
        rows == 0
            ? ""
            : ", which does not fit " + asked + ": a table needs " + needed + " columns");
  }

  private void reorder() {
    int[] stored = entries;
    if (hints.byColumns == null) {
      entries = layout.headings().byPlace(stored, rows);
    } else if (hints.byColumns) {
      entries =
          IntStream.range(0, stored.length)
              .map(at -> stored[at % columns * rows + at / columns])
              .toArray();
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
    if ((count == 3 && width == 3)
        || (rows == 3
            && columns == 3
            && named.length == 0
            && width >= 9
            && width < (given.equals("pose") ? 12 : Integer.MAX_VALUE))) {
      rows = 3;
      columns = 3;
      return;
    }
    boolean isSquare =
        width == 4
            ? count == 4
            : width >= 16
                && layout.data().stream()
                    .anyMatch(
                        row ->
                            RotationTables.endsPose(
                                j -> Numbers.parse(row.cell(entries[width - 4 + j]))));
    rows = !given.equals("pose") ? 1 : isSquare ? 4 : 3;
    columns = 4;
    form = named.length == 0 ? given : "wxyz";
    if (named.length > 0) {
      entries = named;
      String order =
          IntStream.range(0, 4)
              .boxed()
              .sorted(Comparator.comparingInt(k -> named[k]))
              .map(k -> "wxyz".substring(k, k + 1))
              .collect(Collectors.joining());
      notes.addAll(
          order.equals(given)
              ? List.of()
              : List.of(
                  "The header gives the parts in the order " + order + ", so they were read so."));
    }
  }

  /** Returns the shape of what so many rows hold. */
  public Extent extent(long count) {
    return isOneMatrix ? new Extent(1, count, entries.length) : new Extent(count, rows, columns);
  }

  /** Returns the columns that name one matrix's rows: those before it, or else names after it. */
  public int[] rowNames(int names) {
    int[] before =
        Arrays.stream(labels)
            .takeWhile(
                j ->
                    j < entries[0]
                        && (j < names || !Numbers.isFractional(layout.data().get(0).cell(j))))
            .toArray();
    return before.length > 0
        ? before
        : Arrays.stream(labels)
            .filter(
                j ->
                    layout.headings().isId(j)
                        || layout.data().stream()
                                .map(row -> row.cell(j))
                                .filter(Header::isName)
                                .distinct()
                                .count()
                            == layout.data().size())
            .limit(1)
            .toArray();
  }

  /** Completes the matrices with the labels of their rows, and with the other ways to read them. */
  public Contents completed(Contents read, List<List<String>> cells) {
    if (isOneMatrix) {
      read.notUsing(hints.given("--by-columns")).layouts = () -> layoutsOf(read.single());
    } else {
      read.labels =
          Labels.of(
              Arrays.stream(labels)
                  .mapToObj(
                      j ->
                          layout.headings().name(j).isEmpty()
                              ? "label" + (j + 1)
                              : layout.headings().name(j))
                  .map(CsvOutput::unguarded)
                  .toList(),
              cells);
      int movable = hints.span.isEmpty() && labels.length == entries[0] ? labels.length : 0;
      read.layouts = () -> isReordered ? List.of() : Layouts.ofTable(read, movable);
    }
    read.noting(notes).headings =
        Arrays.stream(entries)
            .mapToObj(layout.headings()::name)
            .filter(name -> !name.isEmpty())
            .toList();
    return form == null
        ? read.notUsing(hints.given("--rotations"))
        : RotationTables.rotations(read, form);
  }

  private List<Layouts.Proposal> layoutsOf(DenseMatrix matrix) {
    return imaginary.isEmpty()
        ? Layouts.ofMatrix(matrix, entries[0])
        : List.of(
            new Layouts.Proposal(
                "with its real and imaginary parts as columns of their own",
                "pass --skip-lines " + (layout.data().get(0).line() - 1),
                1,
                false,
                count -> new Contents(List.of(matrix.parts()))));
  }
}
