package org.stiefel4j.io.internal.text;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stiefel4j.io.internal.model.ComplexText;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.linalg.Lists;

/**
 * Finds the separator of cells from lines far enough down that titles and headers do not reach
 * them.
 */
public final class Delimiters {
  private static final int SAMPLE = 30;
  private static final int LONGEST_LINE = 4000;
  private static final int MOST_CHARACTERS = 1 << 18;
  private static final Pattern FRACTION_BELOW_ONE =
      Pattern.compile("[+\\-−]?(0,[0-9]+|[0-9],[0-9]+[eEdD][+\\-−]?[0-9]+|[01](,0+)?)");
  private static final Pattern SEVERAL_DECIMALS = Pattern.compile(",([2-9]|[0-9]{2})");

  /** What is left around a comma that is a decimal mark in a blank-separated row. */
  private static final Pattern BLANK_THEN_DECIMAL =
      Pattern.compile("[^\\s,]\\s++[+\\-−]?[0-9]++,[0-9]");

  private Delimiters() {}

  public static char detect(Text text, Hints hints) {
    List<String> lines = new ArrayList<>();
    text.after(Math.max(0, hints.skipLines));
    long read = 0;
    while (text.peek() != null && (read < MOST_CHARACTERS || lines.size() < SAMPLE / 3)) {
      String line = requireNonNull(text.take()).strip();
      if (!line.isEmpty() && !Rows.isRemark(line)) {
        read += line.length();
        lines.add(ComplexText.closedUp(line.substring(0, Math.min(line.length(), LONGEST_LINE))));
      }
    }
    List<String> plain = last(lines, line -> !Rows.isComment(line) && hasDigit(line));
    // Labels such as #7 may make every row of numbers look like a comment.
    boolean numeric =
        plain.stream()
            .anyMatch(line -> Arrays.stream(line.split("[\\s,;|\"]")).anyMatch(Numbers::isNumber));
    char found = detect(numeric ? plain : last(lines, Delimiters::hasDigit));
    return hints.ofWords && found == Rows.BLANKS ? amongWords(last(lines, line -> true)) : found;
  }

  private static List<String> last(List<String> lines, Predicate<String> wanted) {
    List<String> all = Lists.tabulate(lines.size(), i -> lines.get(lines.size() - 1 - i));
    return all.stream().filter(wanted).limit(SAMPLE).toList();
  }

  /** A label or a date may hold blanks, so they separate only numbers and quoted words. */
  private static char amongWords(List<String> sample) {
    Predicate<Predicate<String>> most =
        test -> 2 * sample.stream().filter(test).count() > sample.size();
    String quoted = "\"[^\"]*\" +[^,;|\\s].*";
    if (most.test(
        one -> Rows.words(one).stream().allMatch(Numbers::isNumber) || one.matches(quoted))) {
      return Rows.BLANKS;
    }
    Stream<Character> marks = Stream.of('\t', ';', '|');
    return marks.filter(mark -> most.test(line -> line.indexOf(mark) >= 0)).findFirst().orElse(',');
  }

  private static char detect(List<String> sample) {
    long byBlanks =
        sample.stream().filter(line -> Rows.splitOne(0, line, Rows.BLANKS).hasNumber()).count();
    for (char delimiter : new char[] {'\t', ';', '|', ','}) {
      List<String> fitting = Lists.filter(sample, line -> fits(line, delimiter));
      if (2L * fitting.size() > byBlanks) {
        return delimiter == ',' && hasDecimalCommas(sample) ? Rows.BLANKS : delimiter;
      }
    }
    return Rows.BLANKS;
  }

  private static boolean hasDigit(String line) {
    return line.chars().anyMatch(Character::isDigit);
  }

  private static boolean fits(String line, char delimiter) {
    if (line.indexOf(delimiter) < 0) {
      return false;
    }
    boolean mayBeDecimal = delimiter == ',' && line.indexOf('.') < 0;
    if (mayBeDecimal
        && BLANK_THEN_DECIMAL.matcher(line).find()
        && Rows.splitOne(0, line, Rows.BLANKS).hasNumber()) {
      return false;
    }
    // Quotes are dropped, since the sample may cut through a quoted cell.
    List<String> cells = Rows.splitOne(0, line.replaceAll("\"([^\"]*)\"", "0"), delimiter).cells();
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
    List<String> numbers = Lists.filter(sample, Numbers::isNumber);
    return 2 * numbers.size() >= sample.size()
        && numbers.stream().allMatch(line -> FRACTION_BELOW_ONE.matcher(line).matches())
        && numbers.stream().anyMatch(line -> SEVERAL_DECIMALS.matcher(line).find());
  }
}
