package org.stiefel4j.io.internal.model;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Complex numbers as programs spell them: 1+2j, (1+2j), 1 - 2i, 1.5j, 1+2im and (1,2). */
public final class ComplexText {
  private static final int LONGEST = 200;

  /** Few files need this, and it takes a while to compile. */
  private static final class Spacing {
    static final Pattern AROUND_SIGN =
        Pattern.compile(
            "(?<=[0-9.]) *+([+-])"
                + " *+(?=[0-9.][0-9.,]{0,40}+([eE][+-]?[0-9]{1,3})?(?:im|[ij])(?![A-Za-z0-9]))");
  }

  private ComplexText() {}

  /** Returns the shortest text that reads back as the same two parts, in NumPy and MATLAB too. */
  public static String format(double real, double imaginary) {
    String second = Numbers.format(imaginary);
    return Numbers.format(real) + (second.startsWith("-") ? "" : "+") + second + "j";
  }

  /** Removes the blanks that printing leaves between the two parts of a number. */
  public static String closedUp(String line) {
    boolean likely = false;
    for (char unit : new char[] {'i', 'j'}) {
      for (int at = line.indexOf(unit, 1); at > 0 && !likely; at = line.indexOf(unit, at + 1)) {
        likely = Character.isDigit(line.charAt(at - 1)) || line.charAt(at - 1) == '.';
      }
    }
    return likely ? Spacing.AROUND_SIGN.matcher(line).replaceAll("$1") : line;
  }

  /** Returns the two parts, or null if the text is no complex number. A part may be NaN. */
  public static double @Nullable [] parse(String cell) {
    int length = cell.length();
    if (length < 2 || length > LONGEST || "ijm)".indexOf(cell.charAt(length - 1)) < 0) {
      return null;
    }
    boolean bracketed = cell.charAt(0) == '(' && cell.endsWith(")");
    String text = bracketed ? cell.substring(1, length - 1) : cell;
    int unit = text.endsWith("im") ? 2 : text.endsWith("i") || text.endsWith("j") ? 1 : 0;
    if (unit == 0) {
      int comma = text.indexOf(',');
      return bracketed && comma > 0
          ? both(text.substring(0, comma), text.substring(comma + 1))
          : null;
    }
    return sum(text.substring(0, text.length() - unit).replace("+-", "-"));
  }

  private static double @Nullable [] sum(String text) {
    for (int at = text.length() - 1; at > 0; at--) {
      if ("+-".indexOf(text.charAt(at)) >= 0 && "eEdD".indexOf(text.charAt(at - 1)) < 0) {
        return both(text.substring(0, at), text.substring(at));
      }
    }
    // No entry of a frame is above one, so 3i is likelier to be a label.
    return (Numbers.isInteger(text) && Math.abs(Long.parseLong(text)) > 1) || Numbers.isMark(text)
        ? null
        : both("0", text);
  }

  private static double @Nullable [] both(String real, String imaginary) {
    double[] parts = {Numbers.parse(real), Numbers.parse(imaginary)};
    return (!Double.isNaN(parts[0]) || Numbers.isMark(real))
            && (!Double.isNaN(parts[1]) || Numbers.isMark(imaginary))
        ? parts
        : null;
  }
}
