package org.stiefel4j.internal.alignment;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Assignment;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** A signed permutation P: column j of Y·P is {@code signs[j]} times column {@code sources[j]}. */
record SignedPermutation(int[] sources, double[] signs) {
  /** Returns the given order, with the signs that make the diagonal of M·P positive. */
  static SignedPermutation matching(MatrixBuffer overlaps, int[] sources) {
    double[] signs =
        Vectors.tabulate(sources.length, j -> overlaps.get(j, sources[j]) < 0 ? -1 : 1);
    return new SignedPermutation(sources, signs);
  }

  /** Returns the choice that is nearest in the Frobenius norm. */
  static SignedPermutation nearest(MatrixBuffer overlaps, boolean anyOrder) {
    return matching(overlaps, anyOrder ? Assignment.bestOrder(overlaps) : inOrder(overlaps.rows()));
  }

  /** Returns the choice that only puts columns over a field in another order. */
  static SignedPermutation ordering(int[] sources, Field field) {
    int width = field.width();
    int[] real =
        Vectors.indices(width * sources.length, j -> width * sources[j / width] + j % width);
    return new SignedPermutation(real, Vectors.filled(real.length, 1));
  }

  static int[] inOrder(int p) {
    return Vectors.indices(p, j -> j);
  }

  SignedPermutation flipped(int column) {
    double[] changed = signs.clone();
    changed[column] *= -1;
    return new SignedPermutation(sources, changed);
  }

  /** Multiplies columns i and j by a 2×2 signed permutation, given row by row. */
  SignedPermutation turned(int i, int j, double[] turn) {
    SignedPermutation turned = new SignedPermutation(sources.clone(), signs.clone());
    int intoI = turn[0] != 0 ? i : j;
    int intoJ = i + j - intoI;
    turned.sources[i] = sources[intoI];
    turned.sources[j] = sources[intoJ];
    turned.signs[i] = signs[intoI] * (turn[0] + turn[2]);
    turned.signs[j] = signs[intoJ] * (turn[1] + turn[3]);
    return turned;
  }

  /** Tells whether the determinant of P is −1. */
  boolean reverses() {
    boolean negative = false;
    boolean[] seen = new boolean[sources.length];
    for (int j = 0; j < sources.length; j++) {
      negative ^= signs[j] < 0;
      for (int at = j; !seen[at]; at = sources[at]) {
        seen[at] = true;
        negative ^= at != j;
      }
    }
    return negative;
  }

  private boolean changesNothing() {
    for (int j = 0; j < sources.length; j++) {
      if (sources[j] != j || signs[j] < 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns A·P in a new buffer. */
  MatrixBuffer applyTo(MatrixBuffer a) {
    MatrixBuffer result = MatrixBuffer.zeros(a.rows(), a.columns());
    double[] from = a.data();
    double[] to = result.data();
    for (int row = 0; row < to.length; row += sources.length) {
      for (int j = 0; j < sources.length; j++) {
        to[row + j] = signs[j] * from[row + sources[j]];
      }
    }
    return result;
  }

  Matrix applyTo(Matrix frame) {
    return changesNothing() ? frame : Sharing.freeze(applyTo(Sharing.view(frame)));
  }

  /** Returns the pair of X and Y·P, given the offset of X and Y. */
  Pair applyTo(Pair pair, Matrix offset) {
    if (changesNothing()) {
      return new Pair(pair.from(), pair.to(), offset);
    }
    MatrixBuffer moved = applyTo(offset.toBuffer().addToDiagonal(1)).addToDiagonal(-1);
    return new Pair(
        pair.from(), applyTo(pair.to()), Pair.isClose(moved) ? null : Sharing.freeze(moved));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SignedPermutation that
        && Arrays.equals(sources, that.sources)
        && Arrays.equals(signs, that.signs);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int j = 0; j < sources.length; j++) {
      hash = 61 * hash + 2 * sources[j] + (signs[j] < 0 ? 1 : 0);
    }
    return hash;
  }

  MatrixBuffer matrix() {
    return applyTo(MatrixBuffer.identity(sources.length, sources.length));
  }
}
