package org.stiefel4j.io.internal.model;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Orders names by the numbers in them: run2 before run10, and U_-1 before U_0.05 before U_1e-1. */
public final class NaturalOrder {
  /**
   * A dash after a letter or a digit is a hyphen, as in run-2 and in dates. Digits that are joined
   * by several points, as in versions and dates, are whole numbers.
   */
  private static final Pattern PART =
      Pattern.compile(
          "(?<number>(?:(?<![\\p{L}\\p{N}])[-+])?"
              + "(?:(?<![0-9]\\.)[0-9]++\\.[0-9]++(?!\\.[0-9])|[0-9]++)"
              + "(?:[eE][-+]?[0-9]{1,3}+(?![0-9]))?)|.",
          Pattern.DOTALL);

  private NaturalOrder() {}

  public static int compare(String first, String second) {
    Matcher left = PART.matcher(first.replace('−', '-'));
    Matcher right = PART.matcher(second.replace('−', '-'));
    while (left.find()) {
      if (!right.find()) {
        return 1;
      }
      int order =
          left.group("number") != null && right.group("number") != null
              ? new BigDecimal(left.group()).compareTo(new BigDecimal(right.group()))
              : letter(left).compareToIgnoreCase(letter(right));
      if (order != 0) {
        return order;
      }
    }
    return right.find() ? -1 : first.compareTo(second);
  }

  /** Against other characters, every number ranks as a digit does. */
  private static String letter(Matcher part) {
    return part.group("number") != null ? "0" : part.group();
  }
}
