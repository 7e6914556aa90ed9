package org.stiefel4j.io.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.io.internal.model.Limits;

/** A text file of words, such as the labels of groups, which need hold no number. */
public final class WordTable {
  private static final int LINES = 12;

  private WordTable() {}

  private static char delimiterOf(List<String> lines) {
    for (char one : "\t;|".toCharArray()) {
      if (2 * lines.stream().filter(line -> line.indexOf(one) >= 0).count() > lines.size()) {
        return one;
      }
    }
    return ',';
  }

  /** Splits at the first separator that most of the first lines have. */
  public static List<List<String>> read(Path file) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(1024);
    }
    Limits.requireHeap(60.0 * (double) Files.size(file));
    try (Text text = new Text(file, head, null)) {
      char delimiter = delimiterOf(text.start(LINES));
      List<List<String>> rows = new ArrayList<>();
      Rows.of(text, -1, delimiter, true)
          .forEach((row, commented) -> rows.add(List.copyOf(row.cells())));
      // Excel's note of the separator is no row.
      boolean noted = !rows.isEmpty() && rows.get(0).get(0).matches("(?i)sep=.?");
      return noted ? rows.subList(1, rows.size()) : rows;
    }
  }
}
