package org.stiefel4j.internal.log;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.linalg.MatrixBuffer;

/** Counts a method's updates, and stops it at the cap, on divergence or on interruption. */
public final class Trace {
  private final int cap;
  private double[] history = {};
  private int updates;
  private @Nullable ReducedPair pair;
  private @Nullable MatrixBuffer iterate;

  public Trace(int cap) {
    this.cap = cap;
  }

  /** Records one update, with the quantity that the method drives to zero. */
  public void update(double error) {
    Checks.notInterrupted();
    if (!Double.isFinite(error)) {
      throw new Unsolved("it diverged");
    }
    if (updates == cap) {
      throw new Unsolved("it reached the cap of " + cap + " on updates");
    }
    if (updates == history.length) {
      history = Arrays.copyOf(history, Math.max(16, 2 * updates));
    }
    history[updates++] = error;
  }

  /** Records an update and the coordinates of the velocity that it belongs to. */
  public void update(double error, MatrixBuffer velocity) {
    update(error);
    standAt(velocity);
  }

  /** Names the pair whose coordinates later velocities are in. */
  public void workOn(ReducedPair reduced) {
    pair = reduced;
    iterate = null;
  }

  /** Records a velocity, which must not be in a workspace. */
  public void standAt(MatrixBuffer velocity) {
    iterate = velocity;
  }

  /** Returns an empty trace with the same cap, for one of several geodesics that are compared. */
  public Trace fresh() {
    return new Trace(cap);
  }

  /** Takes over the record of the geodesic that was chosen. */
  public void adopt(Trace chosen) {
    history = chosen.history;
    updates = chosen.updates;
    pair = chosen.pair;
    iterate = chosen.iterate;
  }

  public int remaining() {
    return cap - updates;
  }

  public List<Double> history() {
    return Arrays.stream(history, 0, updates).boxed().toList();
  }

  /**
   * Returns the residual of the last recorded velocity, or of none, for the report of a failure.
   */
  public double residual(Request request) {
    return pair == null || iterate == null || !(iterate.norm() < 1e6)
        ? request.algebra().norm(Buffers.difference(request.pair().y(), request.pair().x()))
        : pair.residualOf(iterate).norm();
  }
}
