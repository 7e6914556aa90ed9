package org.stiefel4j.io;

import java.util.List;
import java.util.function.Supplier;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Layouts;
import org.stiefel4j.linalg.Matrix;

/** One or more matrices of one shape, with their labels. */
public final class MatrixSet {
  private final List<Matrix> matrices;
  private final Labels labels;
  private final List<String> notes;

  private final Supplier<List<Layouts.Proposal>> layouts;

  MatrixSet(Contents contents) {
    matrices = List.copyOf(contents.matrices());
    labels = contents.labels();
    notes = List.copyOf(contents.notes());
    layouts = contents.layouts();
    if (matrices.isEmpty()) {
      throw new IllegalArgumentException("A set needs at least one matrix.");
    }
    labels.requireRows(matrices.size());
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
    return new MatrixSet(new Contents(matrices, labels, List.of(), List::of, null));
  }

  /** Returns the matrices. */
  public List<Matrix> matrices() {
    return matrices;
  }

  /** Returns the labels, which may have no columns. */
  public Labels labels() {
    return labels;
  }

  /** Returns what the reader assumed and a user may want to know, such as the labels' code page. */
  public List<String> notes() {
    return notes;
  }

  /**
   * Returns the other ways to read the same file: another order of axes, rows that go column by
   * column, or a column or a row of numbers that is no part of the frames.
   */
  public List<OtherLayout> otherLayouts() {
    return layouts.get().stream().map(OtherLayout::new).toList();
  }
}
