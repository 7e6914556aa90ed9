package org.stiefel4j.cli.internal;

import java.util.List;
import org.stiefel4j.Frame;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Notices frames whose columns match those of the first, except for their signs. */
final class SignHint {
  private static final double OPPOSED = -0.5;

  /** Unrelated frames seldom have columns this nearly parallel on average. */
  private static final double MATCHING = 0.7;

  private SignHint() {}

  static void note(Console console, List<Frame> frames) {
    boolean flipped = false;
    double matching = 0;
    MatrixBuffer first = Sharing.view(frames.get(0).matrix());
    for (Frame frame : frames.subList(1, frames.size())) {
      MatrixBuffer other = Sharing.view(frame.matrix());
      double[] cosines = new double[first.columns()];
      for (int i = 0; i < first.rows(); i++) {
        for (int j = 0; j < cosines.length; j++) {
          cosines[j] += first.get(i, j) * other.get(i, j);
        }
      }
      for (double cosine : cosines) {
        flipped |= cosine < OPPOSED;
        matching += Math.abs(cosine) / cosines.length / (frames.size() - 1);
      }
    }
    if (flipped && matching > MATCHING) {
      console.note(
          "note: some columns look sign-flipped. If their signs are arbitrary, as an SVD leaves"
              + " them, pass --align signs.");
    }
  }
}
