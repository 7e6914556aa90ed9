package org.stiefel4j.io.internal.table;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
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
import org.stiefel4j.linalg.internal.Lists;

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
    BiPredicate<Integer, Integer> fits =
        (rows, columns) ->
            form != null
                ? form.equals("pose")
                    ? columns == 4 && (rows == 3 || rows == 4)
                    : Math.min(rows, columns) == 1 && Math.max(rows, columns) == 4
                : hints.rows == 0
                    || hints.shapesOnlyTables
                    || (rows == hints.rows && (columns == hints.columns || !hints.span.isEmpty()));
    Contents stack = array;
    if (!fits.test(first.rows(), first.columns())) {
      stack =
          Layouts.ofStack(array.matrices, fits).stream()
              .findFirst()
              .orElseThrow(
                  () ->
                      new Unreadable(
                          "holds matrices of %s×%s, which does not fit %s.",
                          first.rows(),
                          first.columns(),
                          form == null
                              ? "--shape " + hints.rows + "x" + hints.columns
                              : "--rotations " + form))
              .reading()
              .apply(Integer.MAX_VALUE)
              .notUsing(array.unused)
              .noting(List.of("Its axes were taken in the order that fits the options."));
    }
    if (form != null) {
      return RotationTables.rotations(stack, form);
    }
    stack.notUsing(hints.given("--rotations")).layouts =
        () ->
            array.labels.names().contains(Contents.NAME)
                ? List.of()
                : Layouts.ofStack(array.matrices, (rows, columns) -> rows >= columns);
    int[] span =
        hints.span.isEmpty() ? null : hints.spanIn(stack.matrices.get(0).columns(), name -> -1);
    return span == null
        ? stack
        : stack.mapped(
            a ->
                Views.block(
                    a, 0, Math.min(span[0], a.columns() - 1), Math.min(span[1], a.columns())));
  }

  private static Contents table(Contents array, Hints hints) {
    DenseMatrix table = array.single();
    int width = table.columns();
    IntFunction<Row> row =
        i -> Row.of(i + 1, width, j -> Numbers.label(Views.realPart(table, i, j)));
    Layout layout =
        new Layout(
            List.of(),
            List.of(row.apply(0), row.apply(table.rows() - 1)),
            width,
            width,
            new Headings(List.of()),
            List.of());
    Selection selection = new Selection(layout, table.rows(), 0, hints);
    int[] entries = selection.entries;
    if (selection.isOneMatrix) {
      return selection.completed(
          array.holding(List.of(Views.block(table, 0, entries[0], entries[0] + entries.length))),
          List.of());
    }
    Extent extent = selection.extent(table.rows()).checked(table.isComplex() ? 2 : 1);
    int columns = (int) extent.columns();
    Contents split =
        array.holding(
            Lists.tabulate(
                table.rows(),
                k ->
                    Views.picked(
                        array.matrices,
                        (int) extent.rows(),
                        columns,
                        (i, j) -> k * width + entries[i * columns + j])));
    split.rowNames = List.of();
    return selection.completed(
        split,
        Lists.tabulate(
            selection.labels.length == 0 ? 0 : table.rows(),
            k -> Lists.map(selection.labels, j -> Numbers.label(Views.realPart(table, k, j)))));
  }
}
