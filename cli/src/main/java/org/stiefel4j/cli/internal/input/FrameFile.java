package org.stiefel4j.cli.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stiefel4j.Correction;
import org.stiefel4j.Frame;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.OtherLayout;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.internal.Lists;

/**
 * What one argument holds, with each matrix's nearest frame, if it is near one.
 *
 * @param advice the other layouts that a user could ask for
 */
record FrameFile(MatrixSet set, List<Optional<Correction>> frames, String advice) {
  /** With --skip-invalid, a layout is right if this share of its matrices are frames. */
  private static final double MOST = 0.75;

  /** Checks each matrix, and looks for a better layout at the first that is no frame. */
  static FrameFile of(
      MatrixSet set, String name, FrameCheck check, boolean skipsInvalid, Console console) {
    List<Optional<Correction>> frames = new ArrayList<>();
    LayoutSearch search = null;
    for (DenseMatrix matrix : set.dense()) {
      Optional<Correction> frame = check.attempt(matrix);
      if (frame.isEmpty() && search == null && !Double.isNaN(matrix.parts().norm())) {
        search = LayoutSearch.of(set, frames.size(), check, skipsInvalid ? MOST : 1);
        if (search.certain().isPresent()) {
          OtherLayout layout = search.certain().get();
          MatrixSet other = layout.read();
          console.remark(
              "%s was read %s, since only then is it orthonormal.", name, layout.description());
          return new FrameFile(other, Lists.map(other.dense(), check::attempt), "");
        }
      }
      frames.add(frame);
    }
    return new FrameFile(set, frames, search == null ? "" : search.advice());
  }

  /** Takes each matrix that is no frame by its span. */
  FrameFile withSpans(Console console, FrameCheck check, String name) {
    if (frames.stream().allMatch(Optional::isPresent)) {
      return this;
    }
    List<DenseMatrix> given = set.dense();
    List<Optional<Correction>> all = new ArrayList<>(frames);
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).isEmpty()) {
        Frame span =
            check.span(given.get(i), all.size() == 1 ? name : name + ", matrix " + (i + 1));
        all.set(i, Optional.of(new Correction(span, 0, 0)));
      }
    }
    console.remark(
        "the columns of " + name + " are not orthonormal, and count by their span." + advice);
    return new FrameFile(set, all, advice);
  }
}
