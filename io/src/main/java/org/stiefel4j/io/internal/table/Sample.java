package org.stiefel4j.io.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.stiefel4j.io.internal.text.Grid;
import org.stiefel4j.io.internal.text.Row;
import org.stiefel4j.linalg.Lists;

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
    if (row.width() == 0 || (isCommented && !row.mayBeData())) {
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

  /** Tells whether all the numbers are in rows that look like comments. */
  public boolean isAllMarked() {
    return !commented.isEmpty() && rows.stream().noneMatch(Row::hasNumber);
  }

  /**
   * Returns the rows, with those of some widths that only look like comments by a label such as #7.
   */
  public List<Row> rows(IntPredicate markedWidths) {
    List<Row> marked = Lists.filter(commented, row -> markedWidths.test(row.width()));
    return Lists.concat(rows, marked).stream().sorted(Comparator.comparingInt(Row::line)).toList();
  }

  /** Returns the number of all such rows in the file. */
  public long count(IntPredicate markedWidths) {
    Stream<Integer> widths = candidates.keySet().stream().filter(markedWidths::test);
    return count + widths.mapToLong(width -> candidates.getOrDefault(width, 0L)).sum();
  }
}
