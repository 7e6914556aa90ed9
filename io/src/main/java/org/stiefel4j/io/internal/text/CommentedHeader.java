package org.stiefel4j.io.internal.text;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stiefel4j.io.internal.model.Numbers;

/** Finds the names of a table's columns among the comments above it, where np.savetxt puts them. */
final class CommentedHeader {
  private static final int MOST_LINES = 8;

  private final char delimiter;
  private final boolean ofWords;

  /** The last comments, latest first, each cut in the ways that it may have been meant. */
  private final Deque<Row> candidates = new ArrayDeque<>();

  CommentedHeader(char delimiter, boolean ofWords) {
    this.delimiter = delimiter;
    this.ofWords = ofWords;
  }

  void consider(int number, String line) {
    String text = line.replaceFirst("^\\s*+(#++|%++|//)\\s*+", "");
    // Its writer takes the header as it is typed, whatever separates the numbers.
    for (char separator : new char[] {',', delimiter}) {
      Row row = Rows.splitOne(number, text, separator);
      if (row.width() > 1
          && row.cells().stream()
              .noneMatch(cell -> Numbers.isNumber(cell) || Numbers.isMissing(cell))) {
        candidates.addFirst(row);
      }
    }
    while (candidates.size() > MOST_LINES) {
      candidates.removeLast();
    }
  }

  /** Returns the names, unless the table's first row may be a header itself. */
  Optional<Row> above(Row first) {
    if (candidates.isEmpty()) {
      return Optional.empty();
    }
    boolean counts =
        IntStream.range(1, first.width())
                .allMatch(j -> Numbers.parse(first.cell(j)) == Numbers.parse(first.cell(1)) + j - 1)
            && Numbers.parse(first.cell(1)) <= 2;
    boolean isData =
        first.cells().stream().anyMatch(Numbers::isFractional)
            || (first.cells().stream().anyMatch(Numbers::isNumber) && (ofWords || !counts));
    // Among words, only names without blanks tell a header from a sentence with commas.
    return candidates.stream()
        .filter(row -> row.width() == first.width() && row.line() < first.line())
        .filter(row -> isData || (ofWords && !String.join("", row.cells()).contains(" ")))
        .findFirst();
  }
}
