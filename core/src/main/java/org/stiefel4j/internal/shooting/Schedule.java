package org.stiefel4j.internal.shooting;

/**
 * Everything about shooting that is tuned: how accurately to evaluate, and when to give up. A poor
 * choice here costs time, and cannot make an answer wrong.
 */
final class Schedule {
  private static final int MOST_UPDATES = 40;

  /** Updates without a new least miss after which the pair is left to descent. */
  private static final int PATIENCE = 4;

  /** The series' tail as a share of the next residual; more than this misleads the acceleration. */
  private static final double TAIL_SHARE = 0.3;

  /** The factor by which the residual falls in one update, and so the next residual. */
  private double rate;

  private double expected;
  private double least = Double.POSITIVE_INFINITY;
  private int updates;
  private int idle;

  /** Takes the typical angle, and how far the first guess was extrapolated. */
  Schedule(double angle, double reach) {
    rate = Math.min(0.2, angle * angle);
    expected = rate * reach;
  }

  boolean goesOn() {
    return updates <= MOST_UPDATES && idle < PATIENCE;
  }

  /** Takes the residual that would end the iteration. */
  Precision next(double enough) {
    if (expected <= 2 * enough) {
      return new Precision(enough / 3, enough / 18, true);
    }
    double allowed = Math.max(enough / 8, TAIL_SHARE * rate * expected);
    return new Precision(allowed, allowed, false);
  }

  /** Returns the error up to which the last evaluation is patched and not repeated. */
  double patchLimit(double enough) {
    return 0.8 * enough;
  }

  void observe(double residual) {
    if (updates++ > 0) {
      rate = Math.min(0.3, residual / least);
    }
    idle = residual < least ? 0 : idle + 1;
    least = Math.min(least, residual);
    expected = least * rate;
  }
}
