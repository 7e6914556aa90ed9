package org.stiefel4j.io.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits lines of text into rows of cells. */
final class Rows {
  /** Stands for any run of blanks. */
  static final char BLANKS = ' ';

  private static final int MOST_CELLS = 1 << 26;
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*+(?:\"\"[^\"]*+){0,100})\"(?!\\S)|\\S+");
  private static final Pattern TRAILING_COMMENT =
      Pattern.compile("(?<=[0-9])[ \\t]++[#%] [^,;\\t\"]*+$");

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|[A-Z/0]+[!?])($|[,;|\\t]| +[-+.0-9])");

  private Rows() {}

  static boolean isComment(String line) {
    String text = line.stripLeading();
    return (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt())
        || text.startsWith("%")
        || text.startsWith("//");
  }

  /** Returns the rows that are neither blank nor comments. */
  static List<Row> split(List<String> lines, int skipped, char delimiter) {
    List<Row> rows = new ArrayList<>();
    for (int i = skipped; i < lines.size(); i++) {
      if (!isComment(lines.get(i))) {
        int last = lastLineOfRecord(lines, i, delimiter);
        String record = String.join("\n", lines.subList(i, last + 1));
        boolean marked = record.indexOf('#') >= 0 || record.indexOf('%') >= 0;
        rows.add(
            splitOne(
                i + 1,
                marked ? TRAILING_COMMENT.matcher(record).replaceFirst("") : record,
                delimiter));
        i = last;
      }
    }
    rows.removeIf(row -> row.width() == 0);
    return rows;
  }

  /** A quoted label may run over several lines. */
  private static int lastLineOfRecord(List<String> lines, int first, char delimiter) {
    if (delimiter == BLANKS || !opensQuote(lines.get(first), delimiter)) {
      return first;
    }
    for (int i = first + 1; i < lines.size(); i++) {
      if (!hasEvenQuotes(lines.get(i))) {
        return i;
      }
    }
    throw new Unreadable("has a quote on line " + (first + 1) + " that is never closed.");
  }

  /** Splits one record; with stray quotes, as a title may have, it stays one cell. */
  static Row splitOne(int number, String line, char delimiter) {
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

  static List<String> words(String line) {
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
