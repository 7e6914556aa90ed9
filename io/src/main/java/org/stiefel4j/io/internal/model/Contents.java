package org.stiefel4j.io.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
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
 * @param sparse set, in place of the matrices, if it was sparse and was to be kept so
 */
public record Contents(
    List<Matrix> matrices,
    Labels labels,
    List<String> notes,
    Supplier<List<Layouts.Proposal>> layouts,
    @Nullable SparseMatrix sparse) {

  public static Contents of(List<MatrixBuffer> buffers) {
    return of(buffers.stream().map(Sharing::freeze).toList(), Labels.none());
  }

  public static Contents of(List<Matrix> matrices, Labels labels) {
    return new Contents(matrices, labels, List.of(), List::of, null);
  }

  public Contents withNotes(List<String> more) {
    return new Contents(
        matrices, labels, Stream.concat(notes.stream(), more.stream()).toList(), layouts, sparse);
  }

  public Contents withLayouts(Supplier<List<Layouts.Proposal>> others) {
    return new Contents(matrices, labels, notes, others, sparse);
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
    if (sparse != null) {
      return this;
    }
    Matrix table = matrices.get(0);
    if (matrices.size() > 1) {
      boolean fits =
          !hints.hasShape() || (table.rows() == hints.rows && table.columns() == hints.columns);
      if (!fits && (long) matrices.size() * table.rows() * table.columns() % hints.entries() != 0) {
        throw misfit(table.rows(), table.columns(), hints);
      }
      return fits
          ? withLayouts(() -> labels.names().isEmpty() ? Layouts.ofStack(matrices) : List.of())
          : Layouts.stackOfShape(matrices, hints);
    }
    int[] span =
        hints.span.isEmpty()
            ? new int[] {0, table.columns()}
            : hints.spanIn(table.columns(), name -> -1);
    if (!hints.hasShape() || (table.rows() == hints.rows && span[1] - span[0] == hints.columns)) {
      Matrix chosen = Layouts.block(table, 0, span[0], span[1]);
      return of(List.of(chosen), labels)
          .withNotes(notes)
          .withLayouts(() -> Layouts.ofMatrix(chosen, span[0]));
    }
    if (span[1] - span[0] < hints.entries()) {
      throw misfit(table.rows(), table.columns(), hints);
    }
    return split(table, span[1] - hints.entries(), hints);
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
