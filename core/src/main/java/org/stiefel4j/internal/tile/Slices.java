package org.stiefel4j.internal.tile;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Spectra;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;

/** A tile of larger matrices, each in a buffer of its own, which go to the backend one by one. */
final class Slices extends Tile {
  private final MatrixBuffer[] matrices;

  /** Takes a buffer for each frame, or one for all. */
  Slices(Tiles tiles, MatrixBuffer... given) {
    super(tiles, given[0].rows(), given[0].columns(), new double[tiles.capacity][]);
    matrices = new MatrixBuffer[tiles.capacity];
    for (int i = 0; i < matrices.length; i++) {
      matrices[i] = given[i % given.length];
      data[i] = matrices[i].data();
    }
  }

  static Slices zeros(Tiles tiles, int rows, int columns) {
    MatrixBuffer[] matrices = new MatrixBuffer[tiles.capacity];
    Arrays.setAll(matrices, i -> MatrixBuffer.zeros(rows, columns));
    return new Slices(tiles, matrices);
  }

  private Tile each(IntConsumer task) {
    for (int i = 0; i < tiles.count; i++) {
      if (!tiles.declined[i]) {
        task.accept(i);
      }
    }
    return this;
  }

  @Override
  int arrays() {
    return tiles.count;
  }

  @Override
  int length() {
    return rows * columns;
  }

  @Override
  public double[] entry(int row, int column) {
    return tiles.each(i -> data[i][row * columns + column]);
  }

  @Override
  public Tile set(int row, int column, double[] numbers) {
    return each(i -> matrices[i].set(row, column, numbers[i]));
  }

  @Override
  public MatrixBuffer get(int frame) {
    return matrices[frame];
  }

  @Override
  public MatrixBuffer copy(int frame, MatrixBuffer into) {
    return Buffers.assign(into, matrices[frame]);
  }

  @Override
  public void set(int frame, MatrixBuffer matrix) {
    Buffers.assign(matrices[frame], matrix);
  }

  @Override
  Tile read(MatrixArray array, int first) {
    return each(i -> array.read(first + i, 1, data[i], 0));
  }

  @Override
  public void write(MatrixArray array, int first) {
    each(i -> array.write(first + i, 1, data[i]));
  }

  @Override
  void product(Transpose transpose, double alpha, Tile a, Tile b, boolean adds) {
    double kept = adds ? 1 : 0;
    each(i -> tiles.algebra.multiply(transpose, alpha, a.get(i), b.get(i), kept, matrices[i]));
  }

  @Override
  void copyBlock(int top, int left, Tile from, int fromTop, int fromLeft, int height, int width) {
    for (int i = 0; i < tiles.count; i++) {
      for (int row = 0; row < height; row++) {
        int source = (fromTop + row) * from.columns + fromLeft;
        System.arraycopy(from.data[i], source, data[i], (top + row) * columns + left, width);
      }
    }
  }

  @Override
  public Tile transposed() {
    Tile result = tiles.take(columns, rows);
    each(i -> result.get(i).setTransposed(matrices[i]));
    return result;
  }

  @Override
  public Tile addToDiagonal(double value) {
    return each(i -> matrices[i].addToDiagonal(value));
  }

  @Override
  public Tile scale(double[] factors) {
    return each(i -> matrices[i].scale(factors[i]));
  }

  @Override
  public Tile scaleColumns(double[][] factors) {
    return each(
        i -> {
          double[] entries = data[i];
          for (int j = 0; j < columns; j++) {
            double factor = factors[j][i];
            for (int at = j; factor != 1 && at < entries.length; at += columns) {
              entries[at] *= factor;
            }
          }
        });
  }

  @Override
  Tile restrict() {
    return each(i -> Field.COMPLEX.restrict(matrices[i]));
  }

  @Override
  public double[] dot(Tile other) {
    double[] sums = new double[tiles.count];
    each(i -> sums[i] = tiles.algebra.dot(matrices[i], other.get(i)));
    return sums;
  }

  @Override
  public double[] maxAbs() {
    double[] squares = squares();
    return tiles.each(i -> matrices[i].maxAbs() + 0 * squares[i]);
  }

  @Override
  public void addTo(MatrixBuffer sum) {
    each(i -> sum.add(1, matrices[i]));
  }

  @Override
  public void addProductsTo(MatrixBuffer sum, Tile factor) {
    Tile own = factor.inLayout(false);
    each(i -> tiles.algebra.accumulate(sum, 1, matrices[i], own.get(i)));
  }

  @Override
  Eigen eigenOfScaled(boolean vectors) {
    double[][] values = new double[rows][tiles.count];
    each(
        i -> {
          SymmetricEigen found =
              vectors
                  ? Spectra.quickest(tiles.algebra, matrices[i])
                  : new SymmetricEigen(tiles.algebra.eigenvalues(matrices[i]), matrices[i]);
          set(i, found.vectors());
          for (int j = 0; j < rows; j++) {
            values[j][i] = found.values()[j];
          }
        });
    return new Eigen(values, this);
  }

  @Override
  public Tile delayed(MatrixBuffer first) {
    MatrixBuffer[] earlier = new MatrixBuffer[matrices.length];
    Arrays.setAll(earlier, i -> i == 0 ? first : matrices[i - 1]);
    return new Slices(tiles, earlier);
  }

  @Override
  public Tile whitening() {
    return map(
        a -> Objects.requireNonNullElseGet(tiles.algebra.whitening(a), () -> a.scale(Double.NaN)));
  }
}
