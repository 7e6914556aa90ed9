package org.stiefel4j;

import java.util.List;
import java.util.Locale;
import org.stiefel4j.internal.dense.Determinants;

/** The sign that a real square frame's determinant must have. No path joins the two signs. */
public enum Determinant {
  /** A rotation, whose determinant is 1. */
  POSITIVE,
  /** A reflection, whose determinant is −1. */
  NEGATIVE,
  /** Whichever of the two does better. */
  ANY;

  /**
   * Returns the determinant that a text stands for.
   *
   * @param text {@code 1}, {@code -1} or {@code any}
   * @throws IllegalArgumentException if it is none of those
   */
  public static Determinant named(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "1" -> POSITIVE;
      case "-1" -> NEGATIVE;
      case "any" -> ANY;
      default ->
          throw new IllegalArgumentException(
              "The determinant must be 1, -1 or 'any'; got '" + text + "'.");
    };
  }

  /** Returns the sign of a real square frame, and {@link #ANY} for every other frame. */
  static Determinant of(Frame x) {
    return x.isComplex() || x.rows() != x.columns()
        ? ANY
        : Determinants.isNegative(x.entries()) ? NEGATIVE : POSITIVE;
  }

  /** Tells whether a frame has the other sign. */
  boolean excludes(Frame x) {
    return this != ANY && of(x) == (this == POSITIVE ? NEGATIVE : POSITIVE);
  }

  /** Refuses a sign for frames of which none has one. */
  void requireSigned(List<Frame> frames) {
    if (this != ANY && frames.stream().allMatch(x -> of(x) == ANY)) {
      throw new IllegalArgumentException(
          "A determinant can be chosen only for real square frames; got " + frames.get(0) + ".");
    }
  }
}
