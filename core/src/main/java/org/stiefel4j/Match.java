package org.stiefel4j;

import java.util.Arrays;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Partners;
import org.stiefel4j.linalg.Matrix;

/**
 * Which column of a second frame each column of a first has become. Get it from {@link
 * Stiefel#match}.
 */
public final class Match {
  private final Matrix mac;
  private final int[] order;
  private final double[] phases;

  Match(Partners found) {
    mac = found.mac();
    order = found.order();
    phases = found.phases();
  }

  /**
   * Returns the squared cosine between column i of the first frame and column j of the second: the
   * modal assurance criterion.
   */
  public Matrix mac() {
    return mac;
  }

  /**
   * Returns each column's partner in the second frame, counted from zero, in the pairing with the
   * largest sum of squared cosines. A column that is left over, or whose partner would have a
   * squared cosine below 0.05, is unmatched and gets −1.
   */
  public int[] order() {
    return order.clone();
  }

  /**
   * Returns the sign of the real part of each column's cosine with its partner, or 0 if it has
   * none.
   */
  public int[] signs() {
    return Vectors.indices(order.length, j -> order[j] < 0 ? 0 : Math.cos(phases[j]) < 0 ? -1 : 1);
  }

  /** Returns the angle φ for which each partner is nearest to its column times exp(iφ). */
  public double[] phases() {
    return phases.clone();
  }

  @Override
  public String toString() {
    return "order " + Arrays.toString(order) + ", signs " + Arrays.toString(signs());
  }
}
