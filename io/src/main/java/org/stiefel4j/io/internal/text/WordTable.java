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
  private WordTable() {}

  /** Splits at the first separator that the first line has, of tab, semicolon and comma. */
  public static List<List<String>> read(Path file) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(1024);
    }
    Limits.requireHeap(60.0 * (double) Files.size(file));
    try (Text text = new Text(file, head, null)) {
      String first = String.join("", text.start(1));
      char delimiter = first.contains("\t") ? '\t' : first.contains(";") ? ';' : ',';
      List<List<String>> rows = new ArrayList<>();
      Rows.of(text, 0, delimiter).forEach((row, commented) -> rows.add(List.copyOf(row.cells())));
      return rows;
    }
  }
}
