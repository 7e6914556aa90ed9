package org.stiefel4j.internal.auto;

import java.util.function.Function;
import org.stiefel4j.internal.completion.RequestedOutputs;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Workspace;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.shooting.Shooting;
import org.stiefel4j.internal.shooting.TwoColumns;
import org.stiefel4j.linalg.MatrixBuffer;

/** The default method: a closed form, else shooting that proves its answer, else a search. */
public final class Auto implements Solver {
  @Override
  public Solution solve(Request request, Trace trace) {
    return route(request, trace, RequestedOutputs.EVERYTHING, Shooting::keep, solution -> solution);
  }

  @Override
  public Measure measure(Request request, Trace trace, boolean proof) {
    RequestedOutputs wanted = proof ? RequestedOutputs.MEASURE : RequestedOutputs.LENGTH;
    return route(request, trace, wanted, Shooting::measure, found -> Measure.of(found, proof));
  }

  @Override
  public MatrixBuffer velocity(Request request, Trace trace) {
    return route(request, trace, RequestedOutputs.VELOCITY, Shooting::velocity, Solution::velocity);
  }

  /** Returns a solution that is good for its length, residual and hint alone. */
  public Solution draft(Request request, Trace trace) {
    return route(request, trace, RequestedOutputs.DRAFT, Shooting::keep, solution -> solution);
  }

  /** A shot lives in the workspace, so its result is taken before that closes. */
  private static <T> T route(
      Request request,
      Trace trace,
      RequestedOutputs wanted,
      Function<Shooting, T> ofShot,
      Function<Solution, T> ofSolution) {
    if (ClosedForms.cover(request.pair(), request.beta())) {
      return ofSolution.apply(ClosedForms.solve(request));
    }
    try (Workspace workspace = Workspace.open(request.pair().p(), request.pair().r())) {
      MatrixBuffer offset = request.pair().offset(request.algebra().in(workspace));
      Solution planar = TwoColumns.cover(request) ? TwoColumns.solve(request, offset, trace) : null;
      if (planar != null) {
        return ofSolution.apply(planar);
      }
      Algebra algebra = request.algebra().in(workspace).inCoordinates();
      if (Shooting.suits(algebra, request, offset)) {
        try (var unused = algebra.scope()) {
          Shooting shooting = new Shooting(algebra, request, offset, null);
          if (shooting.hits(trace)) {
            return ofShot.apply(shooting);
          }
        }
      }
      return ofSolution.apply(new FarRoute(algebra, request, wanted, null, trace).solve(offset));
    }
  }

  /** Tells whether the product XᵀY is all that most pairs of this shape wanted. */
  public static boolean worksFromOffset(Pair pair, double beta) {
    return !ClosedForms.cover(pair, beta);
  }
}
