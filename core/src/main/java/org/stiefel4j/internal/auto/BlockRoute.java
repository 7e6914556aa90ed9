package org.stiefel4j.internal.auto;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.completion.RequestedOutputs;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Workspace;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.ReducedSolution;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.minimize.Minimizer;
import org.stiefel4j.internal.shooting.Shooting;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Finds geodesics to a target whose groups of columns may each turn. From a given form Y·G, every
 * method here goes to a nearby one whose geodesic turns no group, and so is locally shortest.
 */
public record BlockRoute(Request request, Blocks blocks, MatrixBuffer overlaps) {

  /** A geodesic to the form {@code end} of the target, which is Y times the change. */
  public record Turned(Matrix change, Matrix end, Solution solution) {
    public double energy() {
      return solution.length() * solution.length();
    }
  }

  /** Returns what shooting alone finds, or null if it does not serve. */
  public @Nullable Turned shoot(MatrixBuffer start, Trace trace) {
    Function<Shooting, Turned> keep =
        shot -> {
          MatrixBuffer change = request.algebra().times(start, shot.change());
          Pair pair = new Pair(request.pair().from(), formOf(change));
          return new Turned(
              Sharing.freeze(change), pair.to(), shot.keep(request.about(pair, null)));
        };
    return shoot(start, trace, keep);
  }

  /** Solves for a caller who needs no more than a length. */
  public @Nullable Measure measure(MatrixBuffer start, Trace trace) {
    return shoot(start, trace, Shooting::measure);
  }

  private <T> @Nullable T shoot(MatrixBuffer start, Trace trace, Function<Shooting, T> ofShot) {
    try (Workspace workspace = Workspace.open(request.pair().p(), request.pair().r())) {
      Algebra algebra = request.algebra().in(workspace).inCoordinates();
      MatrixBuffer offset = algebra.times(overlaps, start).addToDiagonal(-1);
      if (Pair.isClose(offset)) {
        offset =
            new Pair(request.pair().from(), formOf(start)).offset(request.algebra().in(workspace));
      }
      Request fresh = request.about(request.pair(), null);
      if (!Shooting.suits(algebra, fresh, offset)) {
        return null;
      }
      Shooting shooting = new Shooting(algebra, fresh, offset, blocks);
      return shooting.hits(trace) ? ofShot.apply(shooting) : null;
    }
  }

  /**
   * Descends over the turns and the completion together, under the canonical metric. It throws
   * {@link Unsolved} once it looks set to end above the ceiling, a squared length.
   */
  public Turned descendCanonically(
      MatrixBuffer start, double tolerance, double ceiling, Trace trace) {
    Pair pair = pairAt(start);
    Request canonical =
        new Request(request.algebra(), 0.5, tolerance, pair, null, request.effort());
    try (Workspace workspace = Workspace.open(pair.p(), pair.r())) {
      Algebra algebra = request.algebra().in(workspace);
      MatrixBuffer offset = pair.offset(algebra);
      FarRoute.Turning turning = new FarRoute.Turning(blocks, ceiling);
      FarRoute route =
          new FarRoute(
              algebra.inCoordinates(), canonical, RequestedOutputs.VELOCITY, turning, trace);
      ReducedSolution found = route.solve(offset);
      MatrixBuffer turn = Sharing.view(((TurnedTarget) found.reduction()).change());
      return new Turned(
          Sharing.freeze(request.algebra().times(start, turn)), found.request().pair().to(), found);
    }
  }

  /** Returns a descent under the request's own metric, with a whole solve at each form. */
  public Minimizer<TurnCost.Form> descent(MatrixBuffer start, Trace trace) {
    return new TurnCost(request, blocks, this::pairAt, trace).descent(start);
  }

  private Pair pairAt(MatrixBuffer change) {
    MatrixBuffer offset = request.algebra().times(overlaps, change).addToDiagonal(-1);
    Matrix known = Pair.isClose(offset) ? null : Sharing.freeze(offset);
    return new Pair(request.pair().from(), formOf(change), known);
  }

  private Matrix formOf(MatrixBuffer change) {
    return Sharing.freeze(request.algebra().times(request.pair().y(), change));
  }
}
