package org.stiefel4j.internal.published;

import org.stiefel4j.internal.geometry.Flow;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.linalg.MatrixBuffer;

/** A broken geodesic between a pair, in its span, that leapfrog sweeps pull straight. */
final class Polygon {
  private static final int LOCAL_CAP = 200;

  /** Corners cannot be placed more finely than this. */
  private static final double FINEST = 2e-13;

  private final ReducedPair pair;
  private final Solver local;
  private final MatrixBuffer[] corners;

  /** Starts over the chord, and joins neighbours with the local solver. */
  Polygon(ReducedPair pair, int sides, Solver local) {
    this.pair = pair;
    this.local = local;
    corners = new MatrixBuffer[sides + 1];
    corners[0] = MatrixBuffer.identity(pair.p() + pair.r(), pair.p());
    for (int i = 1; i < sides; i++) {
      corners[i] = overChord(pair, (double) i / sides);
    }
    corners[sides] = pair.target();
  }

  /** Returns the frame nearest to (1 − t)X + tY. */
  static MatrixBuffer overChord(ReducedPair pair, double time) {
    MatrixBuffer frame =
        Orthonormal.polar(pair.algebra(), pair.chord().scale(time).addToDiagonal(1));
    if (frame == null) {
      throw new Unsolved(
          "its first path is undefined, because the chord passes through a singular matrix");
    }
    return frame;
  }

  MatrixBuffer corner(int index) {
    return corners[index];
  }

  /** Puts a corner at the end of a geodesic from another, or from itself. */
  void place(int index, int from, MatrixBuffer velocity) {
    MatrixBuffer end = new Flow(pair.algebra(), pair.beta(), corners[from], velocity).pointAt(1);
    corners[index] = Orthonormal.corrected(pair.algebra(), end);
  }

  /**
   * Repeats a step on the corners until the first side, stretched over the path, reaches the
   * target.
   */
  MatrixBuffer straighten(Runnable step, int patience, Trace trace) {
    double least = Double.POSITIVE_INFINITY;
    for (int idle = 0; idle < patience; ) {
      step.run();
      MatrixBuffer velocity = Tangents.projectCoordinates(log(0, 1).scale(corners.length - 1));
      double residual = pair.residualOf(velocity).norm();
      trace.update(residual, velocity);
      if (residual < pair.tolerance()) {
        return velocity;
      }
      idle = residual < least ? 0 : idle + 1;
      least = Math.min(least, residual);
    }
    throw new Unsolved("its corners stopped making progress");
  }

  MatrixBuffer log(int from, int to) {
    double tolerance = Math.max(FINEST, Math.min(1e-6, pair.tolerance() / 100));
    Pair side = new Pair(corners[from].toMatrix(), corners[to].toMatrix());
    return local.velocity(
        new Request(pair.algebra(), pair.beta(), tolerance, side, null), new Trace(LOCAL_CAP));
  }
}
