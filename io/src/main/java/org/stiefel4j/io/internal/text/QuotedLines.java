package org.stiefel4j.io.internal.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Unreadable;

/** Feeds one CSV reader with the lines that have quotes, and with those that a quote runs into. */
final class QuotedLines extends Reader {
  private static final int MOST_CELLS = 1 << 26;
  private static final int LONGEST_LABEL = 1 << 20;

  /** Such a line is split into strings, which take up to this many times its length. */
  private static final int COPIES = 30;

  private final Text text;
  private final char delimiter;
  private @Nullable Iterator<CsvRecord> records;
  private CharBuffer line = CharBuffer.allocate(0);
  private long overrun;

  QuotedLines(Text text, char delimiter) {
    this.text = text;
    this.delimiter = delimiter;
  }

  /**
   * Splits the line that was last taken. With stray quotes, as a title may have, it is one cell.
   */
  List<String> split(String first) {
    Limits.requireHeap(
        first.length() > LONGEST_LABEL / COPIES ? (double) COPIES * first.length() : 0);
    int number = text.position();
    line = CharBuffer.wrap(first + "\n");
    overrun = 0;
    if (records == null) {
      CsvRecordHandler cells =
          CsvRecordHandler.of(c -> c.maxFields(MOST_CELLS).maxRecordSize(Integer.MAX_VALUE));
      records =
          CsvReader.builder()
              .fieldSeparator(delimiter)
              .allowUnclosedQuote(false)
              .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
              .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
              .skipEmptyLines(false)
              .trimWhitespacesAroundQuotes(delimiter != '\t')
              .build(cells, this)
              .iterator();
    }
    try {
      return records.next().getFields();
    } catch (CsvParseException e) {
      if (e.getCause() instanceof Unreadable cause) {
        throw cause;
      }
      if (overrun > 0) {
        throw new Unreadable("has a quote on line " + number + " that is never closed.", e);
      }
      records = null;
      return List.of(first);
    }
  }

  @Override
  public int read(char[] into, int from, int most) {
    if (!line.hasRemaining()) {
      String next = overrun++ < LONGEST_LABEL ? text.take() : null;
      if (next == null) {
        return -1;
      }
      overrun += next.length();
      line = CharBuffer.wrap(next + "\n");
    }
    int count = Math.min(most, line.remaining());
    line.get(into, from, count);
    return count;
  }

  @Override
  public void close() {}
}
