package org.stiefel4j.cli.internal.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.stiefel4j.Correction;
import org.stiefel4j.Rounding;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.OtherLayout;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;

/**
 * What one argument holds, with each matrix's nearest frame, if it is near one.
 *
 * @param advice the other layouts that a user could ask for
 */
record FrameFile(MatrixSet set, List<Optional<Correction>> frames, String advice) {
  /** With --skip-invalid, a layout is right if this share of its matrices are frames. */
  private static final double MOST = 0.75;

  /** A layout is judged by so many frames after the first that failed. */
  private static final int SAMPLE = 16;

  /** Checks each matrix, and looks for a better layout at the first that is no frame. */
  static FrameFile of(MatrixSet set, String name, FrameCheck check, boolean skipsInvalid) {
    List<Optional<Correction>> frames = new ArrayList<>();
    List<OtherLayout> fitting = null;
    for (DenseMatrix matrix : set.dense()) {
      Optional<Correction> frame = check.attempt(matrix);
      if (frame.isEmpty() && fitting == null && !isMissing(matrix)) {
        fitting = fitting(set, frames.size() + SAMPLE, check, skipsInvalid ? MOST : 1);
        if (fitting.size() == 1 && fitting.get(0).isSafe()) {
          MatrixSet other = fitting.get(0).read();
          String how = fitting.get(0).description();
          check.console().remark("%s was read %s, since only then is it orthonormal.", name, how);
          return new FrameFile(other, Lists.map(other.dense(), check::attempt), "");
        }
      }
      frames.add(frame);
    }
    String advice = "";
    for (OtherLayout one : fitting == null ? List.<OtherLayout>of() : fitting) {
      advice +=
          " Read %s, it is orthonormal; for that, %s.".formatted(one.description(), one.advice());
    }
    return new FrameFile(set, frames, advice);
  }

  static boolean isMissing(DenseMatrix matrix) {
    return Double.isNaN(matrix.parts().norm());
  }

  /** Returns the least unusual layouts in which a share of the first matrices are frames. */
  private static List<OtherLayout> fitting(
      MatrixSet set, int count, FrameCheck check, double share) {
    List<OtherLayout> layouts = new ArrayList<>();
    if (share == 1 || !fits(set.dense().stream().limit(count).toList(), check, 0.5)) {
      layouts.addAll(set.otherLayouts());
    }
    layouts.sort(Comparator.comparingInt(OtherLayout::departures));
    List<OtherLayout> found = new ArrayList<>();
    for (OtherLayout one : layouts) {
      // Leaving out much of a matrix that is no frame may well leave one, and means nothing.
      if ((found.isEmpty() || one.departures() == found.get(0).departures())
          && (one.isSafe() || (one.departures() == 1 && one.read(1).dense().get(0).columns() > 1))
          && fits(one.read(count).dense(), check, share)) {
        found.add(one);
      }
    }
    return found;
  }

  private static boolean fits(List<DenseMatrix> sample, FrameCheck check, double share) {
    List<DenseMatrix> present = Lists.filter(sample, matrix -> !isMissing(matrix));
    int good = Lists.filter(present, matrix -> check.error(matrix) <= Rounding.LIMIT).size();
    return good > 0 && good >= share * present.size();
  }

  /** Takes each matrix that is no frame by its span. */
  FrameFile withSpans(FrameCheck check, String name) {
    if (frames.stream().allMatch(Optional::isPresent)) {
      return this;
    }
    List<Optional<Correction>> all = new ArrayList<>(frames);
    for (int i : Lists.where(all.size(), i -> frames.get(i).isEmpty())) {
      String own = all.size() == 1 ? name : name + ", matrix " + (i + 1);
      all.set(i, Optional.of(new Correction(check.span(set.dense().get(i), own), 0, 0)));
    }
    String note = "the columns of " + name + " are not orthonormal, and count by their span.";
    check.console().remark(note + advice);
    return new FrameFile(set, all, advice);
  }
}
