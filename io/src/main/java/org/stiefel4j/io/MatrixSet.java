package org.stiefel4j.io;

import java.util.List;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.RowNames;
import org.stiefel4j.linalg.Matrix;

/** One or more matrices of one shape, with their labels. */
public final class MatrixSet {
  private final List<Matrix> matrices;
  private final Contents contents;

  MatrixSet(Contents contents) {
    this.contents = contents;
    matrices = List.copyOf(contents.matrices());
    if (matrices.isEmpty()) {
      throw new IllegalArgumentException("A set needs at least one matrix.");
    }
    contents.labels().requireRows(matrices.size());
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
  public static MatrixSet of(List<Matrix> matrices) {
    return of(matrices, Labels.none());
  }

  /** Returns a set with one row of labels for each matrix. */
  public static MatrixSet of(List<Matrix> matrices, Labels labels) {
    return new MatrixSet(Contents.of(matrices, labels));
  }

  /** Returns the matrices. */
  public List<Matrix> matrices() {
    return matrices;
  }

  /** Returns the labels, which may have no columns. */
  public Labels labels() {
    return contents.labels();
  }

  /** Returns the names of the matrices' rows, or none. */
  public List<String> rowNames() {
    return List.copyOf(contents.rowNames());
  }

  /**
   * Returns the set with its rows in the order of the given names, if it has the same ones. A note
   * says so, or says that its names are others; it calls the two sources as given.
   */
  public MatrixSet withRowsMatched(String ownSource, List<String> names, String theirSource) {
    return new MatrixSet(RowNames.matched(contents, ownSource, names, theirSource));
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
    return contents.layouts().get().stream().map(OtherLayout::new).toList();
  }
}
