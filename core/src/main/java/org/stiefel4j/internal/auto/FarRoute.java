package org.stiefel4j.internal.auto;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.completion.CanonicalSearch;
import org.stiefel4j.internal.completion.CanonicalSearch.Found;
import org.stiefel4j.internal.completion.RequestedOutputs;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Determinants;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.Reduction;
import org.stiefel4j.internal.geometry.Span;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.Bounds;
import org.stiefel4j.internal.log.Completion;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.ReducedSolution;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Verdict;
import org.stiefel4j.internal.path.PathSearch;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Solves a pair that shooting cannot, from XᵀY alone unless that would lose accuracy.
 *
 * @param turning set if the target may change its form, under the canonical metric only
 */
record FarRoute(
    Algebra algebra,
    Request request,
    RequestedOutputs wanted,
    @Nullable Turning turning,
    Trace trace) {
  /** The groups of columns that may turn, and the squared length that is of no more interest. */
  record Turning(Blocks blocks, double ceiling) {}

  /** A hint whose turn is further than this from orthogonal belongs to another valley. */
  private static final double HINT_DEFECT = 0.3;

  /**
   * What a search ended with: the last columns of its completion, or its velocity under another
   * metric. The lower rows refer to the given directions V.
   */
  private record FarHint(Matrix columns, Matrix directions) implements Hint {}

  ReducedSolution solve(MatrixBuffer offset) {
    int p = request.pair().p();
    int order = p + request.pair().r();
    ReducedSolution rough = null;
    try (var unused = algebra.scope()) {
      MatrixBuffer rotation = algebra.buffer(order, order);
      PrincipalBasis basis =
          order == p ? null : new PrincipalBasis(algebra, request, offset, rotation);
      if (basis != null && basis.mayServe(algebra, wanted)) {
        rough = search(basis, new Completion(algebra, p, rotation), basis.directions());
        if (basis.serves(algebra, Sharing.view(rough.coordinates()), wanted)) {
          return rough;
        }
      }
    }
    Span span = request.span();
    if (rough != null && request.beta() != 0.5) {
      // A path costs far more than a basis, so it is kept and only checked or mended there.
      ReducedPair pair = request.reducedTo(span.coordinates());
      trace.workOn(pair);
      MatrixBuffer nearby = Tangents.projectCoordinates(span.coordinatesOf(rough.velocity()));
      MatrixBuffer velocity =
          new PathSearch(algebra, pair, trace).fromNearby(algebra.restricted(nearby));
      if (velocity != null) {
        return new ReducedSolution(
            request, span, velocity.toMatrix(), Verdict.OPEN, rough.lowerBound(), rough.hint());
      }
    }
    return search(span, Completion.nearest(algebra, span.coordinates()), null);
  }

  private ReducedSolution search(
      Reduction reduction, Completion start, @Nullable Matrix directions) {
    ReducedPair pair = request.reducedTo(reduction.coordinates());
    MatrixBuffer carried = directions == null ? null : carried(directions);
    trace.workOn(pair);
    if (turning != null) {
      Completion free = start.turnNearMinimum().freeing(turning.blocks);
      Found found =
          search(pair, reduction, free, RequestedOutputs.LENGTH).runBelow(turning.ceiling);
      return TurnedTarget.solution(request, turning.blocks, reduction, found);
    }
    if (request.beta() == 0.5) {
      Completion first = carried == null ? start.turnNearMinimum() : warmed(start, carried);
      Found found = search(pair, reduction, first, wanted).run();
      return new ReducedSolution(
          request, reduction, found.velocity(), found.verdict(), 0, hint(found.rest(), directions));
    }
    PathSearch paths = new PathSearch(algebra, pair, trace);
    MatrixBuffer velocity = carried == null ? null : paths.fromNearby(carried);
    double lowerBound = 0;
    if (velocity == null) {
      ReducedPair plain =
          new ReducedPair(pair.algebra(), 0.5, Math.max(1e-10, pair.tolerance()), pair.target());
      RequestedOutputs needed = wanted.proof() ? RequestedOutputs.MEASURE : RequestedOutputs.LENGTH;
      Found canonical = search(plain, reduction, start.turnNearMinimum(), needed).run();
      velocity = paths.fromCanonical(Sharing.view(canonical.velocity()));
      if (canonical.verdict() == Verdict.SHORTEST) {
        lowerBound =
            Bounds.fromCanonical(
                request.beta(), Tangents.length(0.5, Sharing.view(canonical.velocity())));
      }
    }
    Matrix kept = velocity.toMatrix();
    return new ReducedSolution(
        request, reduction, kept, Verdict.OPEN, lowerBound, hint(kept, directions));
  }

  private CanonicalSearch search(
      ReducedPair pair, Reduction basis, Completion start, RequestedOutputs needed) {
    return new CanonicalSearch(algebra, pair, basis, start, needed, request.effort(), trace);
  }

  private static @Nullable Hint hint(@Nullable Matrix columns, @Nullable Matrix directions) {
    return columns == null || directions == null ? null : new FarHint(columns, directions);
  }

  /** Returns the hint's columns in terms of the given directions, if there is a hint. */
  private @Nullable MatrixBuffer carried(Matrix directions) {
    if (!(request.hint() instanceof FarHint nearby)) {
      return null;
    }
    int p = request.pair().p();
    MatrixBuffer change =
        algebra.cross(Sharing.view(directions), Sharing.view(nearby.directions()));
    MatrixBuffer old = Sharing.view(nearby.columns());
    MatrixBuffer columns = request.beta() == 0.5 ? algebra.outer(old, change) : algebra.copy(old);
    return columns.setBlock(p, 0, algebra.times(change, algebra.rows(columns, p, change.rows())));
  }

  /** Turns the completion to the one whose last columns are nearest to the given ones. */
  private Completion warmed(Completion start, MatrixBuffer columns) {
    try (var unused = algebra.scope()) {
      MatrixBuffer rest = start.rest();
      MatrixBuffer turn = algebra.cross(rest, columns);
      return Orthonormal.defect(algebra, turn).norm() < HINT_DEFECT
              && Orthonormal.polish(
                  algebra, turn, algebra.bufferLike(turn), algebra.bufferLike(turn))
              && !Determinants.isNegative(turn)
          ? start.setRest(algebra.times(rest, turn))
          : start.turnNearMinimum();
    }
  }
}
