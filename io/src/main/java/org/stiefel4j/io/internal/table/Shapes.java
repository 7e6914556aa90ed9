package org.stiefel4j.io.internal.table;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Extent;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Layouts;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.RotationTables;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.model.Views;
import org.stiefel4j.io.internal.text.Row;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;

/**
 * Applies the options of reading to an array. With a shape, a matrix of another shape is a table.
 */
public final class Shapes {
  private Shapes() {}

  public static Contents applied(Contents array, Hints hints) {
    if (array.sparse != null || hints.onGrid) {
      return array;
    }
    array.notUsing(hints.given("--delimiter", "--skip-lines", "--label-columns"));
    return hints.ofWords
        ? Sheets.of(array)
        : array.matrices.size() > 1 ? stack(array, hints) : table(array, hints);
  }

  private static Contents stack(Contents array, Hints hints) {
    DenseMatrix first = array.notUsing(hints.given("--by-columns")).matrices.get(0);
    String form = first.rows() == 3 && first.columns() == 3 ? null : hints.rotations;
    Contents stack = array;
    if (!fits(first.rows(), first.columns(), form, hints)) {
      List<Layouts.Proposal> others =
          Layouts.ofStack(array.matrices, (rows, columns) -> fits(rows, columns, form, hints));
      if (others.isEmpty()) {
        String asked =
            form == null ? "--shape " + hints.rows + "x" + hints.columns : "--rotations " + form;
        throw new Unreadable(
            "holds matrices of %s×%s, which does not fit %s.",
            first.rows(), first.columns(), asked);
      }
      stack = others.get(0).reading().apply(Integer.MAX_VALUE).notUsing(array.unused);
      stack.noting(List.of("Its axes were taken in the order that fits the options."));
    }
    if (form != null) {
      return RotationTables.rotations(stack, form);
    }
    boolean isNamed = array.labels.names().contains(Contents.NAME);
    stack.notUsing(hints.given("--rotations")).layouts =
        () -> Layouts.ofStack(array.matrices, (rows, columns) -> !isNamed && rows >= columns);
    if (hints.span.isEmpty()) {
      return stack;
    }
    int[] span = hints.spanIn(stack.matrices.get(0).columns(), name -> -1);
    return stack.mapped(
        a -> Views.block(a, 0, Math.min(span[0], a.columns() - 1), Math.min(span[1], a.columns())));
  }

  private static boolean fits(int rows, int columns, @Nullable String form, Hints hints) {
    if (form != null) {
      boolean isPose = columns == 4 && (rows == 3 || rows == 4);
      return form.equals("pose") ? isPose : rows + columns == 5 && Math.min(rows, columns) == 1;
    }
    boolean isAsked = rows == hints.rows && (columns == hints.columns || !hints.span.isEmpty());
    return hints.rows == 0 || hints.shapesOnlyTables || isAsked;
  }

  private static Contents table(Contents array, Hints hints) {
    DenseMatrix table = array.single();
    int width = table.columns();
    IntFunction<IntFunction<String>> cells = i -> j -> Numbers.label(Views.realPart(table, i, j));
    List<Row> ends = Lists.map(List.of(1, table.rows()), i -> Row.of(i, width, cells.apply(i - 1)));
    Layout layout = new Layout(List.of(), ends, width, width, new Headings(List.of()), List.of());
    Selection selection = new Selection(layout, table.rows(), 0, hints);
    int[] entries = selection.entries;
    if (selection.isOneMatrix) {
      DenseMatrix block = Views.block(table, 0, entries[0], entries[0] + entries.length);
      return selection.completed(array.holding(List.of(block)), List.of());
    }
    Extent extent = selection.extent(table.rows()).checked(table.isComplex() ? 2 : 1);
    int rows = (int) extent.rows();
    int p = (int) extent.columns();
    IntFunction<DenseMatrix> matrix =
        k -> Views.picked(array.matrices, rows, p, (i, j) -> k * width + entries[i * p + j]);
    Contents split = array.holding(Lists.tabulate(table.rows(), matrix));
    split.rowNames = List.of();
    int labelled = selection.labels.length == 0 ? 0 : table.rows();
    return selection.completed(
        split, Lists.tabulate(labelled, k -> Lists.map(selection.labels, cells.apply(k))));
  }
}
