package org.stiefel4j.internal.alignment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Finds the signed permutations P that are likely to be nearest, without a geodesic.
 *
 * <p>It first climbs |det(I + t·XᵀY·P)|, whose change under a flip or a swap of two columns is a
 * minor of order two. The choices near the top are then scored by {@link DeterminantScores}. The
 * numbers here are tuned on real bases against enumeration; a poor one cannot make a proof wrong.
 */
final class PermutationRanking {
  private static final double T = 0.65;

  /** The climb goes on through choices this much above the best, in units of squared distance. */
  private static final double DETOUR = 0.8;

  /** A choice this near to the best by the determinant gets the finer score. */
  private static final double NEAR = 1.1;

  /** The steps in a row that may find nothing better, in each stage, before more for large p. */
  private static final int CLIMB_PATIENCE = 12;

  private static final int SCORE_PATIENCE = 12;

  /** Beyond this p, a dozen scores would cost more than the geodesic does. */
  private static final int MANY_COLUMNS = 32;

  /** Among so many columns, only this many moves are kept from each choice. */
  private static final int MOVES_AMONG_MANY = 8;

  /** And only this number over p are scored. */
  private static final int SCORED_COLUMNS = 1000;

  /** The 2×2 signed permutations, row by row: a flip of both columns, and then the swaps. */
  private static final double[][] MOVES = {
    {-1, 0, 0, -1}, {0, -1, 1, 0}, {0, 1, -1, 0}, {0, 1, 1, 0}, {0, -1, -1, 0}
  };

  private static final Comparator<Visit> BY_ROUGH = Comparator.comparingDouble(one -> one.rough);
  private static final double[] FLIP_FIRST = {-1, 0, 0, 1};

  /** A choice with its score, above that of the first in its list. */
  record Ranked(SignedPermutation choice, double excess) {}

  /** A choice that the climb has met, one move of columns i and j from another. */
  private static final class Visit {
    final SignedPermutation choice;
    final double rough;
    final @Nullable Move move;
    @Nullable MatrixBuffer resolvent;
    double fine = Double.NaN;

    Visit(SignedPermutation choice, double rough, @Nullable Move move) {
      this.choice = choice;
      this.rough = rough;
      this.move = move;
    }
  }

  /** A move of two columns, with the factor by which it changes the determinant. */
  private record Move(MatrixBuffer before, int i, int j, double[] turn, double ratio) {}

  /** A 2×2 block B of the resolvent, row by row. */
  private record Minor(double a, double b, double c, double d) {
    /** Returns det(B + (I − B)·turn). */
    double ratio(double[] turn) {
      return (a + (1 - a) * turn[0] - b * turn[2]) * (d - c * turn[1] + (1 - d) * turn[3])
          - (b + (1 - a) * turn[1] - b * turn[3]) * (c - c * turn[0] + (1 - d) * turn[2]);
    }

    /** Returns the greatest ratio of the four swaps, for less than the cost of one. */
    double bestSwap() {
      double reflecting = a + d - 1;
      double rotating = 2 * (a * d - b * c) - reflecting;
      return Math.max(rotating + Math.abs(b - c), reflecting + Math.abs(b + c));
    }
  }

  private final DeterminantScores scores;
  private final int p;
  private final int moves;
  private final boolean square;
  private final double slack;
  private final Set<SignedPermutation> met = new HashSet<>();
  private final PriorityQueue<Visit> unexpanded = new PriorityQueue<>(BY_ROUGH);
  private final PriorityQueue<Visit> unscored = new PriorityQueue<>(BY_ROUGH);

  /**
   * Takes whether the frames are square, so that a move must keep the determinant, and by how much
   * the truth may differ from the canonical distance that the scores follow.
   */
  PermutationRanking(
      DeterminantScores scores, int p, boolean anyOrder, boolean square, double slack) {
    this.scores = scores;
    this.p = p;
    this.square = square;
    this.slack = slack;
    moves = !anyOrder ? 1 : square ? 3 : MOVES.length;
  }

  /** Returns the likely choices, best first, from a start that can be reached. */
  List<Ranked> from(SignedPermutation start) {
    Visit best = meet(start, 0, null);
    for (int idle = 0; idle < CLIMB_PATIENCE + p / 4 && !unexpanded.isEmpty(); idle++) {
      Visit next = unexpanded.remove();
      if (next.rough > best.rough + DETOUR + slack) {
        break;
      }
      if (next.rough < best.rough) {
        best = next;
        idle = 0;
      }
      expand(next, best.rough + DETOUR + slack);
    }
    return scored(unscored.remove());
  }

  private List<Ranked> scored(Visit first) {
    Visit best = first;
    List<Visit> scored = new ArrayList<>(List.of(best));
    for (int idle = 0;
        idle < SCORE_PATIENCE + p / 16
            && (p <= MANY_COLUMNS || scored.size() * p < SCORED_COLUMNS)
            && !unscored.isEmpty();
        idle++) {
      Visit next = unscored.remove();
      if (next.rough > best.rough + NEAR + slack) {
        break;
      }
      first.fine = scored.size() == 1 ? scores.estimate(first.choice) : first.fine;
      next.fine = scores.estimate(next.choice);
      scored.add(next);
      if (next.fine < best.fine) {
        best = next;
        idle = 0;
        expand(best, best.rough + NEAR + slack);
      }
    }
    double least = best.fine;
    scored.sort(Comparator.comparingDouble(visit -> visit.fine));
    return Lists.map(
        scored, one -> new Ranked(one.choice, scored.size() == 1 ? 0 : one.fine - least));
  }

  private Visit meet(SignedPermutation choice, double rough, @Nullable Move move) {
    Visit visit = new Visit(choice, rough, move);
    if (met.add(choice)) {
      unexpanded.add(visit);
      unscored.add(visit);
    }
    return visit;
  }

  /** Meets the choices one move away whose scores are below the limit. */
  private void expand(Visit from, double limit) {
    if (from.resolvent != null) {
      return;
    }
    MatrixBuffer resolvent =
        from.move == null ? scores.resolvent(from.choice, T) : after(from.move);
    from.resolvent = resolvent;
    double least = Math.exp((from.rough - limit) * T / 2);
    double[] b = resolvent.data();
    PriorityQueue<Move> kept = new PriorityQueue<>(Comparator.comparingDouble(Move::ratio));
    for (int i = 0; i < p; i++) {
      double flipped = 2 * b[i * p + i] - 1;
      if (!square && flipped > least) {
        least = keep(kept, new Move(resolvent, i, i, FLIP_FIRST, flipped), least);
      }
      for (int j = 0; j < i; j++) {
        Minor minor = new Minor(b[i * p + i], b[i * p + j], b[j * p + i], b[j * p + j]);
        int hopeful = moves > 1 && minor.bestSwap() > least ? moves : 1;
        for (int m = 0; m < hopeful; m++) {
          double ratio = minor.ratio(MOVES[m]);
          if (ratio > least) {
            least = keep(kept, new Move(resolvent, i, j, MOVES[m], ratio), least);
          }
        }
      }
    }
    for (Move move : kept) {
      SignedPermutation next =
          move.i == move.j
              ? from.choice.flipped(move.i)
              : from.choice.turned(move.i, move.j, move.turn);
      meet(next, from.rough - 2 / T * Math.log(move.ratio), move);
    }
  }

  /** Adds a move, and returns the ratio that a further one must beat. */
  private double keep(PriorityQueue<Move> kept, Move move, double least) {
    kept.add(move);
    return p > MANY_COLUMNS && kept.size() > MOVES_AMONG_MANY ? kept.remove().ratio : least;
  }

  /** Returns the resolvent B after a move, by Woodbury's formula, with D = (I − B)·(turn − I). */
  private MatrixBuffer after(Move move) {
    double[] b = move.before.data();
    double[] turn = move.turn;
    int i = move.i;
    int j = move.j;
    double[] first = new double[p];
    double[] second = new double[p];
    for (int row = 0; row < p; row++) {
      double left = (row == i ? 1 : 0) - b[row * p + i];
      double right = (row == j ? 1 : 0) - b[row * p + j];
      first[row] = left * (turn[0] - 1) + right * turn[2];
      second[row] = left * turn[1] + right * (turn[3] - 1);
    }
    double determinant = (1 + first[i]) * (1 + second[j]) - second[i] * first[j];
    MatrixBuffer after = move.before.copy();
    double[] next = after.data();
    for (int row = 0; row < p; row++) {
      double ofI = (first[row] * (1 + second[j]) - second[row] * first[j]) / determinant;
      double ofJ = (second[row] * (1 + first[i]) - first[row] * second[i]) / determinant;
      for (int column = 0; column < p; column++) {
        next[row * p + column] -= ofI * b[i * p + column] + ofJ * b[j * p + column];
      }
    }
    return after;
  }
}
