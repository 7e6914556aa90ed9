package org.stiefel4j.internal.precise;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SparseMatrix;

/**
 * A matrix whose entries are each the sum of two doubles, and so have 31 digits. It is immutable.
 */
public final class DoubleDouble {
  private final int rows;
  private final int columns;
  private final double[] high;
  private final double[] low;

  private DoubleDouble(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    high = new double[rows * columns];
    low = new double[high.length];
  }

  public static DoubleDouble of(MatrixBuffer a) {
    DoubleDouble fine = new DoubleDouble(a.rows(), a.columns());
    System.arraycopy(a.data(), 0, fine.high, 0, fine.high.length);
    return fine;
  }

  public static DoubleDouble identity(int order) {
    return of(MatrixBuffer.identity(order, order));
  }

  public int columns() {
    return columns;
  }

  /** Returns the nearest doubles. They must not be written. */
  public MatrixBuffer rounded() {
    return MatrixBuffer.wrap(rows, columns, high);
  }

  /** Adds the product of two pairs of doubles to an entry, by Knuth's sum and a fused product. */
  private void add(int at, double aHigh, double aLow, double bHigh, double bLow) {
    double product = aHigh * bHigh;
    double sum = high[at] + product;
    double taken = sum - high[at];
    double rest =
        ((high[at] - (sum - taken)) + (product - taken))
            + (low[at] + (Math.fma(aHigh, bHigh, -product) + (aHigh * bLow + aLow * bHigh)));
    high[at] = sum + rest;
    low[at] = rest - (high[at] - sum);
  }

  /** Returns this plus a multiple of another. */
  public DoubleDouble plus(double factor, DoubleDouble other) {
    DoubleDouble sum = of(rounded());
    System.arraycopy(low, 0, sum.low, 0, low.length);
    for (int at = 0; at < high.length; at++) {
      sum.add(at, factor, 0, other.high[at], other.low[at]);
    }
    return sum;
  }

  public DoubleDouble times(double factor) {
    return new DoubleDouble(rows, columns).plus(factor, this);
  }

  public DoubleDouble over(double divisor) {
    DoubleDouble first = of(rounded().copy().scale(1 / divisor));
    DoubleDouble second = first.plus(1 / divisor, plus(-divisor, first));
    return second.plus(1 / divisor, plus(-divisor, second));
  }

  public DoubleDouble times(DoubleDouble other) {
    DoubleDouble product = new DoubleDouble(rows, other.columns);
    for (int i = 0; i < rows; i++) {
      Checks.notInterrupted();
      for (int k = 0; k < columns; k++) {
        product.addRow(i, high[i * columns + k], low[i * columns + k], other, k);
      }
    }
    return product;
  }

  private void addRow(int row, double factorHigh, double factorLow, DoubleDouble other, int from) {
    for (int j = 0; j < columns; j++) {
      int at = from * columns + j;
      add(row * columns + j, factorHigh, factorLow, other.high[at], other.low[at]);
    }
  }

  /** Returns B times this, for a B whose every entry stands for so many rows and columns. */
  public DoubleDouble weighted(Consumer<SparseMatrix.Visitor> entries, int width) {
    DoubleDouble product = new DoubleDouble(rows, columns);
    entries.accept(
        (i, j, value) -> {
          for (int part = 0; part < width; part++) {
            product.addRow(width * i + part, value, 0, this, width * j + part);
          }
        });
    return product;
  }

  /** Applies a map that only moves, clears or negates entries. */
  public DoubleDouble rearranged(UnaryOperator<MatrixBuffer> map) {
    DoubleDouble result = of(map.apply(rounded().copy()));
    double[] rest = map.apply(MatrixBuffer.wrap(rows, columns, low.clone())).data();
    System.arraycopy(rest, 0, result.low, 0, rest.length);
    return result;
  }

  public DoubleDouble transposed() {
    return rearranged(MatrixBuffer::transposed);
  }
}
