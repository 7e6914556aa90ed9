package org.stiefel4j.internal.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.auto.Auto;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.log.ZeroSolution;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Finds the signed permutation of Y that the shortest geodesic leads to. It solves the choices in
 * the order of their lower bounds, and each geodesic tightens the bounds on the rest.
 */
final class ChoiceSearch {
  /** Up to these p every choice is covered: 256 of signs, or 384 of signs and order. */
  private static final int ALL_SIGNS = 8;

  private static final int ALL_ORDERS = 4;

  /** Beyond them, the search tries changes among so many doubtful columns at a time. */
  private static final int DOUBTFUL = 6;

  /** It then stops after so many geodesics in a row that are no shorter. */
  private static final int PATIENCE = 6;

  /** A rival must be shorter by this much, so that ties go to the first choice. */
  private static final double SHORTER = 1e-9;

  private final Request request;
  private final Matrix offset;
  private final MatrixBuffer overlaps;
  private final boolean anyOrder;
  private final boolean exhaustive;
  private final List<ChoiceBound> bounds = new ArrayList<>();
  private final Map<Choice, Candidate> candidates = new LinkedHashMap<>();
  private final Trace trace;
  private Tried best;

  /** A choice with its geodesic. */
  record Tried(Choice choice, Matrix end, Solution solution, Trace trace) {}

  /**
   * The outcome of a search.
   *
   * @param floor a lower bound on the distance over all the choices
   * @param margin how much longer the other choices are, as far as the search looked
   */
  record SearchResult(Tried best, double floor, double margin) {}

  /** What is known of one choice's squared distance. */
  private static final class Candidate {
    final Choice choice;
    final boolean reverses;
    double floor;
    double found = Double.NaN;

    Candidate(Choice choice) {
      this.choice = choice;
      reverses = choice.reverses();
    }
  }

  ChoiceSearch(Request request, Matrix offset, boolean anyOrder, Tried first) {
    this.request = request;
    this.offset = offset;
    this.anyOrder = anyOrder;
    overlaps = offset.toBuffer().addToDiagonal(1);
    exhaustive = overlaps.rows() <= (anyOrder ? ALL_ORDERS : ALL_SIGNS);
    trace = first.trace();
    best = first;
  }

  static Tried solve(
      Request request, Matrix offset, Choice choice, @Nullable Hint hint, Trace trace) {
    Pair pair = choice.applyTo(request.pair(), offset);
    Solution solution =
        Arrays.equals(pair.x().data(), pair.y().data())
            ? new ZeroSolution(pair)
            : new Auto().solve(request.about(pair, hint), trace);
    return new Tried(choice, pair.to(), solution, trace);
  }

  /** Takes a second choice that must be looked at, which may be the first again. */
  SearchResult run(Choice second) {
    add(ChoiceBound.ofOverlaps(request, overlaps));
    learn(best);
    if (!second.equals(best.choice())) {
      attempt(candidate(second));
    }
    propose();
    for (int idle = 0; exhaustive || idle < PATIENCE; ) {
      Candidate next = mostPromising();
      if (next == null) {
        break;
      }
      idle++;
      if (attempt(next) && !exhaustive) {
        idle = 0;
        propose();
      }
    }
    return outcome();
  }

  private @Nullable Candidate mostPromising() {
    double limit = Math.pow(Math.max(0, best.solution().length() - SHORTER), 2);
    Candidate next = null;
    for (Candidate candidate : candidates.values()) {
      if (Double.isNaN(candidate.found) && candidate.floor < (next == null ? limit : next.floor)) {
        next = candidate;
      }
    }
    return next;
  }

  /** Solves a candidate, and tells whether it is the best so far. */
  private boolean attempt(Candidate candidate) {
    try {
      Tried tried = solve(request, offset, candidate.choice, null, trace.fresh());
      learn(tried);
      if (tried.solution().length() < best.solution().length() - SHORTER) {
        best = tried;
        return true;
      }
    } catch (Unsolved e) {
      // Its floor stays below the best, so the result will not be called proved.
      candidate.found = Double.POSITIVE_INFINITY;
    }
    return false;
  }

  private void learn(Tried tried) {
    Candidate candidate = candidate(tried.choice());
    candidate.found = Math.pow(tried.solution().length(), 2);
    if (exhaustive && tried.solution().provedShortest()) {
      candidate.floor = candidate.found;
    }
    // Beyond the exhaustive sizes a bound costs a fair part of a geodesic, and seldom prunes one.
    ChoiceBound bound =
        exhaustive || tried.solution().length() <= best.solution().length()
            ? ChoiceBound.ofGeodesic(request, tried.choice(), tried.solution())
            : null;
    if (bound != null) {
      add(bound);
    }
  }

  private void add(ChoiceBound bound) {
    bounds.add(bound);
    candidates.values().forEach(candidate -> tighten(candidate, bound));
  }

  private static void tighten(Candidate candidate, ChoiceBound bound) {
    candidate.floor = Math.max(candidate.floor, bound.at(candidate.choice, candidate.reverses));
  }

  private Candidate candidate(Choice choice) {
    return candidates.computeIfAbsent(
        choice,
        key -> {
          Candidate candidate = new Candidate(key);
          bounds.forEach(bound -> tighten(candidate, bound));
          return candidate;
        });
  }

  /** Lists every choice, or those that differ from the best in its most doubtful columns. */
  private void propose() {
    Choice from = best.choice();
    int p = overlaps.rows();
    int[] doubtful =
        IntStream.range(0, p)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    j -> from.signs()[j] * overlaps.get(j, from.sources()[j])))
            .mapToInt(j -> j)
            .limit(exhaustive ? p : DOUBTFUL)
            .toArray();
    if (anyOrder && exhaustive) {
      orders(from, 0, order -> flips(order, doubtful, 0));
      return;
    }
    flips(from, doubtful, 0);
    for (int j : anyOrder ? doubtful : new int[0]) {
      IntStream.range(0, p)
          .filter(k -> k != j)
          .boxed()
          .sorted(Comparator.comparingDouble(k -> -crossing(from, j, k)))
          .limit(DOUBTFUL / 2)
          .forEach(
              k ->
                  flips(
                      from.swapped(j, k),
                      new int[] {Math.min(j, k), Math.max(j, k), doubtful[0]},
                      0));
    }
  }

  private double crossing(Choice from, int j, int k) {
    return Math.abs(overlaps.get(j, from.sources()[k]))
        + Math.abs(overlaps.get(k, from.sources()[j]));
  }

  private void flips(Choice from, int[] columns, int next) {
    candidate(from);
    for (int i = next; i < columns.length; i++) {
      flips(from.flipped(columns[i]), columns, i + 1);
    }
  }

  private static void orders(Choice from, int place, Consumer<Choice> visit) {
    if (place == from.sources().length) {
      visit.accept(from);
    }
    for (int j = place; j < from.sources().length; j++) {
      orders(from.swapped(place, j), place + 1, visit);
    }
  }

  private SearchResult outcome() {
    double rivals = Double.POSITIVE_INFINITY;
    double floor = Double.POSITIVE_INFINITY;
    for (Candidate candidate : candidates.values()) {
      if (!candidate.choice.equals(best.choice())) {
        floor = Math.min(floor, candidate.floor);
        // A local search has given up on the choices that it left unsolved.
        boolean passedOver =
            !exhaustive
                && Double.isNaN(candidate.found)
                && candidate.floor < Math.pow(best.solution().length(), 2);
        rivals =
            passedOver
                ? rivals
                : Math.min(
                    rivals, Double.isNaN(candidate.found) ? candidate.floor : candidate.found);
      }
    }
    if (!exhaustive) {
      floor = bounds.stream().mapToDouble(bound -> bound.least(anyOrder)).max().orElse(0);
    }
    return new SearchResult(
        best, Math.sqrt(Math.max(0, floor)), Math.sqrt(rivals) - best.solution().length());
  }
}
