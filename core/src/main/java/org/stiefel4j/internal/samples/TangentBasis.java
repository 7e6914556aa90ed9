package org.stiefel4j.internal.samples;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * An orthonormal basis of the horizontal tangents at a frame, which is never formed. The reflection
 * in W = X + [U; 0], for the polar factor U of X's leading square, takes X's span to the first
 * axes.
 */
public final class TangentBasis {
  private final Algebra algebra;
  private final MatrixBuffer x;
  private final MatrixBuffer mirror;
  private final MatrixBuffer inverseGram;

  /** For each coordinate, its place in [Ω; K], and its factor. */
  private final int[] places;

  private final double[] factors;

  public TangentBasis(Space space, Matrix frame) {
    space.requireFit(frame);
    algebra = space.algebra();
    if (algebra.mass() != null) {
      throw new IllegalArgumentException(
          "Coordinates of the tangent space take no mass. Use the scores of a PCA.");
    }
    x = Sharing.view(frame);
    int p = x.columns();
    int width = space.field().width();
    Svd svd = algebra.svd(Buffers.top(x));
    mirror = x.copy().setBlock(0, 0, Buffers.top(x).add(1, algebra.outer(svd.u(), svd.v())));
    inverseGram = algebra.inverse(algebra.cross(mirror, mirror));
    MatrixBuffer free = MatrixBuffer.zeros(p, p);
    Arrays.fill(free.data(), 1);
    Optional.ofNullable(space.symmetry().turning(space.field(), p))
        .ifPresent(groups -> groups.clearDiagonal(free));
    IntPredicate isFree = at -> at / p >= p || (at % p > at / p && free.data()[at] == 1);
    places = Vectors.where(x.data().length, isFree.and(at -> at / p % width == 0));
    // An entry of Ω stands twice, unless it is the imaginary part of one on the diagonal.
    IntUnaryOperator copies = at -> at % p / width == at / p / width ? 1 : 2;
    IntToDoubleFunction factor =
        at -> at / p >= p ? 1 : Math.sqrt(space.beta() * copies.applyAsInt(at));
    factors = Arrays.stream(places).mapToDouble(factor).toArray();
  }

  public double[] coordinatesOf(MatrixBuffer v) {
    double[] entries = reflected(v.copy()).setBlock(0, 0, algebra.cross(x, v)).data();
    return Vectors.tabulate(places.length, i -> factors[i] * entries[places[i]]);
  }

  public MatrixBuffer tangentAt(double[] coordinates) {
    Checks.exactly(coordinates.length, places.length, "The number of coordinates");
    MatrixBuffer both = MatrixBuffer.zeros(x.rows(), x.columns());
    for (int i = 0; i < places.length; i++) {
      // The nearest complex matrix halves what stands in one of its two rows.
      both.data()[places[i]] =
          algebra.field().width() * Checks.finite(coordinates[i], "A coordinate") / factors[i];
    }
    MatrixBuffer upper = Buffers.top(algebra.restricted(both));
    MatrixBuffer skewPart = upper.copy().add(-1, upper.transposed());
    for (int j = 0; algebra.field() == Field.COMPLEX && j < skewPart.rows(); j += 2) {
      skewPart.setBlock(j, j, upper.block(j, j, 2, 2));
    }
    return algebra.accumulate(
        reflected(both.setBlock(0, 0, algebra.zeros(x.columns(), x.columns()))), 1, x, skewPart);
  }

  private MatrixBuffer reflected(MatrixBuffer a) {
    return algebra.accumulate(a, -2, mirror, algebra.times(inverseGram, algebra.cross(mirror, a)));
  }
}
