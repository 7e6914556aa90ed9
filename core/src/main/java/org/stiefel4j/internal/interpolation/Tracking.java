package org.stiefel4j.internal.interpolation;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Frames of which each is aligned to the one before it.
 *
 * @param changes what each frame was multiplied by
 * @param clarity for each, how much better its worst group of columns fits its partner than any
 *     other
 */
public record Tracking(List<Matrix> frames, List<Matrix> changes, double[] clarity) {
  public static Tracking through(Algebra algebra, Symmetry symmetry, List<Matrix> given) {
    int p = given.get(0).columns();
    Blocks groups = symmetry.groups(algebra.field(), p);
    Tracking sweep =
        new Tracking(
            new ArrayList<>(given.subList(0, 1)),
            new ArrayList<>(List.of(Matrix.identity(p, p))),
            new double[given.size()]);
    sweep.clarity[0] = 1;
    for (int i = 1; i < given.size(); i++) {
      Checks.notInterrupted();
      MatrixBuffer next = Sharing.view(given.get(i));
      MatrixBuffer overlaps = algebra.overlap(Sharing.view(sweep.frames.get(i - 1)), next);
      MatrixBuffer change = symmetry.nearestChange(algebra, overlaps);
      sweep.frames.add(Sharing.freeze(algebra.times(next, change)));
      sweep.changes.add(change.toMatrix());
      sweep.clarity[i] = clarity(algebra, groups, algebra.times(overlaps, change));
    }
    return sweep;
  }

  /**
   * Compares each group's least squared cosine with its partner to its greatest with another group.
   */
  private static double clarity(Algebra algebra, Blocks groups, MatrixBuffer overlaps) {
    MatrixBuffer between = groups.squaredNorms(overlaps).scale(1.0 / algebra.field().width());
    double least = 1;
    for (int b = 0; b < groups.count(); b++) {
      double[] cosines = algebra.backend().svd(groups.diagonal(overlaps, b)).values();
      double rival = 0;
      for (int c = 0; c < groups.count(); c++) {
        rival = c == b ? rival : Math.max(rival, Math.max(between.get(b, c), between.get(c, b)));
      }
      least = Math.min(least, Math.pow(cosines[cosines.length - 1], 2) - rival);
    }
    return Math.max(0, least);
  }
}
