package org.stiefel4j.internal.dense;

import java.util.Arrays;

/** Trigonometry for inner loops; the JDK's is native code that takes five times as long. */
public final class Angles {
  private static final int STEPS = 64;
  private static final double[] ARCTANGENTS = new double[STEPS + 1];

  /**
   * Up to this square of an angle, so many terms reach rounding, and none is large enough to
   * cancel.
   */
  private static final double SERIES_SQUARE = 4;

  private static final int TERMS = 10;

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
        ARCTANGENTS[step] + t * (1 - square * (1.0 / 3 - square * (1.0 / 5 - square * (1.0 / 7))));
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

  /**
   * Returns the angle of each of some such points on the unit circle. It sums the arctangent's
   * series at an eighth of the angle, in loops that are short and have no branch, as vector
   * instructions need.
   */
  public static double[] of(double[] sines, double[] cosines) {
    double[] tangents = new double[sines.length];
    double[] angles = new double[sines.length];
    for (int i = 0; i < angles.length; i++) {
      tangents[i] = Math.sqrt(2 + 2 * Math.abs(cosines[i]));
    }
    for (int i = 0; i < angles.length; i++) {
      double quarter = Math.sqrt(2 + tangents[i]);
      tangents[i] = 2 * sines[i] / (tangents[i] * quarter * (2 + quarter));
    }
    for (int k = TERMS; k >= 0; k -= 2) {
      double even = 8.0 / (2 * k + 1);
      double odd = 8.0 / (2 * k + 3);
      for (int i = 0; i < angles.length; i++) {
        double square = tangents[i] * tangents[i];
        angles[i] = even - square * (odd - square * angles[i]);
      }
    }
    for (int i = 0; i < angles.length; i++) {
      double sign = cosines[i] / (Math.abs(cosines[i]) + Double.MIN_NORMAL);
      angles[i] = (1 - sign) * (Math.PI / 2) + sign * tangents[i] * angles[i];
    }
    return angles;
  }

  /**
   * Returns Σ (−s)ᵏ/(2k + order)! for each square s = x². The orders 0, 1 and 2 give cos x, sin x /
   * x and (1 − cos x)/x².
   */
  public static double[] cosineSeries(double[] squares, int order) {
    double[] sums = new double[squares.length];
    for (int k = TERMS; k >= 0; k -= 2) {
      double even = Factorials.inverse(2 * k + order);
      double odd = Factorials.inverse(2 * k + order + 2);
      for (int i = 0; i < sums.length; i++) {
        sums[i] = even - squares[i] * (odd - squares[i] * sums[i]);
      }
    }
    for (int i = 0; i < sums.length; i++) {
      if (squares[i] > SERIES_SQUARE) {
        double x = Math.sqrt(squares[i]);
        sums[i] = order == 0 ? Math.cos(x) : order == 1 ? sinc(x) : Math.pow(sinc(x / 2), 2) / 2;
      }
    }
    return sums;
  }

  /** Returns sin x / x. */
  public static double sinc(double x) {
    double square = x * x;
    if (!(square < 0.1)) {
      return Math.sin(x) / x;
    }
    double sum = 0;
    for (int k = 13; k > 0; k -= 2) {
      sum = Factorials.inverse(k) - square * sum;
    }
    return sum;
  }
}
