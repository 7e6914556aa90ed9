package org.stiefel4j.io.internal.text;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stiefel4j.io.internal.model.ComplexText;

/** Splits lines of text into rows of cells. */
public final class Rows {
  /** Stands for any run of blanks. */
  static final char BLANKS = ' ';

  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*+(?:\"\"[^\"]*+){0,100})\"(?!\\S)|\\S+");
  private static final Pattern TRAILING_COMMENT =
      Pattern.compile("(?<=[0-9])[ \\t]++[#%] [^,;\\t\"]*+$");

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|[A-Z/0]+[!?])($|[,;|\\t]| +[-+.0-9])");

  private static final Pattern REMARK = Pattern.compile("(#+|%+|//)\\s");
  private static final Pattern OVERFLOW = Pattern.compile("\\s*+#{3,}+\\s[-+.,#0-9eE\\s]*+");

  private Rows() {}

  /**
   * Tells a true comment, which is no row whatever its width. A run of # may be a number too wide
   * to show.
   */
  static boolean isRemark(String line) {
    return REMARK.matcher(line.stripLeading()).lookingAt() && !OVERFLOW.matcher(line).matches();
  }

  public static boolean isComment(String line) {
    String text = line.stripLeading();
    return (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt())
        || text.startsWith("%")
        || text.startsWith("//");
  }

  /**
   * Returns the rows of a text after some lines, or if their number is negative, with any header
   * that stands in a comment. A label such as #7 makes a row look like a comment.
   */
  public static Grid of(Text text, int skipped, char delimiter, boolean ofWords) {
    return visitor -> {
      QuotedLines quoted = new QuotedLines(text, delimiter);
      CommentedHeader header = skipped < 0 ? new CommentedHeader(delimiter, ofWords) : null;
      for (text.after(Math.max(0, skipped)); text.peek() != null; ) {
        String line = requireNonNull(text.take());
        int number = text.position();
        boolean commented = isComment(line);
        if (commented && header != null) {
          header.consider(number, line);
        }
        if (commented && isRemark(line)) {
          continue;
        }
        Row row = split(number, line, commented, delimiter, quoted);
        if (header != null && row.width() > 0 && (!commented || row.mayBeData())) {
          header.above(row).ifPresent(names -> visitor.visit(names, false));
          header = null;
        }
        if (header == null && (row.width() > 0 || row.padded() > 1 || ofWords)) {
          visitor.visit(row, commented);
        }
      }
    };
  }

  private static Row split(
      int number, String line, boolean commented, char delimiter, QuotedLines quoted) {
    boolean marked = !commented && (line.indexOf('#') >= 0 || line.indexOf('%') >= 0);
    String record =
        ComplexText.closedUp(marked ? TRAILING_COMMENT.matcher(line).replaceFirst("") : line);
    // A comment may open a quote, and never close it.
    boolean isOpen = commented && record.chars().filter(c -> c == '"').count() % 2 == 1;
    boolean isPlain = delimiter == BLANKS || record.indexOf('"') < 0 || isOpen;
    return isPlain ? splitOne(number, record, delimiter) : Row.of(number, quoted.split(record));
  }

  /** Splits a line with no quotes, keeping only the places of its cells. */
  private static Row plain(int number, String line, char delimiter) {
    int[] found = new int[16];
    int count = 0;
    for (int i = 0; i <= line.length(); i++) {
      if (endsCell(line, i, delimiter)) {
        found = count < found.length ? found : Arrays.copyOf(found, count + count / 2);
        found[count++] = i;
      }
    }
    int[] ends = found;
    IntFunction<String> cell = j -> line.substring(j == 0 ? 0 : ends[j - 1] + 1, ends[j]).strip();
    return Row.of(number, count, cell);
  }

  private static boolean endsCell(String line, int at, char delimiter) {
    if (delimiter != BLANKS) {
      return at == line.length() || line.charAt(at) == delimiter;
    }
    boolean stops = at == line.length() || isBlank(line.charAt(at));
    return stops && at > 0 && !isBlank(line.charAt(at - 1));
  }

  private static boolean isBlank(char c) {
    return c <= ' ' && (c == ' ' || (c >= '\t' && c <= '\r'));
  }

  /** Splits one line, in which quotes hold a cell together only against blanks. */
  static Row splitOne(int number, String line, char delimiter) {
    return delimiter == BLANKS && line.indexOf('"') >= 0
        ? Row.of(number, words(line))
        : plain(number, line.replace("\"", ""), delimiter);
  }

  public static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(line); word.find(); ) {
      words.add(word.group(1) == null ? word.group() : word.group(1).replace("\"\"", "\""));
    }
    return words;
  }
}
