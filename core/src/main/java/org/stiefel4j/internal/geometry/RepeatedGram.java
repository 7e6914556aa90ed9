package org.stiefel4j.internal.geometry;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;

/**
 * An orthonormal basis for the part of a tall matrix that is orthogonal to X, however ill
 * conditioned, from p×p products alone. Each round replaces the columns b by (b − xC)·S, row by
 * row, so the rows may lie in one array or all over a cluster.
 */
public final class RepeatedGram {
  private static final int MOST_ROUNDS = 8;

  /** Noise of this norm, relative to the columns', gives a singular normal part full rank. */
  private static final double NOISE = 1e-14;

  /** A Gram matrix's eigenvalues are reliable down to this share of its largest entry. */
  private static final double FLOOR = 1e-13;

  /** Above this share the columns come out orthonormal to 1e-13. */
  private static final double CONDITIONED = 1e-3;

  /** The products of the columns so far: XᵀX, Xᵀb and bᵀb. */
  public record Grams(MatrixBuffer xx, MatrixBuffer xb, MatrixBuffer bb) {}

  /** Wherever the rows are. */
  public interface RowStore {
    Grams products();

    /** Subtracts xC, adds noise of the given norm to each column, and multiplies by S. */
    void apply(MatrixBuffer projection, double noise, MatrixBuffer mixing);
  }

  private RepeatedGram() {}

  /** Tells whether the columns became orthonormal, and orthogonal to X. */
  public static boolean run(Algebra algebra, RowStore rows) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Grams products = rows.products();
      double largest = Math.max(1e-200, products.bb().maxAbs());
      MatrixBuffer projection = algebra.backend().solve(products.xx(), products.xb());
      MatrixBuffer left =
          algebra.multiply(Transpose.LEFT, -1, projection, products.xb(), 1, products.bb().copy());
      SymmetricEigen gram = algebra.eigen(left);
      boolean done = gram.values()[0] > CONDITIONED * largest;
      // Turning these back would spread the rounding of the smallest directions over the rest.
      MatrixBuffer mixing =
          Buffers.scaleColumns(gram.vectors(), inverseRoots(gram, FLOOR * largest));
      rows.apply(projection, done || round > 0 ? 0 : NOISE * Math.sqrt(largest), mixing);
      if (done) {
        return true;
      }
    }
    return false;
  }

  /** Returns the inverse square root of a positive definite matrix. */
  public static MatrixBuffer inverseRoot(Algebra algebra, SymmetricEigen eigen) {
    return algebra.spectralSum(eigen.vectors(), inverseRoots(eigen, 0));
  }

  private static double[] inverseRoots(SymmetricEigen eigen, double floor) {
    return Vectors.map(eigen.values(), value -> 1 / Math.sqrt(Math.max(floor, value)));
  }
}
