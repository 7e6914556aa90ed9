package org.stiefel4j.io.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.text.Grid;
import org.stiefel4j.io.internal.text.Row;

/** The first rows of a grid, from which its layout is judged, and the number of all its rows. */
public final class Sample implements Grid.RowVisitor {
  private static final int MOST_ROWS = 2000;
  private static final int LEAST_ROWS = 8;
  private static final int MOST_CELLS = 1 << 17;

  private final List<Row> rows = new ArrayList<>();
  private final List<Row> commented = new ArrayList<>();

  /** The rows that look like comments but go on like data, by their width. */
  private final Map<Integer, Long> candidates = new HashMap<>();

  private long cells;
  private long count;

  public Sample(Grid grid) throws IOException {
    grid.forEach(this);
  }

  @Override
  public void visit(Row row, boolean isCommented) {
    if (isCommented && !row.mayBeData()) {
      return;
    }
    if (isCommented) {
      candidates.merge(row.width(), 1L, Long::sum);
    } else {
      count++;
    }
    int kept = rows.size() + commented.size();
    if (kept < LEAST_ROWS || (kept < MOST_ROWS && cells < MOST_CELLS)) {
      (isCommented ? commented : rows).add(row);
      cells += row.width();
    }
  }

  /** Returns the rows that are no comments, unless all the numbers are in those that look so. */
  public List<Row> rows() {
    boolean numeric =
        rows.stream().anyMatch(row -> row.cells().stream().anyMatch(Numbers::isNumber));
    return numeric || commented.isEmpty()
        ? rows
        : withMarkedLabels(commented.get(commented.size() - 1).width());
  }

  /** Tells whether {@link #rows} has had to take those. */
  public boolean isAllMarked() {
    return rows().size() > rows.size();
  }

  /** Brings back the rows that only looked like comments, because their label is such as #7. */
  public List<Row> withMarkedLabels(int width) {
    return Stream.concat(rows.stream(), commented.stream().filter(row -> row.width() == width))
        .sorted(Comparator.comparingInt(Row::line))
        .toList();
  }

  /** Returns the number of rows, with the marked ones of the given width. */
  public long count(int markedWidth) {
    return count + candidates.getOrDefault(markedWidth, 0L);
  }
}
