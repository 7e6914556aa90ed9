package org.stiefel4j.internal.alignment;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.alignment.PermutationRanking.Ranked;
import org.stiefel4j.internal.alignment.PermutationSearch.Tried;
import org.stiefel4j.internal.auto.Auto;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Determinants;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.log.Effort;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Finds the shortest geodesic over the signs of Y's columns, and over their order if asked. */
record ColumnSolver(boolean anyOrder) implements Solver {
  /**
   * Below this squared chord the nearest choice is almost always proved best, so none is ranked.
   */
  private static final double SURELY_NEAR = 1;

  /** A quick solve keeps its earlier choice unless another ranks better by this much. */
  private static final double LOYALTY = 0.02;

  /** The choice that a solve from a nearby X ended with, and that geodesic's own hint. */
  private record ChoiceHint(SignedPermutation choice, @Nullable Hint own) implements Hint {}

  @Override
  public Solution solve(Request request, Trace trace) {
    Matrix offset = offset(request);
    PermutationSearch search = new PermutationSearch(request, offset, anyOrder);
    ChoiceHint hint = request.hint() instanceof ChoiceHint own ? own : null;
    ChoiceHint earlier = hint != null && isReachable(request, offset, hint.choice()) ? hint : null;
    if (earlier != null && request.effort() == Effort.HOLD) {
      return solution(search.solve(earlier.choice(), earlier.own(), trace), () -> 0);
    }
    SignedPermutation nearest = nearest(request, offset);
    List<Ranked> ranked =
        isSurelyNear(nearest.applyTo(offset.toBuffer().addToDiagonal(1)))
            ? List.of(new Ranked(nearest, 0))
            : search.ranked(nearest);
    Tried first =
        earlier != null
                && ranked.stream()
                    .anyMatch(
                        one -> one.excess() < LOYALTY && one.choice().equals(earlier.choice()))
            ? search.solve(earlier.choice(), earlier.own(), trace)
            : search.solve(ranked.get(0).choice(), null, trace);
    if (settles(request, first.solution().widestAngle())) {
      return solution(first, () -> Double.POSITIVE_INFINITY);
    }
    if (request.effort() != Effort.FULL) {
      return solution(first, () -> 0);
    }
    // The ranking follows the canonical metric, and a mean's descent must not lose a better choice.
    SignedPermutation also =
        earlier != null ? earlier.choice() : request.beta() == 0.5 ? first.choice() : nearest;
    PermutationSearch.SearchResult result = search.improve(first, ranked, also);
    trace.adopt(result.best().trace());
    return solution(result.best(), result.lowerBound());
  }

  private static Solution solution(Tried tried, DoubleSupplier lowerBound) {
    Hint hint = new ChoiceHint(tried.choice(), tried.solution().hint());
    return new AlignedSolution(tried.solution(), tried.end(), lowerBound, hint);
  }

  /** A near pair is measured without keeping anything for a search. */
  @Override
  public Measure measure(Request request, Trace trace, boolean proof) {
    Matrix offset = offset(request);
    SignedPermutation nearest = nearest(request, offset);
    if (isSurelyNear(nearest.applyTo(offset.toBuffer().addToDiagonal(1)))) {
      Measure near =
          new Auto()
              .measure(request.about(nearest.applyTo(request.pair(), offset), null), trace, true);
      if (settles(request, near.widestAngle())) {
        return near;
      }
    }
    Pair whole = new Pair(request.pair().from(), request.pair().to(), offset);
    return Measure.of(solve(request.about(whole, null), trace), proof);
  }

  private static boolean isSurelyNear(MatrixBuffer overlaps) {
    return 2 * (overlaps.rows() - Buffers.trace(overlaps)) < SURELY_NEAR;
  }

  /** A choice for another X, such as another cluster's centre, may lie in the other component. */
  private static boolean isReachable(Request request, Matrix offset, SignedPermutation choice) {
    return request.pair().r() > 0
        || !Determinants.isNegative(choice.applyTo(offset.toBuffer().addToDiagonal(1)));
  }

  private static Matrix offset(Request request) {
    return Sharing.freeze(request.pair().offset(request.algebra()));
  }

  /** By convexity, no other choice is shorter than a geodesic whose angles are this narrow. */
  private boolean settles(Request request, double widestAngle) {
    return request.beta() >= 0.5 && widestAngle <= Math.PI / (anyOrder ? 4 : 2);
  }

  /** Returns the choice that is nearest in the Frobenius norm, among those that can be reached. */
  private SignedPermutation nearest(Request request, Matrix offset) {
    MatrixBuffer overlaps = offset.toBuffer().addToDiagonal(1);
    SignedPermutation choice = SignedPermutation.nearest(overlaps, anyOrder);
    if (isReachable(request, offset, choice)) {
      return choice;
    }
    return choice.flipped(
        Vectors.argmin(overlaps.rows(), j -> Math.abs(overlaps.get(j, choice.sources()[j]))));
  }
}
