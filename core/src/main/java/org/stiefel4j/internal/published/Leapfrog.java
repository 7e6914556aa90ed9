package org.stiefel4j.internal.published;

import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.ReducedSolver;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;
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
  protected MatrixBuffer velocity(ReducedPair pair, Trace trace) {
    Polygon polygon = new Polygon(pair, SIDES, local);
    return polygon.straighten(() -> sweep(polygon), PATIENCE, trace);
  }

  private static void sweep(Polygon polygon) {
    for (int i = 1; i < SIDES; i++) {
      polygon.place(i, i - 1, polygon.log(i - 1, i + 1).scale(0.5));
    }
  }
}
