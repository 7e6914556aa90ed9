package org.stiefel4j.internal.inference;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * A linear model as orthonormal columns: those of the covariates that are adjusted for, with a
 * constant among them, and then those that the tested term adds.
 */
record LinearModel(Algebra algebra, MatrixBuffer nuisance, MatrixBuffer term) {
  /** A column with less than this share of it outside the others adds nothing. */
  private static final double DEPENDENT = 1e-7;

  /** Takes columns in any units. The constant is added to the first ones. */
  static LinearModel of(Algebra algebra, MatrixBuffer others, MatrixBuffer term) {
    MatrixBuffer constant = Buffers.tabulate(term.rows(), 1, (i, j) -> 1 / Math.sqrt(term.rows()));
    MatrixBuffer nuisance = Buffers.beside(constant, beyond(algebra, constant, centred(others)));
    return new LinearModel(algebra, nuisance, beyond(algebra, nuisance, centred(term)));
  }

  /** Counting from the first sample keeps a constant column zero, and dates their digits. */
  private static MatrixBuffer centred(MatrixBuffer columns) {
    return Buffers.tabulate(
        columns.rows(), columns.columns(), (i, j) -> columns.get(i, j) - columns.get(0, j));
  }

  /** Returns the same model of samples that a linear map has mixed. */
  LinearModel mapped(UnaryOperator<MatrixBuffer> map) {
    MatrixBuffer known = beyond(algebra, MatrixBuffer.zeros(count(), 0), map.apply(nuisance));
    return new LinearModel(algebra, known, beyond(algebra, known, map.apply(term)));
  }

  /** Returns orthonormal columns for what some columns have beyond an orthonormal basis. */
  static MatrixBuffer beyond(Algebra algebra, MatrixBuffer basis, MatrixBuffer more) {
    MatrixBuffer added = MatrixBuffer.zeros(more.rows(), 0);
    for (int j = 0; j < more.columns(); j++) {
      MatrixBuffer column = Buffers.columns(more, j, 1);
      double least = DEPENDENT * column.norm();
      for (int pass = 0; pass < 2; pass++) {
        remove(algebra, added, remove(algebra, basis, column));
      }
      added =
          column.norm() > least ? Buffers.beside(added, column.scale(1 / column.norm())) : added;
    }
    return added;
  }

  /** Takes out of some columns, in place, their parts along an orthonormal basis. */
  static MatrixBuffer remove(Algebra algebra, MatrixBuffer basis, MatrixBuffer columns) {
    return basis.columns() == 0
        ? columns
        : algebra.accumulate(columns, -1, basis, algebra.cross(basis, columns));
  }

  /** Returns a column for each group, given each sample's, counted from zero. */
  static MatrixBuffer indicators(int[] groups) {
    int count = Arrays.stream(groups).max().orElseThrow() + 1;
    return Buffers.tabulate(groups.length, count, (i, j) -> groups[i] == j ? 1 : 0);
  }

  MatrixBuffer whole() {
    return Buffers.beside(nuisance, term);
  }

  int count() {
    return term.rows();
  }

  /** Returns the degrees of freedom of the residuals. */
  int freedomLeft() {
    return count() - nuisance.columns() - term.columns();
  }

  /**
   * Returns the ratio of the squares that the term explains to those left, each for one degree of
   * freedom.
   */
  double pseudoF(double explained, double left) {
    return explained / term.columns() / (left / freedomLeft());
  }
}
