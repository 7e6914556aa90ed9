package org.stiefel4j.internal.completion;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.SkewSchur;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;

/**
 * Where a shorter geodesic may lie than one that is not proved shortest.
 *
 * <p>There are two likely places. One is just past a half turn in a wide plane, which then turns
 * the other way round. The other is where the convexity bound is weakest: a half turn of the
 * completion in the plane of the lowest eigenvectors of its block B. The thresholds are tuned on
 * sweeps of random and real pairs, and prove nothing.
 */
final class RestartHeuristic {
  /** A rival is sought only if the two lowest eigenvalues of B sum to less than this. */
  private static final double SLOPES = -2;

  /** The third eigenvector is tried too if its eigenvalue is below this. */
  private static final double THIRD_SLOPE = -0.3;

  /** Up to this r a restart is cheap, and weaker signs are followed up. */
  private static final int CHEAP = 24;

  /** The gain from turning a plane the other way round, over its cost, that is worth a restart. */
  private static final double WEAK_GAIN = 0.04;

  private static final double STRONG_GAIN = 0.25;

  /** Two planes this near to half turns make valleys, whose floors can have several dips. */
  private static final double HALF_TURN = Math.PI - 1e-2;

  /** Slightly less than a half turn, since that can be a saddle. */
  private static final double TURN = 3;

  /** A restart that begins with this much extra energy is not followed. */
  private static final double HOPELESS_REVERSAL = 4;

  private static final double HOPELESS_HALF_TURN = 2.5;

  /** A turn of the completion, and the rise in energy at which it is not worth a descent. */
  record Restart(MatrixBuffer turn, double hopeless) {}

  private final SkewSchur planes;
  private final int p;
  private final int r;
  private int halfTurns;

  /** The wide plane with the most to gain from turning the other way round, and that ratio. */
  private int plane;

  private double gain;

  RestartHeuristic(SkewSchur planes, int p) {
    this.planes = planes;
    this.p = p;
    r = planes.basis().rows() - p;
    for (int k = 0; k < (p + r) / 2; k++) {
      double angle = Math.abs(planes.angles()[k]);
      // The other way round costs 4π(π − θ), and then turning the completion wins back about 4π²
      // times the plane's squared area in the normal directions.
      double own = angle > 2 ? Math.PI * squaredArea(k) / Math.max(1e-9, Math.PI - angle) : 0;
      plane = own > gain ? k : plane;
      gain = Math.max(gain, own);
      halfTurns += angle > HALF_TURN ? 1 : 0;
    }
  }

  /** Tells, without a product, whether the planes show a sign of a rival. */
  boolean mayExist() {
    return r <= CHEAP ? gain > WEAK_GAIN || halfTurns > 1 : gain > STRONG_GAIN;
  }

  private double squaredArea(int k) {
    MatrixBuffer a = normalPart(2 * k);
    MatrixBuffer b = normalPart(2 * k + 1);
    return a.dot(a) * b.dot(b) - a.dot(b) * a.dot(b);
  }

  private MatrixBuffer normalPart(int column) {
    return planes.basis().block(p, column, r, 1);
  }

  /** Returns where to descend from, given the eigensystem of B. */
  List<Restart> restarts(Algebra algebra, SymmetricEigen slopes) {
    List<Restart> restarts = new ArrayList<>();
    if (r < 2 || slopes.values()[0] + slopes.values()[1] > SLOPES) {
      return restarts;
    }
    if (gain > WEAK_GAIN) {
      // Far enough to pass the half turn, and at least a Newton step for the other way round.
      double size =
          Math.min(2 * Math.PI * Math.max(2, 1 / gain), TURN / Math.sqrt(squaredArea(plane)));
      double angle = Math.copySign(size, planes.angles()[plane]);
      MatrixBuffer reversal =
          turn(algebra, normalPart(2 * plane), normalPart(2 * plane + 1), angle);
      restarts.add(new Restart(reversal, HOPELESS_REVERSAL));
    }
    MatrixBuffer lowest = slopes.vectors().block(0, 0, r, 1);
    boolean twice = r > 2 && r <= CHEAP && (halfTurns > 1 || slopes.values()[2] < THIRD_SLOPE);
    for (int next = 1; next < (twice ? 3 : 2); next++) {
      MatrixBuffer halfTurn = turn(algebra, lowest, slopes.vectors().block(0, next, r, 1), TURN);
      restarts.add(new Restart(halfTurn, HOPELESS_HALF_TURN));
    }
    return restarts;
  }

  /** Returns size·(baᵀ − abᵀ). */
  private static MatrixBuffer turn(Algebra algebra, MatrixBuffer a, MatrixBuffer b, double size) {
    MatrixBuffer product = algebra.onHeap().outer(b, a);
    return Buffers.mix(2 * size, 0, product, product);
  }
}
