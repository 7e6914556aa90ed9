package org.stiefel4j.internal.alignment;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.alignment.PermutationRanking.Ranked;
import org.stiefel4j.internal.auto.Auto;
import org.stiefel4j.internal.log.Effort;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.log.ZeroSolution;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Finds the signed permutation of Y that the shortest geodesic leads to. It solves the choices that
 * rank best and then, for few columns, every other that no lower bound rules out.
 */
final class PermutationSearch {
  /** Up to these p every choice is covered: 256 of signs, or 384 of signs and order. */
  private static final int ALL_SIGNS = 8;

  private static final int ALL_ORDERS = 4;

  /** Choices whose estimates differ by less than this are told apart only by their geodesics. */
  private static final double TOO_CLOSE = 0.07;

  /** The most such rivals that are solved, under the canonical metric and under others. */
  private static final int RIVALS = 2;

  private static final int RIVALS_OF_OTHER_METRICS = 6;

  /** Beyond this p some rival is always close, and its gain is lost in the length. */
  private static final int UNRIVALLED = 64;

  /** A geodesic to this tolerance has the length to tell most rivals by. */
  private static final double ROUGH = 1e-3;

  /** A length is off by about its residual, and along a flat valley by up to this many. */
  private static final double VALLEY = 5;

  /** With more choices left than this, a geodesic's own bound is cheaper than one for each. */
  private static final int FEW_LEFT = 4;

  /** A rival must be shorter by this much, so that ties go to the first choice. */
  private static final double SHORTER = 1e-9;

  private final Request request;
  private final Matrix offset;
  private final MatrixBuffer overlaps;
  private final DeterminantScores scores;
  private final boolean anyOrder;
  private final Set<SignedPermutation> solved = new HashSet<>();
  private final List<Tried> losers = new ArrayList<>();

  /** A choice with its geodesic. */
  record Tried(SignedPermutation choice, Matrix end, Solution solution, Trace trace) {
    double energy() {
      return solution.length() * solution.length();
    }
  }

  /** The best choice, and a lower bound on the distance to every other. */
  record SearchResult(Tried best, DoubleSupplier lowerBound) {}

  PermutationSearch(Request request, Matrix offset, boolean anyOrder) {
    this.request = request;
    this.offset = offset;
    this.anyOrder = anyOrder;
    overlaps = offset.toBuffer().addToDiagonal(1);
    scores = new DeterminantScores(request.algebra().inCoordinates(), overlaps);
  }

  /** Returns the likely choices, best first, from a start that can be reached. */
  List<Ranked> ranked(SignedPermutation start) {
    return new PermutationRanking(
            scores, overlaps.rows(), anyOrder, request.pair().r() == 0, slack(request))
        .from(start);
  }

  /** Returns how far the ranking, which follows the canonical metric, may be off under this one. */
  static double slack(Request request) {
    return Math.min(2, Math.abs(Math.log(2 * request.beta())));
  }

  Tried solve(SignedPermutation choice, @Nullable Hint hint, Trace trace) {
    solved.add(choice);
    return solve(new Auto(), choice, hint, trace);
  }

  private Tried solve(Solver solver, SignedPermutation choice, @Nullable Hint hint, Trace trace) {
    Pair pair = choice.applyTo(request.pair(), offset);
    Solution solution =
        pair.rests() ? new ZeroSolution(pair) : solver.solve(request.about(pair, hint), trace);
    return new Tried(choice, pair.to(), solution, trace);
  }

  /**
   * Looks for a shorter geodesic than the first, among the ranked choices, one more, and beyond.
   */
  SearchResult improve(Tried first, List<Ranked> ranked, SignedPermutation also) {
    int rivals =
        overlaps.rows() > UNRIVALLED ? 0 : request.beta() == 0.5 ? RIVALS : RIVALS_OF_OTHER_METRICS;
    boolean exhaustive = overlaps.rows() <= (anyOrder ? ALL_ORDERS : ALL_SIGNS);
    if (exhaustive) {
      return exhaust(first);
    }
    Stream<SignedPermutation> close =
        ranked.stream()
            .limit(1 + rivals)
            .filter(rival -> rival.excess() < TOO_CLOSE + slack(request))
            .map(Ranked::choice);
    Tried winner = screened(first, Stream.concat(close, Stream.of(also)).toList());
    return new SearchResult(winner, () -> floorBeside(winner));
  }

  /** Solves the rivals roughly and then, from the shortest on, fully if they may still win. */
  private Tried screened(Tried first, List<SignedPermutation> rivals) {
    List<Tried> roughs = new ArrayList<>();
    for (SignedPermutation rival : rivals) {
      if (solved.add(rival)) {
        attempt(PermutationSearch::roughly, rival, null, first).ifPresent(roughs::add);
      }
    }
    roughs.sort(Comparator.comparingDouble(Tried::energy));
    Tried best = first;
    for (Tried rough : roughs) {
      if (mayBeat(rough.solution(), best.solution())) {
        Optional<Tried> full = attempt(new Auto(), rough.choice(), rough.solution().hint(), first);
        best = full.isPresent() ? shorter(best, full.get()) : best;
      }
    }
    return best;
  }

  private static Solution roughly(Request asked, Trace trace) {
    return new Auto().draft(asked.with(Math.max(ROUGH, asked.tolerance()), Effort.FULL), trace);
  }

  /** The tolerance settles most rivals, and the rest are followed to see how rough they are. */
  private boolean mayBeat(Solution rough, Solution best) {
    double excess = (rough.length() - best.length()) / Math.sqrt(Math.max(1, request.beta()));
    return excess <= 0 || (excess <= 2 * ROUGH && excess <= VALLEY * rough.residual());
  }

  /**
   * A rival with no geodesic keeps a lower bound below the best, so the result is not called
   * proved.
   */
  private Optional<Tried> attempt(
      Solver solver, SignedPermutation rival, @Nullable Hint hint, Tried first) {
    try {
      return Optional.of(solve(solver, rival, hint, first.trace().fresh()));
    } catch (Unsolved e) {
      return Optional.empty();
    }
  }

  private Tried shorter(Tried best, Tried rival) {
    boolean wins = rival.solution().length() < best.solution().length() - SHORTER;
    losers.add(wins ? best : rival);
    return wins ? rival : best;
  }

  private double floorBeside(Tried best) {
    double lowerBound = PermutationBound.ofOverlaps(request, overlaps, anyOrder).least(anyOrder);
    PermutationBound own = PermutationBound.ofGeodesic(request, best.choice(), best.solution());
    return Math.sqrt(
        Math.max(0, own == null ? lowerBound : Math.max(lowerBound, own.least(anyOrder))));
  }

  private SearchResult exhaust(Tried first) {
    Tried best = first;
    PermutationBound plain = PermutationBound.ofOverlaps(request, overlaps, anyOrder);
    List<SignedPermutation> left = plain.below(limit(best), anyOrder);
    left.remove(best.choice());
    PermutationBound own =
        left.size() > FEW_LEFT
            ? PermutationBound.ofGeodesic(request, best.choice(), best.solution())
            : null;
    ToDoubleFunction<SignedPermutation> cheap =
        choice -> Math.max(plain.at(choice), own == null ? 0 : own.at(choice));
    double scale = Math.min(1, 2 * request.beta());
    double unsolved = Double.POSITIVE_INFINITY;
    Map<SignedPermutation, Double> floors = new HashMap<>();
    for (SignedPermutation choice : left) {
      double lowerBound = cheap.applyAsDouble(choice);
      double scored =
          lowerBound >= limit(best) ? 0 : scores.lowerBound(choice, limit(best) / scale);
      floors.put(choice, Math.max(lowerBound, scale * scored));
    }
    left.sort(Comparator.comparing(floors::get));
    for (SignedPermutation choice : left) {
      double lowerBound = requireNonNull(floors.get(choice));
      if (lowerBound < limit(best)) {
        Optional<Tried> rival = attempt(new Auto(), choice, null, first);
        if (rival.isPresent()) {
          best = shorter(best, rival.get());
        } else {
          unsolved = Math.min(unsolved, lowerBound);
        }
      }
    }
    double known = Math.min(unsolved, limit(best));
    return new SearchResult(
        best, () -> Math.sqrt(Math.max(0, Math.min(known, floorOfLosers(cheap)))));
  }

  /** A loser's geodesic that is not proved shortest leaves only its bounds. */
  private double floorOfLosers(ToDoubleFunction<SignedPermutation> cheap) {
    double least = Double.POSITIVE_INFINITY;
    for (Tried loser : losers) {
      if (!loser.solution().provedShortest()) {
        double own = Math.pow(loser.solution().lowerBound(), 2);
        double scored =
            Math.min(1, 2 * request.beta())
                * scores.lowerBound(loser.choice(), Double.POSITIVE_INFINITY);
        least =
            Math.min(least, Math.max(Math.max(own, scored), cheap.applyAsDouble(loser.choice())));
      }
    }
    return least;
  }

  private static double limit(Tried best) {
    return Math.pow(Math.max(0, best.solution().length() - SHORTER), 2);
  }
}
