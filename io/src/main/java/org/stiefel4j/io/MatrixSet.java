package org.stiefel4j.io;

import java.util.List;
import org.stiefel4j.linalg.Matrix;

/** One or more matrices of one shape, with their labels. */
public final class MatrixSet {
  private final List<Matrix> matrices;
  private final Labels labels;
  private final List<String> notes;

  MatrixSet(List<Matrix> matrices, Labels labels, List<String> notes) {
    this.matrices = List.copyOf(matrices);
    this.labels = labels;
    this.notes = List.copyOf(notes);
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

  public static MatrixSet of(List<Matrix> matrices) {
    return of(matrices, Labels.none());
  }

  public static MatrixSet of(List<Matrix> matrices, Labels labels) {
    return new MatrixSet(matrices, labels, List.of());
  }

  public List<Matrix> matrices() {
    return matrices;
  }

  public Labels labels() {
    return labels;
  }

  /** Returns what the reader assumed and a user may want to know, such as the labels' code page. */
  public List<String> notes() {
    return notes;
  }
}
