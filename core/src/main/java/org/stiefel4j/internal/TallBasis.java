package org.stiefel4j.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;

/**
 * An orthonormal basis for an ill-conditioned normal part, by repeated Gram matrices, in place.
 * Householder's QR would need several copies of both frames.
 */
final class TallBasis {
  private static final int LEAST_ENTRIES = 1 << 16;
  private static final int LEAST_ASPECT = 8;
  private static final int SLAB = 1 << 15;
  private static final int MOST_ROUNDS = 8;

  /** Noise at the level of rounding, which gives the columns full rank. */
  private static final double NOISE = 2e-15;

  /** A Gram matrix's eigenvalues are reliable down to this share of the largest. */
  private static final double FLOOR = 1e-13;

  private TallBasis() {}

  static boolean suits(MatrixBuffer x) {
    return x.data().length >= LEAST_ENTRIES && x.rows() >= LEAST_ASPECT * x.columns();
  }

  /**
   * Overwrites the normal part of a matrix with the given norm, and returns the S for which its
   * product with S is orthonormal, is orthogonal to X, and spans what it did.
   */
  static MatrixBuffer whiten(Algebra algebra, MatrixBuffer x, MatrixBuffer normal, double norm) {
    SplittableRandom random = new SplittableRandom(1);
    double[] data = normal.data();
    double noise = Math.max(1e-100, NOISE * norm / Math.sqrt(data.length));
    for (int i = 0; i < data.length; i++) {
      data[i] += noise * (2 * random.nextDouble() - 1);
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Checks.notInterrupted();
      algebra.accumulate(normal, -1, x, algebra.cross(x, normal));
      SymmetricEigen gram = algebra.backend().symmetricEigen(algebra.cross(normal, normal));
      double largest = gram.values()[x.columns() - 1];
      MatrixBuffer mixing =
          Buffers.scaleColumns(
              gram.vectors(),
              Arrays.stream(gram.values())
                  .map(square -> 1 / Math.sqrt(Math.max(square, FLOOR * largest)))
                  .toArray());
      if (round > 0 && gram.values()[0] > largest / 100) {
        return mixing;
      }
      int height = Math.max(x.columns(), SLAB / x.columns());
      for (int top = 0; top < x.rows(); top += height) {
        normal.setBlock(
            top,
            0,
            algebra.times(
                normal.block(top, 0, Math.min(height, x.rows() - top), x.columns()), mixing));
      }
    }
    throw new LinearAlgebraException("The normal part could not be made orthonormal.");
  }
}
