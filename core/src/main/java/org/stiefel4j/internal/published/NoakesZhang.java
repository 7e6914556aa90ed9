package org.stiefel4j.internal.published;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Differential;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.iterative.Gmres;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.ReducedSolver;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Noakes and Zhang's method (2022), for any metric: Newton's method on all the inner corners of a
 * broken geodesic at once, for log(Zᵢ, Zᵢ₋₁) + log(Zᵢ, Zᵢ₊₁) = 0.
 */
public final class NoakesZhang extends ReducedSolver {
  private static final int SIDES = 4;
  private static final int PATIENCE = 8;
  private static final double STEP_ACCURACY = 1e-6;

  /** The kinks are tangent only up to this, so no step can remove more of them. */
  private static final double ROUNDING = 1e-13;

  /** A longer move of the corners can land on another geodesic. */
  private static final double LONGEST_STEP = 1;

  private final Solver local;

  /** The side from a corner to one of its neighbours. */
  private record Side(int corner, int neighbour, Differential differential) {}

  /** Takes the method that joins neighbouring corners. */
  public NoakesZhang(Solver local) {
    this.local = local;
  }

  @Override
  protected MatrixBuffer velocity(ReducedPair pair, Trace trace) {
    Polygon polygon = new Polygon(pair, SIDES, local);
    return polygon.straighten(() -> step(pair, polygon), PATIENCE, trace);
  }

  /** The kinks and the moves of the inner corners are each stacked in one matrix. */
  private static void step(ReducedPair pair, Polygon polygon) {
    int rows = pair.target().rows();
    MatrixBuffer kinks = MatrixBuffer.zeros((SIDES - 1) * rows, pair.p());
    List<Side> sides = new ArrayList<>();
    for (int i = 1; i < SIDES; i++) {
      for (int j : new int[] {i - 1, i + 1}) {
        MatrixBuffer log = polygon.log(i, j);
        kinks.setBlock((i - 1) * rows, 0, at(kinks, i).add(1, log));
        sides.add(
            new Side(i, j, new Differential(pair.algebra(), pair.beta(), polygon.corner(i), log)));
      }
    }
    double accuracy = Math.max(STEP_ACCURACY, ROUNDING / kinks.norm());
    UnaryOperator<MatrixBuffer> jacobian = trial -> jacobian(pair.algebra(), polygon, sides, trial);
    MatrixBuffer moves = Gmres.solve(jacobian, kinks.scale(-1), accuracy);
    if (moves == null && kinks.norm() > pair.tolerance() / 100) {
      throw new Unsolved("its Jacobian is singular");
    }
    for (int i = 1; moves != null && i < SIDES; i++) {
      polygon.place(i, i, at(moves, i).scale(Math.min(1, LONGEST_STEP / moves.norm())));
    }
  }

  /**
   * Applies the block tridiagonal Jacobian. Rotating a corner and its neighbour together only
   * rotates their logarithm, so a corner's own move counts as the opposite rotation of its
   * neighbours.
   */
  private static MatrixBuffer jacobian(
      Algebra algebra, Polygon polygon, List<Side> sides, MatrixBuffer moves) {
    MatrixBuffer changes = MatrixBuffer.zeros(moves.rows(), moves.columns());
    for (Side side : sides) {
      MatrixBuffer rotation =
          rotationAlong(algebra, polygon.corner(side.corner()), at(moves, side.corner()));
      MatrixBuffer relative =
          algebra.accumulate(
              at(moves, side.neighbour()), -1, rotation, polygon.corner(side.neighbour()));
      MatrixBuffer change = side.differential().ofLog(relative, null);
      if (change == null) {
        throw new Unsolved("two of its corners are conjugate");
      }
      changes.setBlock(
          (side.corner() - 1) * change.rows(), 0, change.add(1, at(changes, side.corner())));
    }
    return changes;
  }

  /** Returns a skew U with UZ equal to the tangent. */
  private static MatrixBuffer rotationAlong(Algebra algebra, MatrixBuffer z, MatrixBuffer tangent) {
    return Buffers.skew(algebra.outer(Tangents.scaleRotation(algebra, z, tangent, 0.5), z))
        .scale(2);
  }

  /** Returns a copy of one corner's block, which is zero for the two ends. */
  private static MatrixBuffer at(MatrixBuffer stacked, int corner) {
    int rows = stacked.rows() / (SIDES - 1);
    return corner % SIDES == 0
        ? MatrixBuffer.zeros(rows, stacked.columns())
        : stacked.block((corner - 1) * rows, 0, rows, stacked.columns());
  }
}
