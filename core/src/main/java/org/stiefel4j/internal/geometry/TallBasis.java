package org.stiefel4j.internal.geometry;

import java.util.SplittableRandom;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * {@link RepeatedGram} on one array, in place. Householder's QR would need several copies of both
 * frames.
 */
record TallBasis(Algebra algebra, MatrixBuffer x, MatrixBuffer columns)
    implements RepeatedGram.RowStore {
  private static final int LEAST_ENTRIES = 1 << 16;
  private static final int LEAST_ASPECT = 8;
  private static final int SLAB = 1 << 15;

  static boolean suits(MatrixBuffer x) {
    return x.data().length >= LEAST_ENTRIES && x.rows() >= LEAST_ASPECT * x.columns();
  }

  /**
   * Overwrites the columns with an orthonormal basis that is orthogonal to X and holds their normal
   * part.
   */
  static MatrixBuffer of(Algebra algebra, MatrixBuffer x, MatrixBuffer columns) {
    if (RepeatedGram.run(algebra, new TallBasis(algebra, x, algebra.restricted(columns)))) {
      return columns;
    }
    if (algebra.mass() == null) {
      throw new LinearAlgebraException("The normal part could not be made orthonormal.");
    }
    // A singular mass may leave fewer directions outside X, and then all of those are the basis.
    for (int count = columns.columns(); count > 0; count -= algebra.field().width()) {
      MatrixBuffer all = algebra.gaussian(x.rows(), count, Buffers.seeded(2));
      if (RepeatedGram.run(algebra, new TallBasis(algebra, x, all))) {
        if (count < columns.columns()) {
          return all;
        }
        throw new IllegalArgumentException(
            "The mass matrix is not positive definite on the span of the frames, or is too ill"
                + " conditioned.");
      }
    }
    return MatrixBuffer.zeros(x.rows(), 0);
  }

  @Override
  public RepeatedGram.Grams products() {
    MatrixBuffer weighted = algebra.weighted(columns);
    MatrixBuffer xx = MatrixBuffer.identity(x.columns(), x.columns());
    return new RepeatedGram.Grams(xx, algebra.cross(x, weighted), algebra.cross(columns, weighted));
  }

  @Override
  public void apply(MatrixBuffer projection, double noise, MatrixBuffer mixing) {
    algebra.accumulate(columns, -1, x, projection);
    if (noise > 0) {
      SplittableRandom random = new SplittableRandom(1);
      double size =
          noise / algebra.norm(algebra.gaussian(x.rows(), algebra.field().width(), random));
      double[] data = columns.data();
      for (int i = 0; i < data.length; i++) {
        data[i] += size * (2 * random.nextDouble() - 1);
      }
    }
    algebra.restricted(columns);
    int height = Math.max(mixing.rows(), SLAB / mixing.rows());
    for (int top = 0; top < x.rows(); top += height) {
      MatrixBuffer slab = algebra.rows(columns, top, Math.min(height, x.rows() - top));
      columns.setBlock(top, 0, algebra.times(slab, mixing));
    }
    algebra.restricted(columns);
  }
}
