package org.stiefel4j.internal.log;

import java.util.function.DoubleFunction;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Flow;
import org.stiefel4j.internal.Orthonormal;
import org.stiefel4j.internal.Tangents;
import org.stiefel4j.linalg.MatrixBuffer;

/** A broken geodesic between a pair, in its span, that leapfrog sweeps pull straight. */
public final class Polygon {
  private static final int LOCAL_CAP = 200;

  /** Corners cannot be placed more finely than this. */
  private static final double FINEST = 2e-13;

  private final Pair pair;
  private final Solver local;
  private final MatrixBuffer[] corners;

  /** Samples a path that is given on (0, 1), and joins neighbours with the local solver. */
  public Polygon(Pair pair, int sides, DoubleFunction<MatrixBuffer> path, Solver local) {
    this.pair = pair;
    this.local = local;
    corners = new MatrixBuffer[sides + 1];
    corners[0] = MatrixBuffer.identity(pair.p() + pair.r(), pair.p());
    for (int i = 1; i < sides; i++) {
      corners[i] = path.apply((double) i / sides);
    }
    corners[sides] = pair.target();
  }

  /** Moves each inner corner in turn to the midpoint of its neighbours. */
  public void sweep() {
    Algebra algebra = pair.algebra();
    for (int i = 1; i + 1 < corners.length; i++) {
      MatrixBuffer midpoint =
          new Flow(algebra, pair.beta(), corners[i - 1], log(i - 1, i + 1)).pointAt(0.5);
      corners[i] = Orthonormal.corrected(algebra, midpoint, Orthonormal.defect(algebra, midpoint));
    }
  }

  /** Returns the velocity of the first side, stretched over the whole path. */
  public MatrixBuffer velocity() {
    return Tangents.projectCoordinates(log(0, 1).scale(corners.length - 1));
  }

  private MatrixBuffer log(int from, int to) {
    double tolerance = Math.max(FINEST, Math.min(1e-6, pair.tolerance() / 100));
    return local
        .solve(
            new Pair(pair.algebra(), pair.beta(), tolerance, corners[from], corners[to]),
            new Trace(LOCAL_CAP))
        .velocity();
  }
}
