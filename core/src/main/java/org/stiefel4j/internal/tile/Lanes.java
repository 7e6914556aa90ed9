package org.stiefel4j.internal.tile;

import java.util.Arrays;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Passes;

/**
 * A tile of small matrices, with an array for each entry that runs over the frames. Every inner
 * loop then uses one index in all its arrays, which is what Java needs to use vector instructions.
 */
final class Lanes extends Tile {
  /** With its header a lane fills whole cache lines, so that all lanes are aligned alike. */
  Lanes(Tiles tiles, int rows, int columns) {
    super(tiles, rows, columns, new double[rows * columns][((tiles.capacity + 1) | 7) - 1]);
  }

  @Override
  int arrays() {
    return data.length;
  }

  @Override
  int length() {
    return tiles.count;
  }

  @Override
  public double[] entry(int row, int column) {
    return data[row * columns + column];
  }

  @Override
  public Tile set(int row, int column, double[] numbers) {
    System.arraycopy(numbers, 0, entry(row, column), 0, tiles.count);
    return this;
  }

  @Override
  public MatrixBuffer get(int frame) {
    return copy(frame, MatrixBuffer.zeros(rows, columns));
  }

  @Override
  public MatrixBuffer copy(int frame, MatrixBuffer matrix) {
    for (int e = 0; e < data.length; e++) {
      matrix.data()[e] = data[e][frame];
    }
    return matrix;
  }

  @Override
  public void set(int frame, MatrixBuffer matrix) {
    for (int e = 0; e < data.length; e++) {
      data[e][frame] = matrix.data()[e];
    }
  }

  @Override
  Tile read(MatrixArray array, int first) {
    double[] staged = tiles.staging(data.length);
    array.read(first, tiles.count, staged, 0);
    for (int e = 0; e < data.length; e += 4) {
      gather(staged, e);
    }
    return this;
  }

  /**
   * Takes four entries in a pass, which share a cache line. Past the last entry, it repeats that.
   */
  private void gather(double[] staged, int entry) {
    int step = data.length;
    int second = Math.min(entry + 1, step - 1);
    int third = Math.min(entry + 2, step - 1);
    int fourth = Math.min(entry + 3, step - 1);
    double[] a = data[entry];
    double[] b = data[second];
    double[] c = data[third];
    double[] d = data[fourth];
    for (int i = 0, at = 0, count = tiles.count; i < count; i++, at += step) {
      a[i] = staged[at + entry];
      b[i] = staged[at + second];
      c[i] = staged[at + third];
      d[i] = staged[at + fourth];
    }
  }

  @Override
  public void write(MatrixArray array, int first) {
    double[] staged = data.length == 1 ? data[0] : tiles.staging(data.length);
    for (int e = 0; e < data.length && data.length > 1; e += 4) {
      scatter(staged, e);
    }
    array.write(first, tiles.count, staged);
  }

  private void scatter(double[] staged, int entry) {
    int step = data.length;
    int second = Math.min(entry + 1, step - 1);
    int third = Math.min(entry + 2, step - 1);
    int fourth = Math.min(entry + 3, step - 1);
    double[] a = data[entry];
    double[] b = data[second];
    double[] c = data[third];
    double[] d = data[fourth];
    for (int i = 0, at = 0, count = tiles.count; i < count; i++, at += step) {
      staged[at + entry] = a[i];
      staged[at + second] = b[i];
      staged[at + third] = c[i];
      staged[at + fourth] = d[i];
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  void product(Transpose transpose, double alpha, Tile a, Tile b, boolean adds) {
    int terms = transpose.left() ? a.rows : a.columns;
    int step = transpose.left() ? rows : 1;
    int stride = transpose.right() ? 1 : columns;
    boolean symmetric = a == b && transpose.left() != transpose.right() && !adds;
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        if (symmetric && j < i) {
          set(i, j, entry(j, i));
        } else {
          int first = transpose.left() ? i : i * terms;
          int start = transpose.right() ? j * terms : j;
          addProducts(entry(i, j), adds, alpha, terms, a.data, first, step, b.data, start, stride);
        }
      }
    }
  }

  /** Takes several terms in each pass, since a pass is bound by its loads and its store. */
  private void addProducts(
      double[] sum,
      boolean adds,
      double alpha,
      int terms,
      double[][] a,
      int first,
      int step,
      double[][] b,
      int start,
      int stride) {
    int count = tiles.count;
    if (!adds && terms < 3) {
      Arrays.fill(sum, 0);
    }
    for (int k = 0, i = first, j = start; k < terms; k += 3, i += 3 * step, j += 3 * stride) {
      if (k + 2 < terms && k == 0 && !adds) {
        set(
            sum,
            alpha,
            a[i],
            b[j],
            a[i + step],
            b[j + stride],
            a[i + 2 * step],
            b[j + 2 * stride],
            count);
      } else if (k + 2 < terms) {
        add(
            sum,
            alpha,
            a[i],
            b[j],
            a[i + step],
            b[j + stride],
            a[i + 2 * step],
            b[j + 2 * stride],
            count);
      } else if (k + 1 < terms) {
        add(sum, alpha, a[i], b[j], a[i + step], b[j + stride], count);
      } else {
        add(sum, alpha, a[i], b[j], count);
      }
    }
  }

  private static void set(
      double[] sum,
      double alpha,
      double[] a,
      double[] b,
      double[] c,
      double[] d,
      double[] e,
      double[] f,
      int count) {
    for (int i = 0; i < count; i++) {
      sum[i] = alpha * (a[i] * b[i] + c[i] * d[i] + e[i] * f[i]);
    }
  }

  static void add(double[] sum, double alpha, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += alpha * (a[i] * b[i]);
    }
  }

  private static void add(
      double[] sum, double alpha, double[] a, double[] b, double[] c, double[] d, int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += alpha * (a[i] * b[i] + c[i] * d[i]);
    }
  }

  private static void add(
      double[] sum,
      double alpha,
      double[] a,
      double[] b,
      double[] c,
      double[] d,
      double[] e,
      double[] f,
      int count) {
    for (int i = 0; i < count; i++) {
      sum[i] += alpha * (a[i] * b[i] + c[i] * d[i] + e[i] * f[i]);
    }
  }

  static void multiply(double[] lane, double[] factors, int count) {
    for (int i = 0; i < count; i++) {
      lane[i] *= factors[i];
    }
  }

  @Override
  void copyBlock(int top, int left, Tile from, int fromTop, int fromLeft, int height, int width) {
    for (int e = 0; e < height * width; e++) {
      set(top + e / width, left + e % width, from.entry(fromTop + e / width, fromLeft + e % width));
    }
  }

  @Override
  public Tile transposed() {
    Tile result = tiles.take(columns, rows);
    for (int e = 0; e < data.length; e++) {
      result.set(e % columns, e / columns, data[e]);
    }
    return result;
  }

  @Override
  public Tile addToDiagonal(double value) {
    for (int j = 0; j < Math.min(rows, columns); j++) {
      shift(entry(j, j), value, tiles.count);
    }
    return this;
  }

  private static void shift(double[] lane, double value, int count) {
    for (int i = 0; i < count; i++) {
      lane[i] += value;
    }
  }

  @Override
  public Tile scale(double[] factors) {
    for (double[] lane : data) {
      multiply(lane, factors, tiles.count);
    }
    return this;
  }

  @Override
  public Tile scaleColumns(double[][] factors) {
    for (int e = 0; e < data.length; e++) {
      multiply(data[e], factors[e % columns], tiles.count);
    }
    return this;
  }

  @Override
  Tile restrict() {
    for (int i = 0; i < rows; i += 2) {
      for (int j = 0; j < columns; j += 2) {
        average(entry(i, j), entry(i + 1, j + 1), 1, tiles.count);
        average(entry(i, j + 1), entry(i + 1, j), -1, tiles.count);
      }
    }
    return this;
  }

  private static void average(double[] first, double[] second, double sign, int count) {
    for (int i = 0; i < count; i++) {
      double mean = 0.5 * (first[i] + sign * second[i]);
      first[i] = mean;
      second[i] = sign * mean;
    }
  }

  @Override
  public double[] dot(Tile other) {
    double[] sums = new double[tiles.count];
    addProducts(sums, true, 1, data.length, data, 0, 1, other.data, 0, 1);
    return sums;
  }

  @Override
  public double[][] columnDots(Tile other) {
    double[][] sums = new double[columns][];
    for (int j = 0; j < columns; j++) {
      sums[j] = new double[tiles.count];
      addProducts(sums[j], true, 1, rows, data, j, columns, other.data, j, columns);
    }
    return sums;
  }

  @Override
  public double[] maxAbs() {
    double[] largest = new double[tiles.count];
    for (double[] lane : data) {
      raise(largest, lane);
    }
    return largest;
  }

  /** The larger of two numbers is their mean plus half their gap, which needs no branch. */
  private static void raise(double[] largest, double[] lane) {
    for (int i = 0; i < largest.length; i++) {
      double size = Math.abs(lane[i]);
      largest[i] = 0.5 * (largest[i] + size + Math.abs(largest[i] - size));
    }
  }

  @Override
  public void addTo(MatrixBuffer sum) {
    double[] ones = Vectors.filled(tiles.count, 1);
    tiles.forDeclined(i -> set(i, MatrixBuffer.zeros(rows, columns)));
    for (int e = 0; e < data.length; e++) {
      sum.data()[e] += Passes.dot(data[e], ones, 0, ones.length);
    }
  }

  @Override
  Eigen eigenOfScaled(boolean vectors) {
    return new JacobiSweeps(this, vectors ? tiles.zeros(rows, rows).addToDiagonal(1) : null).run();
  }

  @Override
  public Tile delayed(MatrixBuffer first) {
    Tile earlier = tiles.take(rows, columns, true);
    for (int e = 0; e < data.length; e++) {
      earlier.data[e][0] = first.data()[e];
      System.arraycopy(data[e], 0, earlier.data[e], 1, tiles.count - 1);
    }
    return earlier;
  }

  /** Eliminates as Cholesky does, and applies the same steps to the identity. */
  @Override
  public Tile whitening() {
    Tile factor = tiles.zeros(rows, rows).addToDiagonal(1);
    int count = tiles.count;
    double[] inverses = new double[count];
    for (int j = 0; j < rows; j++) {
      double[] pivots = entry(j, j);
      for (int i = 0; i < count; i++) {
        inverses[i] = 1 / Math.sqrt(pivots[i]);
      }
      for (int k = 0; k < rows; k++) {
        multiply(k <= j ? factor.entry(j, k) : entry(j, k), inverses, count);
      }
      for (int below = j + 1; below < rows; below++) {
        for (int k = 0; k < rows; k++) {
          if (k <= j || k >= below) {
            Tile side = k <= j ? factor : this;
            add(side.entry(below, k), -1, entry(j, below), side.entry(j, k), count);
          }
        }
      }
    }
    return factor;
  }
}
