package org.stiefel4j.internal.regression;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** The frames exp_X(Σ (tⱼ − originⱼ)·Vⱼ). The directions must not be written. */
public record GeodesicModel(double[] origin, Matrix base, List<MatrixBuffer> directions) {
  public Matrix at(Space space, double[] point) {
    return space.exp(base, velocity(Design.rowOf(point, origin), 0));
  }

  /** Returns the velocity that leads to the point in one row of a design. */
  MatrixBuffer velocity(MatrixBuffer rows, int row) {
    MatrixBuffer sum = MatrixBuffer.zeros(base.rows(), base.columns());
    for (int j = 0; j < directions.size(); j++) {
      sum.add(rows.get(row, j + 1), directions.get(j));
    }
    return sum;
  }

  /**
   * Moves X by the first of the steps, and each direction by another. The directions are taken
   * along by the rotation δXᵀ − Xδᵀ − XΩXᵀ that moves X by δ, to first order.
   */
  GeodesicModel moved(Space space, List<MatrixBuffer> steps) {
    Algebra algebra = space.algebra();
    MatrixBuffer x = Sharing.view(base);
    MatrixBuffer shift = steps.get(0);
    MatrixBuffer normal = Tangents.scaleRotation(algebra, x, shift, 0);
    Matrix next = space.stepFrom(base, shift);
    List<MatrixBuffer> carried = new ArrayList<>();
    for (int j = 0; j < directions.size(); j++) {
      MatrixBuffer v = directions.get(j).copy().add(1, steps.get(j + 1));
      MatrixBuffer along = algebra.overlap(x, v);
      algebra.accumulate(algebra.accumulate(v, -1, x, algebra.overlap(normal, v)), 1, shift, along);
      carried.add(space.horizontal(next, space.project(next, v)));
    }
    return new GeodesicModel(origin, next, carried);
  }
}
