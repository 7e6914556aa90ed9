package org.stiefel4j.internal.path;

import java.util.Arrays;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * How stiffly each plane of a turn diag(R, G) moves the target [M; N]. The columns of POD bases
 * move on every scale from one down to rounding, and these curvatures follow them.
 */
final class TurnScales {
  private final Algebra algebra;
  private final int p;

  /** Diag(U, W), from sym(M) and NNᵀ, whose columns each move on one scale. */
  private final MatrixBuffer basis;

  private final MatrixBuffer curvatures;

  /** Takes the cost ⟨P, T − Y⟩ + κ‖T − Y‖²/2 of turning the target Y to T. */
  TurnScales(Algebra algebra, MatrixBuffer target, MatrixBuffer momentum, double stiffness) {
    this.algebra = algebra;
    p = target.columns();
    int order = target.rows();
    MatrixBuffer normal = algebra.rows(target, p, order - p);
    MatrixBuffer right = algebra.eigen(algebra.rows(target, 0, p)).vectors();
    MatrixBuffer outside = algebra.eigen(algebra.outer(normal, normal)).vectors();
    basis = algebra.zeros(order, order).setBlock(0, 0, right).setBlock(p, p, outside);
    MatrixBuffer y = algebra.times(algebra.cross(basis, target), right);
    MatrixBuffer pull = algebra.times(algebra.cross(basis, momentum), right);
    curvatures = algebra.buffer(order, order);
    MatrixBuffer bending = bending(y, pull);
    MatrixBuffer stretching = bending(y, y);
    for (int i = 0; i < curvatures.data().length; i++) {
      curvatures.data()[i] =
          Math.abs(bending.data()[i]) + stiffness * Math.abs(stretching.data()[i]);
    }
  }

  /** Returns, for each plane, minus half the second derivative of ⟨A, T⟩ as that plane turns. */
  private MatrixBuffer bending(MatrixBuffer y, MatrixBuffer a) {
    double[] own = new double[y.rows()];
    for (int i = 0; i < y.rows(); i++) {
      for (int j = 0; j < p; j++) {
        own[i] += a.get(i, j) * y.get(i, j);
        own[j] += a.get(i, j) * y.get(i, j);
      }
    }
    Buffers.Entries half = (i, j) -> a.get(i, i) * y.get(j, j) - a.get(i, j) * y.get(j, i);
    MatrixBuffer bending = algebra.buffer(y.rows(), y.rows());
    for (int i = 0; i < y.rows(); i++) {
      for (int j = 0; j < y.rows(); j++) {
        double both = i < p && j < p ? half.at(i, j) + half.at(j, i) : 0;
        bending.set(i, j, (own[i] + own[j]) / 2 - both);
      }
    }
    return bending;
  }

  /** Divides a gradient by the curvatures, none of which is believed below the floor. */
  void divide(MatrixBuffer gradient, double floor, MatrixBuffer into) {
    try (var unused = algebra.scope()) {
      Arrays.fill(into.data(), 0);
      divideBlock(gradient, 0, p, floor, into);
      divideBlock(gradient, p, basis.rows() - p, floor, into);
    }
  }

  private void divideBlock(
      MatrixBuffer gradient, int first, int order, double floor, MatrixBuffer into) {
    if (order > 1) {
      MatrixBuffer own = algebra.block(basis, first, first, order, order);
      MatrixBuffer planes =
          algebra.inBasis(own, algebra.block(gradient, first, first, order, order));
      double[] data = planes.data();
      double[] stiffnesses = algebra.block(curvatures, first, first, order, order).data();
      for (int i = 0; i < data.length; i++) {
        data[i] /= floor + stiffnesses[i];
      }
      MatrixBuffer divided = algebra.fromBasis(own, planes);
      into.setBlock(first, first, Buffers.mix(1, 0, divided, divided));
    }
  }
}
