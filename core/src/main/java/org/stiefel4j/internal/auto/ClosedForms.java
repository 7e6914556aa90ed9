package org.stiefel4j.internal.auto;

import org.stiefel4j.internal.log.Completion;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.ReducedSolution;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.MatrixBuffer;

/** The sphere, and the shapes whose completion to a rotation is unique. */
final class ClosedForms {
  private ClosedForms() {}

  static boolean cover(Pair pair) {
    return pair.p() == 1 || pair.r() == 0 || (pair.r() == 1 && pair.beta() == 0.5);
  }

  static Solution solve(Pair pair) {
    if (pair.p() == 1 && pair.r() == 1) {
      double angle = Math.atan2(pair.target().get(1, 0), pair.target().get(0, 0));
      return ReducedSolution.shortest(pair, MatrixBuffer.wrap(2, 1, new double[] {0, angle}));
    }
    return ReducedSolution.shortest(pair, Completion.nearest(pair).velocity());
  }
}
