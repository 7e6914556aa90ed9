package org.stiefel4j.internal.alignment;

import java.util.function.Supplier;
import org.stiefel4j.internal.accumulators.Accumulator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The weighted sum of the frames, each in its representative that is nearest to the centre. In a
 * soft sum each column also counts by its cosine with the centre's, so that no change of sign is a
 * jump.
 */
final class AlignedSum implements Accumulator<AlignedSum> {
  private static final long serialVersionUID = 1;

  /** Needed only while frames are added. */
  private final transient Symmetry symmetry;

  private final boolean soft;
  private double[] sum = {};

  AlignedSum(Symmetry symmetry, boolean soft) {
    this.symmetry = symmetry;
    this.soft = soft;
  }

  @Override
  public void add(
      Algebra algebra, MatrixBuffer center, double weight, Matrix frame, Supplier<Solution> log) {
    int p = center.columns();
    // Signs alone are settled by the cosines, which cost less than all the overlaps.
    boolean moves = symmetry.moves || algebra.field() == Field.COMPLEX;
    Matrix nearest = moves ? symmetry.nearest(algebra, Sharing.freeze(center), frame) : frame;
    double[] y = Sharing.view(nearest).data();
    double[] shares = Buffers.columnDots(algebra.weighted(center), Sharing.view(nearest));
    for (int j = 0; j < p; j++) {
      shares[j] = weight * (soft ? shares[j] : shares[j] < 0 && symmetry.flips ? -1 : 1);
    }
    sum = sum.length == 0 ? new double[y.length] : sum;
    for (int row = 0; row < y.length; row += p) {
      for (int j = 0; j < p; j++) {
        sum[row + j] += shares[j] * y[row + j];
      }
    }
  }

  @Override
  public AlignedSum merge(Algebra algebra, AlignedSum other) {
    sum = Vectors.sumOf(sum, other.sum);
    return this;
  }

  MatrixBuffer total(Matrix like) {
    return Buffers.shaped(like, sum);
  }
}
