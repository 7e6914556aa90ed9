package org.stiefel4j.io.internal.text;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stiefel4j.io.internal.model.ComplexText;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Unreadable;

/** Splits lines of text into rows of cells. */
public final class Rows {
  /** Stands for any run of blanks. */
  static final char BLANKS = ' ';

  private static final int MOST_CELLS = 1 << 26;
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*+(?:\"\"[^\"]*+){0,100})\"(?!\\S)|\\S+");
  private static final Pattern TRAILING_COMMENT =
      Pattern.compile("(?<=[0-9])[ \\t]++[#%] [^,;\\t\"]*+$");

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|[A-Z/0]+[!?])($|[,;|\\t]| +[-+.0-9])");

  private static final Pattern REMARK = Pattern.compile("(#+|%+|//)\\s");
  private static final Pattern OVERFLOW = Pattern.compile("\\s*+#{3,}+\\s[-+.,#0-9eE\\s]*+");
  private static final int LONGEST_LABEL = 1 << 20;

  /** A line with quotes is split into strings, which take up to this many times its length. */
  private static final int QUOTED_COPIES = 30;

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
        String record = commented ? line : wholeRecord(text, line, delimiter);
        boolean marked = !commented && (record.indexOf('#') >= 0 || record.indexOf('%') >= 0);
        Row row =
            splitOne(
                number,
                marked ? TRAILING_COMMENT.matcher(record).replaceFirst("") : record,
                delimiter);
        if (header != null && row.width() > 0 && (!commented || row.mayBeData())) {
          header.above(row).ifPresent(names -> visitor.visit(names, false));
          header = null;
        }
        if (row.width() == 0 && row.padded() > 1) {
          visitor.visitEmpty(number);
        } else if (row.width() > 0 && header == null) {
          visitor.visit(row, commented);
        }
      }
    };
  }

  /** A quoted label may run over several lines. */
  private static String wholeRecord(Text text, String first, char delimiter) {
    if (delimiter == BLANKS || !opensQuote(first, delimiter)) {
      return first;
    }
    int number = text.position();
    StringBuilder record = new StringBuilder(first);
    for (String line = text.take();
        line != null && record.length() - first.length() < LONGEST_LABEL;
        line = text.take()) {
      record.append('\n').append(line);
      if (!hasEvenQuotes(line)) {
        return record.toString();
      }
    }
    throw new Unreadable("has a quote on line " + number + " that is never closed.");
  }

  /** Splits a line with no quotes, keeping only the places of its cells. */
  private static Row plain(int number, String line, char delimiter) {
    int count = 0;
    for (int i = 0; i <= line.length(); i++) {
      count += endsCell(line, i, delimiter) ? 1 : 0;
    }
    int[] ends = new int[count];
    for (int i = 0, cell = 0; i <= line.length(); i++) {
      if (endsCell(line, i, delimiter)) {
        ends[cell++] = i;
      }
    }
    return Row.of(
        number,
        count,
        cell -> line.substring(cell == 0 ? 0 : ends[cell - 1] + 1, ends[cell]).strip());
  }

  private static boolean endsCell(String line, int at, char delimiter) {
    if (delimiter != BLANKS) {
      return at == line.length() || line.charAt(at) == delimiter;
    }
    return at > 0
        && !isBlank(line.charAt(at - 1))
        && (at == line.length() || isBlank(line.charAt(at)));
  }

  private static boolean isBlank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  /** Splits one record; with stray quotes, as a title may have, it stays one cell. */
  static Row splitOne(int number, String record, char delimiter) {
    String line = ComplexText.closedUp(record);
    if (line.indexOf('"') < 0) {
      return plain(number, line, delimiter);
    }
    Limits.requireHeap((double) QUOTED_COPIES * line.length());
    if (delimiter == BLANKS) {
      return Row.of(number, words(line));
    }
    try {
      return Row.of(
          number,
          reader(line, delimiter).stream().findFirst().map(CsvRecord::getFields).orElse(List.of()));
    } catch (CsvParseException e) {
      return Row.of(number, List.of(line));
    }
  }

  public static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(line); word.find(); ) {
      words.add(word.group(1) == null ? word.group() : word.group(1).replace("\"\"", "\""));
    }
    return words;
  }

  private static boolean hasEvenQuotes(String line) {
    return line.indexOf('"') < 0 || line.chars().filter(c -> c == '"').count() % 2 == 0;
  }

  private static boolean opensQuote(String line, char delimiter) {
    return !hasEvenQuotes(line) && (line.startsWith("\"") || line.contains(delimiter + "\""));
  }

  private static CsvReader<CsvRecord> reader(String text, char delimiter) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .allowUnclosedQuote(false)
        .trimWhitespacesAroundQuotes(delimiter != '\t')
        .build(
            CsvRecordHandler.builder()
                .maxFields(MOST_CELLS)
                .maxRecordSize(Integer.MAX_VALUE)
                .build(),
            text);
  }
}
