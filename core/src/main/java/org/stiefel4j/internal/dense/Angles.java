package org.stiefel4j.internal.dense;

import java.util.Arrays;

/** Inverse trigonometry for inner loops; the JDK's is native code that takes five times as long. */
public final class Angles {
  private static final int STEPS = 64;
  private static final double[] ARCTANGENTS = new double[STEPS + 1];

  static {
    Arrays.setAll(ARCTANGENTS, k -> Math.atan((double) k / STEPS));
  }

  private Angles() {}

  /** Returns the angle of a point in the first quadrant, other than the origin, to a few ulps. */
  public static double atan2(double y, double x) {
    double small = Math.min(x, y);
    double large = Math.max(x, y);
    int step = (int) (small / large * STEPS + 0.5);
    double known = (double) step / STEPS;
    double t = (small - known * large) / (large + known * small);
    double square = t * t;
    double angle =
        ARCTANGENTS[step] + t * (1 - square * (1.0 / 3 - square * (1.0 / 5 - square / 7)));
    return Math.abs((y > x ? Math.PI / 2 : 0) - angle);
  }

  /** Returns the angle with a cosine, which rounding may have left just beyond ±1. */
  public static double acos(double cosine) {
    double within = cosine > 1 ? 1 : cosine < -1 ? -1 : cosine;
    return of(Math.sqrt((1 - within) * (1 + within)), within);
  }

  /** Returns the angle of a point that is not below the axis, nor at the origin. */
  public static double of(double y, double x) {
    return x < 0 ? Math.PI - atan2(y, -x) : atan2(y, x);
  }

  /** Returns sin x / x. */
  public static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(x) / x;
  }
}
