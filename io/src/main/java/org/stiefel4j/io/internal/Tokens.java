package org.stiefel4j.io.internal;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.linalg.MatrixBuffer;

/** The blank-separated words of a range of lines, for formats that declare their sizes. */
final class Tokens {
  private final List<String> words = new ArrayList<>();
  private final List<Integer> lineNumbers = new ArrayList<>();
  private int next;

  Tokens(List<String> lines, int from, int to) {
    for (int i = from; i < to; i++) {
      if (!Rows.isComment(lines.get(i))) {
        for (String word : Rows.words(lines.get(i))) {
          words.add(word);
          lineNumbers.add(i + 1);
        }
      }
    }
  }

  /** Checks a declared size against what is there, before anything is allocated for it. */
  void requireExactly(double count) {
    int left = words.size() - next;
    if (count != left) {
      throw new Unreadable(
          (count > left ? "is truncated" : "has too many values")
              + ": its header calls for "
              + (long) count
              + " numbers, but "
              + left
              + " follow.");
    }
  }

  long count() {
    return Numbers.count(take());
  }

  double number() {
    return Numbers.require(take(), lineNumbers.get(next - 1));
  }

  /** Reads an index that starts at one, and returns it from zero. */
  int index(long size) {
    long index = count();
    if (index < 1 || index > size) {
      throw new Unreadable(
          "has the index "
              + index
              + " on line "
              + lineNumbers.get(next - 1)
              + ", outside 1 to "
              + size
              + ".");
    }
    return (int) index - 1;
  }

  /** Returns the dense matrix for sparse data, if the expansion is within the limit. */
  MatrixBuffer denseFor(Extent extent) {
    Limits.requireExpansion(8 * extent.entries(), 8L * words.size());
    return extent.allocate().get(0);
  }

  private String take() {
    if (next == words.size()) {
      throw new Unreadable("is truncated: it ends inside its header.");
    }
    return words.get(next++);
  }
}
