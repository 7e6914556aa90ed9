package org.stiefel4j.io.internal.model;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.regex.Pattern;

/** Numbers as people and programs spell them. */
public final class Numbers {
  private static final Pattern MISSING =
      Pattern.compile("(?i)[+-]?(nan|inf|infinity)|na|n/a|<na>|null|none|#[a-z/0]+[!?]?");
  private static final int LONGEST_INTEGER = 18;
  private static final int LONGEST = 2000;

  private Numbers() {}

  /** Returns the shortest text that reads back as the same double. */
  public static String format(double value) {
    return NumberOutput.toString(value, true);
  }

  /** Returns a number as a label: a whole one has no point. */
  public static String label(double value) {
    String text = format(value);
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  /** Returns the value of a decimal number, or NaN if the text is not one. */
  public static double parse(String text) {
    int length = text.length();
    if (length == 0 || length > LONGEST) {
      return Double.NaN;
    }
    int start = afterSign(text, 0);
    int at = afterDigits(text, start);
    int digits = at - start;
    boolean point =
        at < length
            && (text.charAt(at) == '.'
                || (text.charAt(at) == ',' && afterDigits(text, at + 1) > at + 1));
    if (point) {
      int end = afterDigits(text, at + 1);
      digits += end - at - 1;
      at = end;
    }
    if (digits == 0) {
      return Double.NaN;
    }
    String spelled = text;
    if (at < length) {
      boolean letter = "eEdD".indexOf(text.charAt(at)) >= 0;
      int exponent = afterSign(text, letter ? at + 1 : at);
      // Fortran drops the letter to make room for a third digit, as in 1.0-100.
      boolean bare = point && exponent == at + 1 && length == at + 4;
      if (!(letter || bare) || exponent == length || afterDigits(text, exponent) < length) {
        return Double.NaN;
      }
      if (Character.toLowerCase(text.charAt(at)) != 'e') {
        spelled = text.substring(0, at) + 'e' + text.substring(letter ? at + 1 : at);
      }
    }
    return JavaDoubleParser.parseDouble(spelled.replace(',', '.').replace('−', '-'));
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && "+-−".indexOf(text.charAt(at)) >= 0 ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Tells whether the text is a real or a complex number. */
  public static boolean isNumber(String text) {
    if (!Double.isNaN(parse(text))) {
      return true;
    }
    double[] parts = ComplexText.parse(text);
    return parts != null && !Double.isNaN(parts[0] + parts[1]);
  }

  /** Tells whether the text is digits alone, as an index or a default column name is. */
  public static boolean isInteger(String text) {
    int start = text.startsWith("+") || text.startsWith("-") ? 1 : 0;
    int digits = text.length() - start;
    return digits > 0 && digits <= LONGEST_INTEGER && afterDigits(text, start) == text.length();
  }

  public static boolean isFractional(String text) {
    return isNumber(text) && !isInteger(text);
  }

  /** Tells whether the text stands where a number should: NaN, NA, a spreadsheet's error. */
  public static boolean isMissing(String text) {
    double[] parts = ComplexText.parse(text);
    return parts == null ? isMark(text) : Double.isNaN(parts[0] + parts[1]);
  }

  static boolean isMark(String text) {
    return MISSING.matcher(text).matches();
  }

  /**
   * Returns the one or two parts of a finite number, or if gaps are kept, NaN for a missing one.
   */
  public static double[] require(String text, int line, boolean keepsGaps) {
    double value = parse(text);
    if (Double.isFinite(value) || (keepsGaps && isMissing(text))) {
      return new double[] {value};
    }
    double[] parts = ComplexText.parse(text);
    if (parts != null && Double.isFinite(parts[0]) && Double.isFinite(parts[1])) {
      return parts;
    }
    String what = text.isEmpty() ? "an empty cell" : "'" + Unreadable.excerpt(text) + "'";
    throw new Unreadable(
        "has %s on line %s, but every entry must be a finite number%s",
        what, line, isMissing(text) ? ", not NaN, infinite or missing." : ".");
  }

  /** Returns a size or an index from a header. */
  public static long count(String text) {
    if (!isInteger(text) || text.startsWith("-")) {
      throw new Unreadable(
          "has '" + Unreadable.excerpt(text) + "' where a size or an index belongs.");
    }
    return Long.parseLong(text);
  }
}
