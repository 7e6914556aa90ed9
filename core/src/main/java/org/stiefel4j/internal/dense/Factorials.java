package org.stiefel4j.internal.dense;

import java.util.Arrays;

/** The coefficients 1/k! of Taylor's series, up to k = 33. */
public final class Factorials {
  private static final double[] INVERSES = new double[34];

  static {
    Arrays.setAll(INVERSES, k -> k == 0 ? 1 : INVERSES[k - 1] / k);
  }

  private Factorials() {}

  public static double inverse(int k) {
    return INVERSES[k];
  }

  /** Returns so many of them, from one on. */
  public static double[] inverses(int first, int count) {
    return Arrays.copyOfRange(INVERSES, first, first + count);
  }
}
