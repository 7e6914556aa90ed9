package org.stiefel4j.internal.minimize;

import java.io.Serializable;
import org.stiefel4j.internal.log.Effort;

/** How accurately one pass over a collection takes its logarithms, and how hard it searches. */
public record Fidelity(double tolerance, Effort effort) implements Serializable {
  /** What every result that a caller sees is measured with; a tolerance of zero is the finest. */
  public static final Fidelity FULL = new Fidelity(0, Effort.FULL);

  /** A logarithm's error as a share of the step that the last pass asked for. */
  private static final double SHARE = 0.01;

  private static final double LOOSEST = 0.03;

  /** Below this step, frames keep their representatives until the end. */
  public static final double SETTLED = 1e-3;

  /** If so many full passes have each upset an iteration, every later pass is a full one. */
  public static final int MOST_UPSETS = 3;

  /** Returns what is enough for the pass after a step of this length. */
  public static Fidelity after(double step) {
    return new Fidelity(
        Math.min(LOOSEST, SHARE * step), step > SETTLED ? Effort.QUICK : Effort.HOLD);
  }

  /** Returns the same accuracy, for solves that have no earlier one to go on from. */
  public Fidelity searching() {
    return new Fidelity(tolerance, Effort.FULL);
  }

  /** Returns the tolerance for logarithms, which must be finer than a gradient made of them. */
  public static double finest(double tolerance) {
    return Math.max(tolerance / 10, Math.min(tolerance, 1e-12));
  }

  public boolean isFull() {
    return equals(FULL);
  }
}
