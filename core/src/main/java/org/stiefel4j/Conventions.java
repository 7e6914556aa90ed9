package org.stiefel4j;

import java.text.Normalizer;
import java.util.random.RandomGenerator;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;

/**
 * What a program built on the library needs in order to draw, check and word numbers as it does.
 */
public final class Conventions {
  private Conventions() {}

  /**
   * Returns the generator that a seed stands for, as in {@link Stiefel#randomFrame(int, int,
   * long)}.
   *
   * @param seed any number; the same one gives the same result
   */
  public static RandomGenerator seeded(long seed) {
    return Buffers.seeded(seed);
  }

  /**
   * Returns a number as messages give it, to three significant digits.
   *
   * @param value the number to word
   */
  public static String figure(double value) {
    return Checks.figure(value);
  }

  /**
   * Returns a value that is within a range, ends included.
   *
   * @param value the number to check
   * @param least the least that it may be
   * @param most the most that it may be
   * @param name what a refusal calls it
   * @throws IllegalArgumentException if it is not, with a message that starts with its name
   */
  public static int between(int value, int least, int most, String name) {
    return Checks.between(value, least, most, name);
  }

  /**
   * Refuses at once frames that would only fail after filling the heap.
   *
   * @param count the number of frames
   * @param rows the rows of each
   * @param columns the columns of each
   * @param complex whether their entries are complex
   * @throws IllegalArgumentException if one has too many entries, or, with an {@link
   *     OutOfMemoryError} as its cause, if the heap cannot hold them all
   */
  public static void requireRoom(long count, int rows, int columns, boolean complex) {
    Checks.room(count, rows, columns, Field.of(complex));
  }

  /**
   * Returns a label in the form in which labels are compared: composed, and without outer spaces.
   *
   * @param text the label as it was typed
   */
  public static String label(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00a0', ' ').strip();
  }
}
