package org.stiefel4j.internal.published;

import org.stiefel4j.internal.Orthonormal;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Polygon;
import org.stiefel4j.internal.log.ReducedSolver;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.linalg.MatrixBuffer;

/** Noakes's leapfrog: each corner of a broken geodesic moves to the midpoint of its neighbours. */
public final class Leapfrog extends ReducedSolver {
  /** More sides make each local problem easier, but the sweeps grow as their square. */
  private static final int SIDES = 4;

  /** Sweeps without a new least miss after which the polygon has stopped moving. */
  private static final int PATIENCE = 50;

  private final Solver local;

  /** Takes the method that joins neighbouring corners. */
  public Leapfrog(Solver local) {
    this.local = local;
  }

  @Override
  protected MatrixBuffer velocity(Pair pair, Trace trace) {
    Polygon polygon = new Polygon(pair, SIDES, time -> overChord(pair, time), local);
    double least = Double.POSITIVE_INFINITY;
    for (int idle = 0; idle < PATIENCE; ) {
      polygon.sweep();
      MatrixBuffer velocity = polygon.velocity();
      double miss = pair.missOf(velocity).norm();
      trace.update(miss, velocity);
      if (miss < pair.tolerance()) {
        return velocity;
      }
      idle = miss < least ? 0 : idle + 1;
      least = Math.min(least, miss);
    }
    throw new Unsolved("its sweeps stopped making progress");
  }

  private static MatrixBuffer overChord(Pair pair, double time) {
    MatrixBuffer frame =
        Orthonormal.polar(pair.algebra(), pair.chord().scale(time).addToDiagonal(1));
    if (frame == null) {
      throw new Unsolved(
          "its first path is undefined, because the chord passes through a singular matrix");
    }
    return frame;
  }
}
