package org.stiefel4j.io.internal;

import java.util.List;

/** The trimmed cells of one record, without empty ones at its end. Lines count from one. */
record Row(int line, List<String> cells) {
  static Row of(int line, List<String> raw) {
    List<String> cells = raw.stream().map(String::strip).toList();
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return new Row(line, cells.subList(0, width));
  }

  int width() {
    return cells.size();
  }

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Returns the width without any cells at the end that start with a letter. */
  int widthWithoutRemarks() {
    int width = cells.size();
    while (width > 0
        && (cell(width - 1).isEmpty()
            || (Character.isLetter(cell(width - 1).charAt(0))
                && !Numbers.isMissing(cell(width - 1))))) {
      width--;
    }
    return width;
  }

  boolean endsInNumber() {
    return !cells.isEmpty() && Numbers.isNumber(cells.get(cells.size() - 1));
  }
}
