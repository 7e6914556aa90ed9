package org.stiefel4j.internal.interpolation;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Embedding;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.internal.Sharing;

/** A matrix for each sample, whose rows, and perhaps columns, go with the columns of its frame. */
public final class ReducedOperators {
  /** A product such as XᵀKX is this far from symmetric by rounding alone. */
  private static final double ROUNDING = 1e-12;

  /** A result is left as it is down to this share of its samples' parallel sum. */
  private static final double KEPT = 0.5;

  private final Algebra algebra;
  private final Field field;
  private final List<MatrixBuffer> values;
  private final boolean twoSided;
  private final boolean symmetric;

  /** The inverses of the operators' symmetric parts, or none unless all are positive definite. */
  private final List<MatrixBuffer> inverses;

  /** Takes the algebra of the frames, and matrices in the form that their own field stores. */
  public ReducedOperators(Algebra algebra, List<Matrix> given, Field own, boolean twoSided) {
    this.algebra = algebra;
    this.twoSided = twoSided;
    field = own == Field.COMPLEX ? own : algebra.field();
    values = Lists.map(given, one -> widened(Sharing.view(one), own));
    symmetric =
        twoSided && values.stream().allMatch(a -> Buffers.skew(a).norm() <= ROUNDING * a.norm());
    Stream<MatrixBuffer> squares = twoSided ? values.stream().map(Buffers::sym) : Stream.empty();
    List<MatrixBuffer> roots = squares.map(algebra::whitening).takeWhile(Objects::nonNull).toList();
    inverses =
        roots.size() < values.size() ? List.of() : Lists.map(roots, f -> algebra.cross(f, f));
  }

  public Field field() {
    return field;
  }

  private MatrixBuffer widened(MatrixBuffer a, Field own) {
    return own == field ? a : Sharing.view(Embedding.of(ComplexMatrix.of(a.toMatrix())));
  }

  public Matrix combined(List<Contribution> shares) {
    MatrixBuffer sum = weightedSum(shares, values, weight -> weight);
    if (!inverses.isEmpty() && shares.stream().anyMatch(share -> share.weight() < 0)) {
      keepDefinite(sum, shares);
    }
    return Sharing.freeze(field.restrict(symmetric ? Buffers.sym(sum) : sum));
  }

  private MatrixBuffer weightedSum(
      List<Contribution> shares, List<MatrixBuffer> terms, DoubleUnaryOperator factor) {
    MatrixBuffer sum = MatrixBuffer.zeros(terms.get(0).rows(), terms.get(0).columns());
    for (Contribution share : shares) {
      MatrixBuffer change = widened(share.change(), algebra.field());
      MatrixBuffer term = terms.get(share.place());
      sum.add(
          factor.applyAsDouble(share.weight()),
          twoSided ? algebra.inBasis(change, term) : algebra.cross(change, term));
    }
    return sum;
  }

  /**
   * Negative weights can make a sum of positive definite operators indefinite. This measures the
   * sum against the parallel sum P = (Σ |wᵢ|/max|w| · Aᵢ⁻¹)⁻¹, which lies below the heaviest
   * samples, and bends eigenvalues under P/2 smoothly towards P/4. Unlike interpolating logarithms,
   * that leaves an operator which is affine in the parameters exact.
   */
  private void keepDefinite(MatrixBuffer sum, List<Contribution> shares) {
    double most =
        shares.stream().mapToDouble(share -> Math.abs(share.weight())).max().orElseThrow();
    MatrixBuffer inverse =
        Buffers.sym(weightedSum(shares, inverses, weight -> Math.abs(weight) / most));
    MatrixBuffer root = algebra.whitening(inverse.copy());
    if (root == null) {
      // The samples are singular to rounding, and so only semidefinite.
      return;
    }
    MatrixBuffer relative = Buffers.sym(algebra.inBasis(algebra.outer(inverse, root), sum));
    if (!algebra.isPositive(relative, -KEPT)) {
      SymmetricEigen eigen = algebra.overReals().eigen(relative);
      DoubleUnaryOperator lift =
          value -> value >= KEPT ? 0 : KEPT / 2 * (1 + Math.exp(2 * (value / KEPT - 1))) - value;
      double[] lifts = Vectors.map(eigen.values(), lift);
      sum.add(1, algebra.inBasis(root, algebra.spectralSum(eigen.vectors(), lifts)));
    }
  }
}
