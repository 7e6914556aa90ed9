package org.stiefel4j.linalg.internal;

import org.stiefel4j.linalg.MatrixBuffer;

/** The argument checks that every kernel shares. */
public final class Operands {
  /** The spacing of doubles at one. */
  public static final double EPSILON = Math.ulp(1.0);

  private Operands() {}

  /** Returns the order of a matrix that must be square. */
  public static int orderOf(MatrixBuffer a, String kernel) {
    if (a.rows() != a.columns()) {
      throw new IllegalArgumentException(kernel + " needs a square matrix; got " + a + ".");
    }
    return a.rows();
  }

  /** Refuses non-finite entries, and returns a power of two near the largest, or zero. */
  public static double scaleOf(MatrixBuffer a, String kernel) {
    double largest = a.maxAbs();
    if (!Double.isFinite(largest)) {
      throw new IllegalArgumentException(kernel + " needs finite entries; found " + largest + ".");
    }
    return largest == 0 ? 0 : powerOfTwoNear(largest);
  }

  /** Returns a power of two whose reciprocal is finite too, so that scaling by it is exact. */
  static double powerOfTwoNear(double positive) {
    return Math.scalb(1.0, Math.max(-1022, Math.min(1022, Math.getExponent(positive))));
  }
}
