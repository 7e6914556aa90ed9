package org.stiefel4j.internal.interpolation;

import java.util.Arrays;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.internal.tile.Tiles;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.MatrixArray;

/**
 * A signed permutation for each frame of a sweep. Each column is held as its sign times its source,
 * counted from one.
 */
final class SignedOrders {
  private final int count;
  private final int p;
  private final int[] columns;

  SignedOrders(int count, int p) {
    this.count = count;
    this.p = p;
    columns = new int[Math.multiplyExact(count, p)];
  }

  /** Takes a tile of them as matrices. */
  void set(int first, Tile matrices) {
    Tiles tiles = matrices.tiles();
    Tile codes = tiles.repeat(Buffers.tabulate(1, p, (i, j) -> j + 1)).times(matrices);
    for (int j = 0; j < p; j++) {
      double[] own = codes.entry(0, j);
      for (int i = 0; i < tiles.count(); i++) {
        columns[(first + i) * p + j] = (int) own[i];
      }
    }
  }

  /** Makes the first the identity, and multiplies each other by all those before it. */
  void multiplyUp() {
    int[] step = new int[p];
    for (int j = 0; j < p; j++) {
      columns[j] = j + 1;
    }
    for (int at = p; at < columns.length; at += p) {
      for (int j = 0; j < p; j++) {
        int before = columns[at - p + j];
        step[j] = Integer.signum(before) * columns[at + Math.abs(before) - 1];
      }
      for (int j = 0; j < p; j++) {
        columns[at + j] = step[j];
      }
    }
  }

  MatrixArray matrices() {
    return new MatrixArray(count, p, p, false) {
      @Override
      public void read(int first, int length, double[] into, int at) {
        Arrays.fill(into, at, at + length * p * p, 0);
        for (int j = 0; j < p; j++) {
          for (int i = 0; i < length; i++) {
            int code = columns[(first + i) * p + j];
            into[at + (i * p + Math.abs(code) - 1) * p + j] = Integer.signum(code);
          }
        }
      }
    };
  }

  /** Returns a view of each frame times its own. */
  MatrixArray applyTo(MatrixArray frames) {
    return new MatrixArray(count, frames.rows(), p, false) {
      @Override
      public DenseMatrix get(int index) {
        return isIdentity(index) ? frames.get(index) : super.get(index);
      }

      @Override
      public void read(int first, int length, double[] into, int at) {
        frames.read(first, length, into, at);
        double[] row = new double[p];
        for (int i = 0; i < length; i++) {
          if (!isIdentity(first + i)) {
            permute(first + i, into, at + i * size(), size(), row);
          }
        }
      }
    };
  }

  private boolean isIdentity(int frame) {
    for (int j = 0; j < p; j++) {
      if (columns[frame * p + j] != j + 1) {
        return false;
      }
    }
    return true;
  }

  private void permute(int frame, double[] entries, int start, int size, double[] row) {
    for (int top = start; top < start + size; top += p) {
      for (int j = 0; j < p; j++) {
        int code = columns[frame * p + j];
        row[j] = Integer.signum(code) * entries[top + Math.abs(code) - 1];
      }
      for (int j = 0; j < p; j++) {
        entries[top + j] = row[j];
      }
    }
  }
}
