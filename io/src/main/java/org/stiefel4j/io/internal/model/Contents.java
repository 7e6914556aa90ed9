package org.stiefel4j.io.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.Labels;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SparseMatrix;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * What a file held.
 *
 * @param layouts the other ways to read its numbers
 * @param rowNames the names of the matrices' rows, if they have any
 * @param headings those of the columns that hold the numbers, if it was a table with a header
 * @param grid the axes of the grid that they lie on, if that is known
 * @param emptyRows for each empty row that was skipped, how many matrices come before it
 * @param sparse set, in place of the matrices, if it was sparse and was to be kept so
 */
public record Contents(
    List<Matrix> matrices,
    Labels labels,
    List<String> notes,
    Supplier<List<Layouts.Proposal>> layouts,
    @Nullable SparseMatrix sparse,
    List<String> rowNames,
    List<String> headings,
    List<Integer> grid,
    List<Integer> emptyRows) {
  public static Contents of(List<MatrixBuffer> buffers) {
    return of(buffers.stream().map(Sharing::freeze).toList(), Labels.none());
  }

  public static Contents of(List<Matrix> matrices, Labels labels) {
    return new Contents(
        matrices, labels, List.of(), List::of, null, List.of(), List.of(), List.of(), List.of());
  }

  public Contents withNotes(List<String> more) {
    return new Contents(
        matrices,
        labels,
        Stream.concat(notes.stream(), more.stream()).toList(),
        layouts,
        sparse,
        rowNames,
        headings,
        grid,
        emptyRows);
  }

  public Contents withLayouts(Supplier<List<Layouts.Proposal>> others) {
    return new Contents(
        matrices, labels, notes, others, sparse, rowNames, headings, grid, emptyRows);
  }

  public Contents withRowNames(List<String> names) {
    return new Contents(matrices, labels, notes, layouts, sparse, names, headings, grid, emptyRows);
  }

  public Contents withHeadings(List<String> names) {
    return new Contents(matrices, labels, notes, layouts, sparse, rowNames, names, grid, emptyRows);
  }

  public Contents withGrid(List<Integer> axes) {
    return new Contents(
        matrices, labels, notes, layouts, sparse, rowNames, headings, axes, emptyRows);
  }

  public Contents withEmptyRows(List<Integer> places) {
    return new Contents(matrices, labels, notes, layouts, sparse, rowNames, headings, grid, places);
  }

  /** Changes each matrix, in this layout and in the others. */
  public Contents mapped(UnaryOperator<Matrix> change) {
    return new Contents(
        matrices.stream().map(change).toList(),
        labels,
        notes,
        () -> layouts.get().stream().map(layout -> layout.mapped(change)).toList(),
        sparse,
        rowNames,
        headings,
        grid,
        emptyRows);
  }

  /** Takes a table's matrices, which were filled row by row, as filled column by column. */
  public Contents byColumns() {
    return mapped(a -> Matrix.ofColumnMajor(a.rows(), a.columns(), Sharing.view(a).data()))
        .withLayouts(List::of);
  }

  public Matrix single() {
    if (matrices.size() != 1) {
      throw new Unreadable(
          "holds a collection of "
              + matrices.size()
              + " matrices, where one matrix is needed."
              + (labels.names().equals(List.of(Nodes.NAME))
                  ? " Choose one with FILE:NAME: "
                      + Nodes.listed(
                          IntStream.range(0, matrices.size()).mapToObj(i -> labels.row(i).get(0)))
                      + "."
                  : ""));
    }
    return matrices.get(0);
  }

  /**
   * Applies the options to an array: with {@code --shape}, a matrix of another shape is a table.
   */
  public Contents shaped(Hints hints) {
    if (sparse != null || hints.onGrid) {
      return this;
    }
    Contents array =
        withNotes(hints.unused("an array", "--delimiter", "--skip-lines", "--label-columns"));
    return matrices.size() > 1 ? array.stack(hints) : array.matrixOrTable(hints);
  }

  private Contents stack(Hints hints) {
    Matrix first = matrices.get(0);
    List<String> unused = hints.unused("a stack of matrices", "--by-columns");
    boolean fits =
        !hints.hasShape()
            || (first.rows() == hints.rows
                && (first.columns() == hints.columns || !hints.span.isEmpty()));
    if (!fits && (long) matrices.size() * first.rows() * first.columns() % hints.entries() != 0) {
      throw misfit(first.rows(), first.columns(), hints);
    }
    Contents stack =
        fits
            ? withLayouts(
                () -> labels.names().contains(Nodes.NAME) ? List.of() : Layouts.ofStack(matrices))
            : Layouts.stackOfShape(matrices, hints);
    if (hints.span.isEmpty()) {
      return stack.withNotes(unused);
    }
    Hints anyShape = hints.copy();
    anyShape.rows = stack.matrices.get(0).columns() == hints.columns ? 0 : hints.rows;
    int[] span = anyShape.spanIn(stack.matrices.get(0).columns(), name -> -1);
    return stack
        .mapped(
            a ->
                Layouts.block(
                    a, 0, Math.min(span[0], a.columns() - 1), Math.min(span[1], a.columns())))
        .withNotes(unused);
  }

  private Contents matrixOrTable(Hints hints) {
    Matrix table = matrices.get(0);
    int[] span =
        hints.span.isEmpty()
            ? new int[] {0, table.columns()}
            : hints.spanIn(table.columns(), name -> -1);
    if (!hints.hasShape() || (table.rows() == hints.rows && span[1] - span[0] == hints.columns)) {
      Matrix chosen = Layouts.block(table, 0, span[0], span[1]);
      return mapped(whole -> chosen)
          .withNotes(hints.unused("one matrix", "--by-columns"))
          .withLayouts(() -> Layouts.ofMatrix(chosen, span[0]));
    }
    if (span[1] - span[0] < hints.entries()) {
      throw misfit(table.rows(), table.columns(), hints);
    }
    Contents split = split(table, span[1] - hints.entries(), hints);
    return Boolean.TRUE.equals(hints.byColumns) ? split.byColumns() : split;
  }

  private Contents split(Matrix table, int first, Hints hints) {
    List<MatrixBuffer> split = new Extent(table.rows(), hints.rows, hints.columns).allocate();
    List<List<String>> rows = new ArrayList<>();
    int labelCount = table.columns() - hints.entries();
    for (int i = 0; i < table.rows(); i++) {
      int row = i;
      System.arraycopy(
          Sharing.view(table).data(),
          i * table.columns() + first,
          split.get(i).data(),
          0,
          hints.entries());
      rows.add(
          IntStream.range(0, labelCount)
              .mapToObj(j -> Numbers.label(table.get(row, j < first ? j : j + hints.entries())))
              .toList());
    }
    Labels numbers =
        Labels.of(IntStream.rangeClosed(1, labelCount).mapToObj(i -> "label" + i).toList(), rows);
    Contents contents = of(of(split).matrices(), numbers).withNotes(notes);
    return contents.withLayouts(
        () -> Layouts.ofTable(contents, hints.span.isEmpty() ? labelCount : 0));
  }

  public static Unreadable misfit(int rows, int columns, Hints hints) {
    return new Unreadable(
        "is "
            + rows
            + "×"
            + columns
            + ", which does not fit --shape "
            + hints.rows
            + "x"
            + hints.columns
            + ": a table needs at least "
            + hints.entries()
            + " columns.");
  }
}
