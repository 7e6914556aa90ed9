package org.stiefel4j.io;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Layouts;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.RowNames;
import org.stiefel4j.io.internal.model.Views;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.SparseMatrix;

/** One or more matrices of one shape, with their labels. */
public final class MatrixSet {
  private final Contents contents;
  private final @Nullable GridCells cells;

  /** Leaves out the missing cells of a grid. */
  static MatrixSet read(Contents contents) {
    GridCells cells =
        contents.grid.isEmpty() ? null : GridCells.of(contents.grid, contents.matrices);
    return new MatrixSet(cells == null ? contents : contents.mapped(cells::keptOf), cells);
  }

  private MatrixSet(Contents contents, @Nullable GridCells cells) {
    this.contents = contents;
    this.cells = cells;
  }

  /**
   * Returns a set with no labels.
   *
   * @throws IllegalArgumentException if there is no matrix, or their shapes differ
   */
  public static MatrixSet of(List<? extends DenseMatrix> matrices) {
    return of(matrices, Labels.none());
  }

  /** Returns a set with one row of labels for each matrix. */
  public static MatrixSet of(List<? extends DenseMatrix> matrices, Labels labels) {
    if (matrices.isEmpty()) {
      throw new IllegalArgumentException("A set needs at least one matrix.");
    }
    labels.requireRows(matrices.size());
    DenseMatrix first = matrices.get(0);
    for (int i = 1; i < matrices.size(); i++) {
      DenseMatrix other = matrices.get(i);
      if (!Views.sameShape(first, other)) {
        throw new IllegalArgumentException(
            "The shapes differ: matrix 1 is %s×%s, and matrix %s is %s×%s."
                .formatted(first.rows(), first.columns(), i + 1, other.rows(), other.columns()));
      }
    }
    return new MatrixSet(new Contents(matrices, labels), null);
  }

  /**
   * Tells whether the set is complex. One that was read is so only by {@link
   * ReadOptions#allowingComplex}.
   */
  public boolean isComplex() {
    return !contents.matrices.isEmpty() && contents.matrices.get(0).isComplex();
  }

  /**
   * Returns the matrices of a real set.
   *
   * @throws IllegalStateException if it is complex
   */
  public List<Matrix> matrices() {
    if (isComplex()) {
      throw new IllegalStateException("The matrices are complex. Use complexMatrices().");
    }
    return Lists.map(dense(), DenseMatrix::parts);
  }

  /** Returns the matrices as complex ones. */
  public List<ComplexMatrix> complexMatrices() {
    return Lists.map(dense(), DenseMatrix::toComplex);
  }

  /** Returns the matrices over their own field. */
  public List<DenseMatrix> dense() {
    return Collections.unmodifiableList(contents.matrices);
  }

  /**
   * Returns the matrix that stands in place of all others, if it was {@link
   * ReadOptions#keepingSparse kept sparse}.
   */
  public Optional<SparseMatrix> sparse() {
    return Optional.ofNullable(contents.sparse);
  }

  /** Returns the labels, which may have no columns. */
  public Labels labels() {
    return contents.labels;
  }

  /** Returns the headings of a table's numbers, if it has any. */
  public List<String> headings() {
    return contents.headings;
  }

  /** Returns the names of the matrices' rows, or none. */
  public List<String> rowNames() {
    return List.copyOf(contents.rowNames);
  }

  /**
   * Returns the set with its rows in the order of the given names, with a note if that moves any.
   * Names that are others are refused. Both messages call the two sources as given.
   */
  public MatrixSet withRowsMatched(String ownSource, List<String> names, String theirSource) {
    return new MatrixSet(RowNames.matched(contents, ownSource, names, theirSource), cells);
  }

  /** Orders the columns by the given headings, with a note, if it has those in another order. */
  public MatrixSet withColumnsMatched(String ownSource, List<String> headings, String theirSource) {
    return new MatrixSet(RowNames.headed(contents, ownSource, headings, theirSource), cells);
  }

  /**
   * Returns the cells that the rows stand for, if the set was read {@link ReadOptions#onGrid on a
   * grid}.
   */
  public Optional<GridCells> cells() {
    return Optional.ofNullable(cells);
  }

  /** Returns, for each empty row of a table that was skipped, how many matrices come before it. */
  public List<Integer> emptyRows() {
    return List.copyOf(contents.emptyRows);
  }

  /** Returns what the reader assumed and a user may want to know, such as the labels' code page. */
  public List<String> notes() {
    return List.copyOf(contents.notes);
  }

  /**
   * Returns the other ways to read the same file: another order of axes, rows that go column by
   * column, or a column or a row of numbers that is no part of the frames.
   */
  public List<OtherLayout> otherLayouts() {
    return Lists.map(contents.layouts.get(), MatrixSet::offered);
  }

  private static OtherLayout offered(Layouts.Proposal one) {
    Layouts.Departure how = one.departure();
    IntFunction<Node.Reading<MatrixSet>> step = count -> () -> read(one.reading().apply(count));
    IntFunction<MatrixSet> reading =
        count -> Node.unchecked(() -> MatrixFiles.explaining("Another layout", step.apply(count)));
    return new OtherLayout(how.description(), how.advice(), how.count(), one.safe(), reading);
  }

  /**
   * Returns the options that were given and that the file has no use for, by their names in the
   * command.
   */
  public List<String> unusedOptions() {
    return contents.unused;
  }
}
