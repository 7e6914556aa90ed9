package org.stiefel4j.cli.internal.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.stiefel4j.Rounding;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.OtherLayout;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.internal.Lists;

/**
 * The other layouts of a file in which its numbers are frames.
 *
 * @param fitting those that depart least from the usual reading
 */
record LayoutSearch(List<OtherLayout> fitting) {
  /** A layout is judged by so many frames after the first that failed. */
  private static final int SAMPLE = 16;

  /** Takes the share of the frames that must be orthonormal. */
  static LayoutSearch of(MatrixSet set, int firstFailure, FrameCheck check, double share) {
    int count = firstFailure + SAMPLE;
    if (share < 1 && fits(set.dense().stream().limit(count).toList(), check, 0.5)) {
      return new LayoutSearch(List.of());
    }
    Map<Integer, List<OtherLayout>> byDepartures =
        set.otherLayouts().stream()
            // Leaving out much of a matrix that is no frame may well leave one, and means nothing.
            .filter(
                layout ->
                    layout.isSafe()
                        || (layout.departures() == 1
                            && layout.read(1).dense().get(0).columns() > 1))
            .collect(
                Collectors.groupingBy(OtherLayout::departures, TreeMap::new, Collectors.toList()));
    return new LayoutSearch(
        byDepartures.values().stream()
            .map(
                group ->
                    Lists.filter(group, layout -> fits(layout.read(count).dense(), check, share)))
            .filter(group -> !group.isEmpty())
            .findFirst()
            .orElse(List.of()));
  }

  private static boolean fits(List<DenseMatrix> sample, FrameCheck check, double share) {
    List<DenseMatrix> present =
        Lists.filter(sample, matrix -> !Double.isNaN(matrix.parts().norm()));
    long good = present.stream().filter(matrix -> check.error(matrix) <= Rounding.LIMIT).count();
    return good > 0 && (double) good >= share * present.size();
  }

  /** Returns the layout that can be taken without asking. */
  Optional<OtherLayout> certain() {
    return fitting.size() == 1
        ? Optional.of(fitting.get(0)).filter(OtherLayout::isSafe)
        : Optional.empty();
  }

  String advice() {
    return fitting.stream()
        .map(
            one ->
                " Read %s, it is orthonormal; for that, %s."
                    .formatted(one.description(), one.advice()))
        .collect(Collectors.joining());
  }
}
