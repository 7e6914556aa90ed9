package org.stiefel4j.io;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Layouts;
import org.stiefel4j.io.internal.model.Nodes;
import org.stiefel4j.io.internal.model.RowNames;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;

/** One or more matrices of one shape, with their labels. */
public final class MatrixSet {
  private final List<Matrix> matrices;
  private final Contents contents;

  /** The imaginary parts, if the set is complex. */
  private final @Nullable Contents imaginary;

  private final @Nullable GridCells cells;

  /** Leaves out the missing cells of a grid. */
  static MatrixSet read(Contents real, @Nullable Contents imaginary) {
    if (real.grid().isEmpty()) {
      return new MatrixSet(real, imaginary, null);
    }
    GridCells cells = GridCells.of(real.grid(), real.matrices());
    return new MatrixSet(
        real.mapped(cells::kept), imaginary == null ? null : imaginary.mapped(cells::kept), cells);
  }

  private MatrixSet(Contents contents, @Nullable Contents imaginary, @Nullable GridCells cells) {
    this.cells = cells;
    this.imaginary = imaginary;
    this.contents = contents;
    matrices = List.copyOf(contents.matrices());
    if (matrices.isEmpty()) {
      throw new IllegalArgumentException("A set needs at least one matrix.");
    }
    contents.labels().requireRows(matrices.size());
    if (imaginary != null
        && (imaginary.matrices().size() != matrices.size()
            || !Nodes.sameShape(imaginary.matrices().get(0), matrices.get(0)))) {
      throw new Unreadable("has real and imaginary parts of different shapes.");
    }
    Matrix first = this.matrices.get(0);
    for (int i = 1; i < matrices.size(); i++) {
      Matrix other = this.matrices.get(i);
      if (other.rows() != first.rows() || other.columns() != first.columns()) {
        throw new IllegalArgumentException(
            "The shapes differ: matrix 1 is "
                + first.rows()
                + "×"
                + first.columns()
                + ", and matrix "
                + (i + 1)
                + " is "
                + other.rows()
                + "×"
                + other.columns()
                + ".");
      }
    }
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
    if (matrices.stream().noneMatch(DenseMatrix::isComplex)) {
      return new MatrixSet(
          Contents.of(matrices.stream().map(DenseMatrix::parts).toList(), labels), null, null);
    }
    return new MatrixSet(
        Contents.of(matrices.stream().map(one -> one.toComplex().real()).toList(), labels),
        Contents.of(matrices.stream().map(one -> one.toComplex().imaginary()).toList(), labels),
        null);
  }

  /**
   * Tells whether the set is complex. One that was read is so only by {@link
   * ReadOptions#allowingComplex}.
   */
  public boolean isComplex() {
    return imaginary != null;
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
    return matrices;
  }

  /** Returns the matrices as complex ones. */
  public List<ComplexMatrix> complexMatrices() {
    return IntStream.range(0, matrices.size()).mapToObj(this::complexMatrix).toList();
  }

  /** Returns the matrices over their own field. */
  public List<DenseMatrix> dense() {
    return List.copyOf(isComplex() ? complexMatrices() : matrices);
  }

  private ComplexMatrix complexMatrix(int index) {
    return imaginary == null
        ? ComplexMatrix.of(matrices.get(index))
        : ComplexMatrix.of(matrices.get(index), imaginary.matrices().get(index));
  }

  ComplexMatrix single() {
    contents.single();
    return complexMatrix(0);
  }

  /** Returns the labels, which may have no columns. */
  public Labels labels() {
    return contents.labels();
  }

  /**
   * Returns the headings of the numbers in a table that was read {@link ReadOptions#asList as a
   * list} or with a shape, or none.
   */
  public List<String> headings() {
    return List.copyOf(contents.headings());
  }

  /** Returns the names of the matrices' rows, or none. */
  public List<String> rowNames() {
    return List.copyOf(contents.rowNames());
  }

  /**
   * Returns the set with its rows in the order of the given names, with a note if that moves any.
   * Names that are others are refused. Both messages call the two sources as given.
   */
  public MatrixSet withRowsMatched(String ownSource, List<String> names, String theirSource) {
    return new MatrixSet(
        RowNames.matched(contents, ownSource, names, theirSource),
        imaginary == null ? null : RowNames.matched(imaginary, ownSource, names, theirSource),
        cells);
  }

  /**
   * Returns the cells that the rows stand for, if the set was read {@link ReadOptions#onGrid on a
   * grid}.
   */
  public Optional<GridCells> cells() {
    return Optional.ofNullable(cells);
  }

  MatrixSet mapped(UnaryOperator<Matrix> change) {
    return new MatrixSet(
        contents.mapped(change), imaginary == null ? null : imaginary.mapped(change), null);
  }

  /** Returns, for each empty row of a table that was skipped, how many matrices come before it. */
  public List<Integer> emptyRows() {
    return List.copyOf(contents.emptyRows());
  }

  /** Returns what the reader assumed and a user may want to know, such as the labels' code page. */
  public List<String> notes() {
    return List.copyOf(contents.notes());
  }

  /**
   * Returns the other ways to read the same file: another order of axes, rows that go column by
   * column, or a column or a row of numbers that is no part of the frames.
   */
  public List<OtherLayout> otherLayouts() {
    List<Layouts.Proposal> own = contents.layouts().get();
    List<Layouts.Proposal> twins = imaginary == null ? List.of() : imaginary.layouts().get();
    return IntStream.range(0, own.size())
        .mapToObj(i -> new OtherLayout(own.get(i), imaginary == null ? null : twins.get(i)))
        .toList();
  }
}
