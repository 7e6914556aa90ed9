package org.stiefel4j.internal.accumulators;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The n×n sum of zzᵀ over many columns z. It keeps the columns themselves while they are fewer than
 * n, and adds them in products of that width.
 */
public final class OuterSum implements Serializable {
  private static final long serialVersionUID = 2;
  private static final int LEAST_WIDTH = 128;

  private int rows;
  private double[] sum = {};

  /** The columns that are not yet in the sum, one a row. */
  private double[] waiting = {};

  private int count;

  /** Adds the columns of a matrix from {@code from} up to {@code to}, each times a factor. */
  public void add(Algebra algebra, double factor, MatrixBuffer columns, int from, int to) {
    rows = columns.rows();
    double[] entries = columns.data();
    int width = columns.columns();
    for (int j = from; j < to; j++) {
      int at = nextPlace(algebra);
      for (int i = 0; i < rows; i++) {
        waiting[at + i] = factor * entries[i * width + j];
      }
    }
  }

  private int nextPlace(Algebra algebra) {
    int most = Math.max(LEAST_WIDTH, rows);
    if (count == most) {
      flush(algebra);
    }
    if (waiting.length == count * rows) {
      waiting = Arrays.copyOf(waiting, rows * Math.min(most, Math.max(LEAST_WIDTH, 2 * count)));
    }
    return rows * count++;
  }

  public void merge(Algebra algebra, OuterSum other) {
    rows = Math.max(rows, other.rows);
    sum = Vectors.sumOf(sum, other.sum);
    for (int j = 0; j < other.count; j++) {
      int at = nextPlace(algebra);
      System.arraycopy(other.waiting, j * rows, waiting, at, rows);
    }
  }

  /** Returns a copy of all the columns, one a row, if they are fewer than n. */
  public @Nullable MatrixBuffer fewColumns() {
    return sum.length == 0 && count > 0 && count < rows
        ? MatrixBuffer.wrap(count, rows, Arrays.copyOf(waiting, count * rows))
        : null;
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
    double[] entries =
        count * rows == waiting.length ? waiting : Arrays.copyOf(waiting, count * rows);
    MatrixBuffer panel = MatrixBuffer.wrap(count, rows, entries);
    // A backend forms only half of a Gram matrix that has nothing to be added to.
    sum = Vectors.sumOf(algebra.onHeap().cross(panel, panel).data(), sum);
    count = 0;
  }
}
