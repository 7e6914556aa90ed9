package org.stiefel4j;

import java.util.random.RandomGenerator;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;

/**
 * What a program built on the library needs in order to draw, check and word numbers as it does.
 */
public final class Conventions {
  private Conventions() {}

  /**
   * Returns the generator that a seed stands for, as in {@link Stiefel#randomFrame(int, int,
   * long)}.
   */
  public static RandomGenerator seeded(long seed) {
    return Buffers.seeded(seed);
  }

  /** Returns a number as messages give it, to three significant digits. */
  public static String figure(double value) {
    return Checks.figure(value);
  }

  /**
   * Returns a value that is within a range, ends included.
   *
   * @throws IllegalArgumentException if it is not, with a message that starts with its name
   */
  public static int between(int value, int least, int most, String name) {
    return Checks.between(value, least, most, name);
  }
}
