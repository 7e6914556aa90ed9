package org.stiefel4j.internal.tallies;

import java.io.Serializable;
import java.util.Arrays;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** The n×n sum of zzᵀ over many columns z, which it gathers into products of an efficient width. */
public final class OuterSum implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int WIDTH = 128;

  private int rows;
  private double[] sum = {};

  /** The columns that are not yet in the sum, one a row. */
  private double[] waiting = {};

  private int count;

  /** Adds the columns of a matrix from {@code from} up to {@code to}, each times a factor. */
  public void add(Algebra algebra, double factor, MatrixBuffer columns, int from, int to) {
    if (waiting.length == 0) {
      rows = columns.rows();
      waiting = new double[WIDTH * rows];
    }
    double[] entries = columns.data();
    int width = columns.columns();
    for (int j = from; j < to; j++) {
      for (int i = 0, at = count * rows; i < rows; i++) {
        waiting[at + i] = factor * entries[i * width + j];
      }
      if (++count == WIDTH) {
        flush(algebra);
      }
    }
  }

  public void merge(Algebra algebra, OuterSum other) {
    if (other.rows > 0) {
      rows = other.rows;
      total(algebra).add(1, other.total(algebra));
    }
  }

  /** Returns the sum itself, which has no rows if nothing was added. */
  public MatrixBuffer total(Algebra algebra) {
    if (waiting.length > 0 || sum.length == 0) {
      flush(algebra);
      waiting = new double[0];
    }
    return MatrixBuffer.wrap(rows, rows, sum);
  }

  private void flush(Algebra algebra) {
    sum = sum.length == 0 ? new double[rows * rows] : sum;
    if (count > 0) {
      MatrixBuffer panel =
          MatrixBuffer.wrap(
              count, rows, count == WIDTH ? waiting : Arrays.copyOf(waiting, count * rows));
      algebra.multiply(Transpose.LEFT, 1, panel, panel, 1, MatrixBuffer.wrap(rows, rows, sum));
      count = 0;
    }
  }
}
