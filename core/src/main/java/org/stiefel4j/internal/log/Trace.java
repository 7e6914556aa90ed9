package org.stiefel4j.internal.log;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Checks;
import org.stiefel4j.linalg.MatrixBuffer;

/** Counts a method's updates, and stops it at the cap, on divergence or on interruption. */
public final class Trace {
  private final int cap;
  private double[] history = new double[16];
  private int updates;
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
      history = Arrays.copyOf(history, 2 * updates);
    }
    history[updates++] = error;
  }

  /** Records an update and the coordinates of the velocity that it belongs to. */
  public void update(double error, MatrixBuffer velocity) {
    update(error);
    standAt(velocity);
  }

  void standAt(MatrixBuffer velocity) {
    iterate = velocity;
  }

  public int remaining() {
    return cap - updates;
  }

  public double[] history() {
    return Arrays.copyOf(history, updates);
  }

  /** Returns the miss of the last recorded velocity, or of none, for the report of a failure. */
  public double residual(Pair pair) {
    return (iterate == null || !(iterate.norm() < 1e6) ? pair.chord() : pair.missOf(iterate))
        .norm();
  }
}
