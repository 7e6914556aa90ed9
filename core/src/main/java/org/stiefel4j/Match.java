package org.stiefel4j;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Partners;
import org.stiefel4j.linalg.Matrix;

/**
 * Which column of a second frame each column of a first has become. Get it from {@link
 * Stiefel#match}.
 */
public final class Match {
  private final Partners found;

  Match(Partners found) {
    this.found = found;
  }

  /**
   * Returns the squared cosine between column i of the first frame and column j of the second: the
   * modal assurance criterion.
   */
  public Matrix mac() {
    return found.mac();
  }

  /**
   * Returns each column's partner in the second frame, counted from zero, in the pairing with the
   * largest sum of squared cosines. A column that is left over, or whose partner would have a
   * squared cosine below 0.05, is unmatched and gets −1.
   */
  public int[] order() {
    return found.order().clone();
  }

  /**
   * Returns the sign of the real part of each column's cosine with its partner, or 0 if it has
   * none.
   */
  public int[] signs() {
    IntUnaryOperator sign = j -> Math.cos(found.phases()[j]) < 0 ? -1 : 1;
    return Vectors.indices(
        found.order().length, j -> found.order()[j] < 0 ? 0 : sign.applyAsInt(j));
  }

  /** Returns the angle φ for which each partner is nearest to its column times exp(iφ). */
  public double[] phases() {
    return found.phases().clone();
  }

  @Override
  public String toString() {
    return "order " + Arrays.toString(found.order()) + ", signs " + Arrays.toString(signs());
  }
}
