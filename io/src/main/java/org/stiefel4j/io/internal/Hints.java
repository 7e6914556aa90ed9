package org.stiefel4j.io.internal;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The reading options; null, a shape of zero or a negative count leaves one to detection. */
public record Hints(
    @Nullable String variable,
    int rows,
    int columns,
    @Nullable Character delimiter,
    @Nullable Charset encoding,
    int skipLines,
    int labelColumns) {
  boolean hasShape() {
    return rows > 0;
  }

  /** Returns the index of the chosen variable, or of the only one. */
  int choose(List<String> names) {
    if (names.isEmpty()) {
      throw new Unreadable("holds no variable.");
    }
    if (variable == null && names.size() == 1) {
      return 0;
    }
    int index = variable == null ? -1 : names.lastIndexOf(variable);
    if (index >= 0) {
      return index;
    }
    String list =
        names.stream().limit(50).map(Unreadable::excerpt).collect(Collectors.joining(", "))
            + (names.size() > 50 ? ", …" : "");
    throw new Unreadable(
        variable == null
            ? "holds several variables: " + list + ". Choose one with FILE:NAME."
            : "has no variable " + variable + ". It holds: " + list + ".");
  }

  void requireNoVariable() {
    if (variable != null) {
      throw new Unreadable("has no named variables, so :" + variable + " does not apply.");
    }
  }
}
