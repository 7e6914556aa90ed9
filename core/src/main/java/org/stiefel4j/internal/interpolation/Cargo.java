package org.stiefel4j.internal.interpolation;

import java.util.List;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Embedding;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** A matrix for each sample, whose rows, and perhaps columns, go with the columns of its frame. */
public final class Cargo {
  /** A product such as XᵀKX is this far from symmetric by rounding alone. */
  private static final double ROUNDING = 1e-12;

  private final Algebra algebra;
  private final Field field;
  private final List<MatrixBuffer> values;
  private final boolean twoSided;
  private final boolean symmetric;

  /** Takes the algebra of the frames, and matrices in the form that their own field stores. */
  public Cargo(Algebra algebra, List<Matrix> given, Field own, boolean twoSided) {
    this.algebra = algebra;
    this.twoSided = twoSided;
    field = own == Field.COMPLEX ? own : algebra.field();
    values = given.stream().map(one -> widened(Sharing.view(one), own)).toList();
    symmetric =
        twoSided && values.stream().allMatch(a -> Buffers.skew(a).norm() <= ROUNDING * a.norm());
  }

  public Field field() {
    return field;
  }

  private MatrixBuffer widened(MatrixBuffer a, Field own) {
    return own == field ? a : Sharing.view(Embedding.of(ComplexMatrix.of(a.toMatrix())));
  }

  public Matrix combined(List<Contribution> shares) {
    MatrixBuffer sum = MatrixBuffer.zeros(values.get(0).rows(), values.get(0).columns());
    for (Contribution share : shares) {
      MatrixBuffer change = widened(share.change(), algebra.field());
      MatrixBuffer value = values.get(share.place());
      sum.add(
          share.weight(), twoSided ? algebra.inBasis(change, value) : algebra.cross(change, value));
    }
    return Sharing.freeze(field.restrict(symmetric ? Buffers.sym(sum) : sum));
  }
}
