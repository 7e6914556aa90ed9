package org.stiefel4j.internal.auto;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.completion.Wanted;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Workspace;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.iterative.Lbfgs;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.ReducedSolution;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.shooting.Shooting;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Finds geodesics to a target whose groups of columns may each turn. From a given form Y·G, every
 * method here goes to a nearby one whose geodesic turns no group, and so is locally shortest.
 */
public final class BlockRoute {
  private static final int MEMORY = 10;

  /** No step turns the groups further than this, and none is halved more often than the second. */
  private static final double LONGEST = 1;

  private static final int MOST_RETREATS = 4;

  /**
   * Steps in a row that gain next to nothing, after which only a flat valley or rounding is left.
   */
  private static final int PATIENCE = 6;

  private static final double NEXT_TO_NOTHING = 1e-8;
  private static final int MOST_STEPS = 100;

  private final Request request;
  private final Blocks blocks;
  private final MatrixBuffer overlaps;

  /** A geodesic to the form {@code end} of the target, which is Y times the change. */
  public record Turned(Matrix change, Matrix end, Solution solution) {
    public double energy() {
      return solution.length() * solution.length();
    }
  }

  public BlockRoute(Request request, Blocks blocks, MatrixBuffer overlaps) {
    this.request = request;
    this.blocks = blocks;
    this.overlaps = overlaps;
  }

  /** Returns what shooting alone finds, or null if it does not serve. */
  public @Nullable Turned shoot(MatrixBuffer start, Trace trace) {
    return shoot(
        start,
        trace,
        shot -> {
          MatrixBuffer change = request.algebra().times(start, shot.change());
          Pair pair = new Pair(request.pair().from(), formOf(change));
          return new Turned(
              Sharing.freeze(change), pair.to(), shot.keep(request.about(pair, null)));
        });
  }

  /** Does the same for a caller who needs no more than a length. */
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
      ReducedSolution found =
          new FarRoute(
                  algebra.inCoordinates(),
                  canonical,
                  Wanted.VELOCITY,
                  new FarRoute.Turning(blocks, ceiling),
                  trace)
              .solve(offset);
      MatrixBuffer turn = Sharing.view(((TurnedTarget) found.reduction()).change());
      return new Turned(
          Sharing.freeze(request.algebra().times(start, turn)), found.request().pair().to(), found);
    }
  }

  /**
   * Descends under the request's own metric, with a whole solve at each form. The gradient of half
   * the squared length is β times the diagonal blocks of Ω, and its Hessian about β.
   */
  public Turned descend(MatrixBuffer start, @Nullable Hint hint, Trace trace) {
    Lbfgs memory = new Lbfgs(MEMORY);
    Turned current = solvedAt(start, hint, trace);
    MatrixBuffer gradient = gradientOf(current);
    double least = gradient.norm();
    for (int made = 0, idle = 0;
        least > request.tolerance() && idle < PATIENCE && made < MOST_STEPS;
        made++) {
      trace.update(gradient.norm());
      MatrixBuffer step = memory.step(gradient);
      step.scale(Math.min(1, LONGEST / step.norm()));
      Turned next = lowerAlong(step, current, gradient.norm(), trace);
      if (next == null) {
        break;
      }
      MatrixBuffer slope = gradientOf(next);
      if (!memory.learn(step, Buffers.difference(slope, gradient))) {
        memory.forget();
      }
      idle =
          slope.norm() < least / 2
                  || current.energy() - next.energy()
                      > Math.max(NEXT_TO_NOTHING, request.tolerance() / 10)
              ? 0
              : idle + 1;
      least = Math.min(least, slope.norm());
      current = next;
      gradient = slope;
    }
    return current;
  }

  /** Shortens the step, in place, until it ends lower or, within rounding, nearer to stationary. */
  private @Nullable Turned lowerAlong(MatrixBuffer step, Turned from, double slope, Trace trace) {
    Algebra algebra = request.algebra();
    double noise = (1 + from.energy()) * request.tolerance() / 10 + 1e-12;
    for (int retreats = 0; retreats < MOST_RETREATS; retreats++, step.scale(0.3)) {
      MatrixBuffer turn =
          blocks.expMinusIdentity(algebra, step, algebra.bufferLike(step)).addToDiagonal(1);
      Turned next;
      try {
        next =
            solvedAt(algebra.times(Sharing.view(from.change), turn), from.solution.hint(), trace);
      } catch (Unsolved e) {
        // The geodesic at hand still joins the pair.
        return null;
      }
      double fall = from.energy() - next.energy();
      if (fall > noise
          || (fall > -noise
              && gradientOf(next).norm() < 2 * slope
              && step.norm() > request.tolerance() / 100)) {
        return next;
      }
    }
    return null;
  }

  private Turned solvedAt(MatrixBuffer change, @Nullable Hint hint, Trace trace) {
    Pair pair = pairAt(change);
    double finer = Math.max(request.tolerance() / 10, Math.min(request.tolerance(), 1e-12));
    Solution solution =
        new Auto().solve(request.about(pair, hint).with(finer, request.effort()), trace.fresh());
    return new Turned(change.toMatrix(), pair.to(), solution);
  }

  private MatrixBuffer gradientOf(Turned turned) {
    return request
        .algebra()
        .restricted(blocks.keepDiagonal(Buffers.top(Sharing.view(turned.solution.coordinates()))));
  }

  private Pair pairAt(MatrixBuffer change) {
    MatrixBuffer offset = request.algebra().times(overlaps, change).addToDiagonal(-1);
    return new Pair(
        request.pair().from(),
        formOf(change),
        Pair.isClose(offset) ? null : Sharing.freeze(offset));
  }

  private Matrix formOf(MatrixBuffer change) {
    return Sharing.freeze(request.algebra().times(request.pair().y(), change));
  }
}
