package org.stiefel4j.internal.alignment;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.auto.Auto;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Pivots;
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
   * Below this squared chord a pair is so likely to be settled that nothing is kept for a search.
   */
  private static final double SURELY_NEAR = 1;

  /** An earlier search from a nearby X, whose choice stands while X moves less than its margin. */
  private record Searched(
      Matrix from, Choice choice, double floor, double margin, @Nullable Hint own)
      implements Hint {}

  @Override
  public Solution solve(Request request, Trace trace) {
    Matrix offset = offset(request);
    Choice nearest = nearest(request, offset);
    Searched earlier =
        request.hint() instanceof Searched searched
                && isReachable(request, offset, searched.choice())
            ? searched
            : null;
    ChoiceSearch.Tried first =
        earlier == null
            ? ChoiceSearch.solve(request, offset, nearest, null, trace)
            : ChoiceSearch.solve(request, offset, earlier.choice(), earlier.own(), trace);
    Matrix from = request.pair().from();
    if (settles(request, first.solution().widestAngle())) {
      return solution(from, first, Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY);
    }
    if (earlier != null && earlier.margin() > 0) {
      // The distance to each choice changes by no more than X has moved.
      double moved =
          Math.PI
              / 2
              * Math.sqrt(Math.max(1, request.beta()))
              * request
                  .algebra()
                  .norm(Buffers.difference(request.pair().x(), Sharing.view(earlier.from())));
      if (2 * moved < earlier.margin()) {
        return solution(
            earlier.from(), first, earlier.floor(), earlier.margin(), earlier.floor() - moved);
      }
    }
    ChoiceSearch.SearchResult outcome =
        new ChoiceSearch(request, offset, anyOrder, first).run(nearest);
    trace.adopt(outcome.best().trace());
    return solution(from, outcome.best(), outcome.floor(), outcome.margin(), outcome.floor());
  }

  private static Solution solution(
      Matrix searchedFrom,
      ChoiceSearch.Tried tried,
      double floorThere,
      double margin,
      double floor) {
    Hint hint =
        new Searched(searchedFrom, tried.choice(), floorThere, margin, tried.solution().hint());
    return new AlignedSolution(tried.solution(), tried.end(), floor, hint);
  }

  @Override
  public double length(Request request, Trace trace) {
    return measure(request, trace).length();
  }

  @Override
  public Measure measure(Request request, Trace trace) {
    Matrix offset = offset(request);
    Pair pair = nearest(request, offset).applyTo(request.pair(), offset);
    Matrix known = pair.knownOffset();
    if (known == null || -2 * Buffers.trace(Sharing.view(known)) < SURELY_NEAR) {
      Measure near = new Auto().measure(request.about(pair, null), trace);
      if (settles(request, near.widestAngle())) {
        return near;
      }
    }
    Pair whole = new Pair(request.pair().from(), request.pair().to(), offset);
    return Measure.of(solve(request.about(whole, null), trace));
  }

  /** A choice for another X, such as another cluster's centre, may lie in the other component. */
  private static boolean isReachable(Request request, Matrix offset, Choice choice) {
    return request.pair().r() > 0
        || !Pivots.reverses(choice.applyTo(offset.toBuffer().addToDiagonal(1)));
  }

  private static Matrix offset(Request request) {
    return Sharing.freeze(request.pair().offset(request.algebra()));
  }

  /** By convexity, no other choice is shorter than a geodesic whose angles are this narrow. */
  private boolean settles(Request request, double widestAngle) {
    return request.beta() >= 0.5 && widestAngle <= Math.PI / (anyOrder ? 4 : 2);
  }

  /** Returns the choice that is nearest in the Frobenius norm, among those that can be reached. */
  private Choice nearest(Request request, Matrix offset) {
    MatrixBuffer overlaps = offset.toBuffer().addToDiagonal(1);
    Choice choice = Choice.nearest(overlaps, anyOrder);
    if (isReachable(request, offset, choice)) {
      return choice;
    }
    int weakest = 0;
    for (int j = 1; j < overlaps.rows(); j++) {
      weakest =
          Math.abs(overlaps.get(j, choice.sources()[j]))
                  < Math.abs(overlaps.get(weakest, choice.sources()[weakest]))
              ? j
              : weakest;
    }
    return choice.flipped(weakest);
  }
}
