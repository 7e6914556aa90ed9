package org.stiefel4j.io.internal.model;

import java.util.List;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Matrices whose entries are those of others in another order, be they real or complex. */
public final class Views {
  /** Says which entry goes in a place, counting row by row, or gives −1 for NaN. */
  public interface Source {
    long of(int row, int column);
  }

  private Views() {}

  /** Counts the entries through all the matrices, which have one shape and field. */
  public static DenseMatrix picked(
      List<? extends DenseMatrix> from, int rows, int columns, Source source) {
    DenseMatrix like = from.get(0);
    int parts = like.isComplex() ? 2 : 1;
    long size = (long) like.rows() * like.columns();
    MatrixBuffer into = MatrixBuffer.zeros(rows, parts * columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        long place = source.of(i, j);
        int matrix = place < size ? 0 : (int) (place / size);
        double[] entries = numbers(from.get(matrix));
        for (int part = 0; part < parts; part++) {
          int at = (int) (place - matrix * size) * parts + part;
          into.set(i, parts * j + part, place < 0 ? Double.NaN : entries[at]);
        }
      }
    }
    return DenseMatrix.ofParts(Sharing.freeze(into), like.isComplex());
  }

  /** Returns the matrix's own array, row by row, with the parts of a complex entry together. */
  public static double[] numbers(DenseMatrix a) {
    return Sharing.view(a.parts()).data();
  }

  /** Returns the rows from one on, and the columns from the first up to the end. */
  public static DenseMatrix block(DenseMatrix a, int top, int first, int end) {
    Source source = (i, j) -> (top + i) * a.columns() + first + j;
    boolean isWhole = top == 0 && end - first == a.columns();
    return isWhole ? a : picked(List.of(a), a.rows() - top, end - first, source);
  }

  public static DenseMatrix rows(DenseMatrix a, int[] rows) {
    return picked(List.of(a), rows.length, a.columns(), (i, j) -> rows[i] * a.columns() + j);
  }

  /** Reorders the columns, or all the entries, whichever there are so many of. */
  public static DenseMatrix permuted(DenseMatrix a, int[] order) {
    int p = a.columns();
    Source source = (i, j) -> order.length == p ? i * p + order[j] : order[i * p + j];
    return order.length == p || order.length == a.rows() * p
        ? picked(List.of(a), a.rows(), p, source)
        : a;
  }

  /** Returns a matrix of NaN, which keeps the place of one that is missing. */
  public static DenseMatrix missing(DenseMatrix like) {
    return picked(List.of(like), like.rows(), like.columns(), (i, j) -> -1);
  }

  public static double realPart(DenseMatrix a, int row, int column) {
    return a.parts().get(row, a.isComplex() ? 2 * column : column);
  }

  public static boolean sameShape(DenseMatrix first, DenseMatrix second) {
    return first.rows() == second.rows() && first.columns() == second.columns();
  }
}
