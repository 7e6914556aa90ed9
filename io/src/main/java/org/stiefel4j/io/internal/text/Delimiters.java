package org.stiefel4j.io.internal.text;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.stiefel4j.io.internal.model.Numbers;

/** Finds the separator of cells from the end of a file, which titles and headers do not reach. */
public final class Delimiters {
  private static final int SAMPLE = 30;
  private static final int LONGEST_LINE = 4000;
  private static final Pattern FRACTION_BELOW_ONE =
      Pattern.compile("[+\\-−]?(0,[0-9]+|[0-9],[0-9]+[eEdD][+\\-−]?[0-9]+|[01](,0+)?)");
  private static final Pattern SEVERAL_DECIMALS = Pattern.compile(",([2-9]|[0-9]{2})");

  /** What is left around a comma that is a decimal mark in a blank-separated row. */
  private static final Pattern BLANK_THEN_DECIMAL =
      Pattern.compile("[^\\s,]\\s++[+\\-−]?[0-9]++,[0-9]");

  private Delimiters() {}

  public static char detect(Text text) {
    List<String> plain = lastLines(text, Rows::isComment);
    // Labels such as #7 may make every row of numbers look like a comment.
    boolean numeric =
        plain.stream()
            .anyMatch(line -> Arrays.stream(line.split("[\\s,;|\"]")).anyMatch(Numbers::isNumber));
    return detect(numeric ? plain : lastLines(text, Rows::isRemark));
  }

  private static List<String> lastLines(Text text, Predicate<String> skipped) {
    Deque<String> last = new ArrayDeque<>();
    for (text.after(0); text.peek() != null; ) {
      String line = requireNonNull(text.take()).strip();
      if (!skipped.test(line) && hasDigit(line)) {
        last.addFirst(line.substring(0, Math.min(line.length(), LONGEST_LINE)));
      }
      if (last.size() > SAMPLE) {
        last.removeLast();
      }
    }
    return List.copyOf(last);
  }

  private static char detect(List<String> sample) {
    long byBlanks =
        sample.stream().filter(line -> Rows.splitOne(0, line, Rows.BLANKS).endsInNumber()).count();
    for (char delimiter : new char[] {'\t', ';', ',', '|'}) {
      List<String> fitting = sample.stream().filter(line -> fits(line, delimiter)).toList();
      if (2L * fitting.size() > byBlanks) {
        return delimiter == ',' && hasDecimalCommas(sample) ? Rows.BLANKS : delimiter;
      }
    }
    return Rows.BLANKS;
  }

  private static boolean hasDigit(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (Character.isDigit(line.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  private static boolean fits(String line, char delimiter) {
    if (line.indexOf(delimiter) < 0) {
      return false;
    }
    if (delimiter == ','
        && line.indexOf('.') < 0
        && BLANK_THEN_DECIMAL.matcher(line).find()
        && Rows.splitOne(0, line, Rows.BLANKS).endsInNumber()) {
      return false;
    }
    // Quotes are dropped, since the sample may cut through a quoted cell.
    List<String> cells =
        Rows.splitOne(0, line.replaceAll("\"([^\"]*)\"", "0").replace("\"", ""), delimiter).cells();
    return (cells.size() > 1 || line.endsWith(String.valueOf(delimiter)))
        && cells.stream().anyMatch(Numbers::isNumber)
        && cells.stream().noneMatch(Delimiters::isSeveralNumbers);
  }

  private static boolean isSeveralNumbers(String cell) {
    List<String> words = Rows.words(cell);
    return words.size() > 1 && words.stream().allMatch(Numbers::isFractional);
  }

  /** Tells one column such as 0,6 and 0,8 from two columns of integers, which no frame can be. */
  private static boolean hasDecimalCommas(List<String> sample) {
    List<String> numbers = sample.stream().filter(Numbers::isNumber).toList();
    return 2 * numbers.size() >= sample.size()
        && numbers.stream().allMatch(line -> FRACTION_BELOW_ONE.matcher(line).matches())
        && numbers.stream().anyMatch(line -> SEVERAL_DECIMALS.matcher(line).find());
  }
}
