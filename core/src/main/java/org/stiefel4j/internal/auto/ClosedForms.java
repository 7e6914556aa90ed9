package org.stiefel4j.internal.auto;

import org.stiefel4j.internal.geometry.Span;
import org.stiefel4j.internal.log.Completion;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.ReducedSolution;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.log.Verdict;
import org.stiefel4j.linalg.MatrixBuffer;

/** The sphere, and the shapes whose completion to a rotation is unique. */
final class ClosedForms {

  private ClosedForms() {}

  static boolean cover(Pair pair, double beta) {
    return pair.p() == 1 || pair.r() == 0 || (pair.r() == 1 && beta == 0.5);
  }

  static Solution solve(Request request) {
    Solution arc = request.tolerance() < Request.FORMULA_ACCURACY ? null : Arc.solve(request);
    if (arc != null) {
      return arc;
    }
    Span span = request.span();
    MatrixBuffer target = span.coordinates();
    MatrixBuffer velocity =
        target.data().length == 2
            ? MatrixBuffer.wrap(
                2, 1, new double[] {0, Math.atan2(target.get(1, 0), target.get(0, 0))})
            : Completion.nearest(request.algebra(), target).velocity();
    return ReducedSolution.checked(
        request, span, velocity, Verdict.SHORTEST, request.tolerance(), Unsolved.ROUNDING);
  }
}
