package org.stiefel4j.internal.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Determinants;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Spectra;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Ranks the representatives of a target that lie beyond a ridge from its nearest one, by {@link
 * DeterminantScores}. Each group is seen along the singular directions of its block of XᵀY, in
 * which a reflection or a half turn is a choice of signs. The limits are tuned on random and real
 * pairs.
 */
final class RivalRepresentatives {
  /**
   * A complex representative is scored if it adds less than this to the sum of its squared column
   * angles.
   */
  private static final double MOST_RISE = 0.8;

  private static final int MOST_SCORED = 12;

  /** Among more real columns than this, a half turn of one complex column seldom leads lower. */
  private static final int FEW_COLUMNS = 12;

  /** Up to so many columns, every order is considered; beyond, every swap. */
  private static final int ALL_ORDERS = 4;

  private final Algebra algebra;
  private final BlockSymmetry symmetry;
  private final Blocks blocks;
  private final MatrixBuffer overlaps;
  private final boolean square;
  private final double slack;

  /**
   * A change of representative, with a score that is about its squared distance less a constant.
   */
  record Rated(double score, MatrixBuffer change) {}

  private record Rival(double rise, Supplier<MatrixBuffer> change) {}

  /** Takes by how much the truth may differ from the canonical distance that the scores follow. */
  RivalRepresentatives(
      Algebra algebra,
      BlockSymmetry symmetry,
      MatrixBuffer overlaps,
      boolean square,
      double slack) {
    this.algebra = algebra;
    this.symmetry = symmetry;
    this.overlaps = overlaps;
    this.square = square;
    this.slack = slack;
    blocks = symmetry.blocks(overlaps.rows());
  }

  /** Returns likely representatives that can be reached, best first. */
  List<Rated> around(MatrixBuffer nearest) {
    return algebra.field() == Field.REAL ? reflections(nearest) : climbed(nearest);
  }

  /** Returns each group's singular directions, weakest first. */
  private MatrixBuffer directions(MatrixBuffer aligned) {
    MatrixBuffer directions = algebra.zeros(aligned.rows(), aligned.rows());
    for (int b = 0; b < blocks.count(); b++) {
      MatrixBuffer block = blocks.diagonal(aligned, b);
      boolean single = block.rows() == algebra.field().width();
      int size = block.rows();
      MatrixBuffer own =
          single ? MatrixBuffer.identity(size, size) : Spectra.overField(algebra, block).vectors();
      directions.setBlock(blocks.start(b), blocks.start(b), own);
    }
    return directions;
  }

  private List<Rated> reflections(MatrixBuffer change) {
    MatrixBuffer aligned = algebra.times(overlaps, change);
    MatrixBuffer directions = directions(aligned);
    MatrixBuffer seen = algebra.inBasis(directions, aligned);
    int p = seen.rows();
    SignedPermutation start = SignedPermutation.ordering(SignedPermutation.inOrder(p), Field.REAL);
    if (square && Determinants.isNegative(seen)) {
      start = start.flipped(Vectors.argmin(p, j -> seen.get(j, j)));
    }
    MatrixBuffer turned = algebra.times(change, directions);
    Set<BitSet> met = new HashSet<>();
    return new PermutationRanking(new DeterminantScores(algebra, seen), p, false, square, slack)
        .from(start).stream()
            .filter(one -> met.add(reflected(one.choice())))
            .map(
                one ->
                    new Rated(
                        one.excess(), algebra.outer(one.choice().applyTo(turned), directions)))
            .toList();
  }

  /** Returns the groups that a choice reflects; a descent finds the rest of it. */
  private BitSet reflected(SignedPermutation choice) {
    BitSet groups = new BitSet();
    for (int b = 0; b < blocks.count(); b++) {
      for (int j = blocks.start(b); j < blocks.start(b) + blocks.size(b); j++) {
        groups.set(b, groups.get(b) ^ (choice.signs()[j] < 0));
      }
    }
    return groups;
  }

  /**
   * Scores the likely moves from a complex representative, and goes on from the best while that
   * improves.
   */
  private List<Rated> climbed(MatrixBuffer start) {
    List<Rival> moves = moves(start);
    Rated best = moves.isEmpty() ? new Rated(0, start) : rated(start);
    List<Rated> all = new ArrayList<>(List.of(best));
    while (!moves.isEmpty()) {
      for (Rival move : moves) {
        MatrixBuffer change = move.change.get();
        if (all.stream().allMatch(known -> Buffers.difference(known.change, change).norm() > 1)) {
          all.add(rated(change));
        }
      }
      all.sort(Comparator.comparingDouble(Rated::score));
      moves = all.get(0).score < best.score ? moves(all.get(0).change) : List.of();
      best = all.get(0);
    }
    return all;
  }

  private Rated rated(MatrixBuffer change) {
    SignedPermutation asItIs =
        SignedPermutation.ordering(SignedPermutation.inOrder(change.rows()), Field.REAL);
    return new Rated(
        new DeterminantScores(algebra, algebra.times(overlaps, change)).estimate(asItIs), change);
  }

  private List<Rival> moves(MatrixBuffer change) {
    MatrixBuffer aligned = algebra.times(overlaps, change);
    MatrixBuffer directions = directions(aligned);
    List<Rival> moves = new ArrayList<>();
    for (int b = 0; b < blocks.count() && aligned.rows() <= FEW_COLUMNS; b++) {
      MatrixBuffer weakest = directions.block(0, blocks.start(b), aligned.rows(), 2);
      MatrixBuffer own = blocks.diagonal(directions, b).block(0, 0, blocks.size(b), 1);
      double cosine = own.dot(algebra.times(blocks.diagonal(aligned, b), own));
      MatrixBuffer halfTurn = algebra.outer(weakest, weakest).scale(-2).addToDiagonal(1);
      double rise = 2 * Math.PI * Math.asin(Math.min(1, cosine));
      moves.add(new Rival(rise, () -> algebra.times(change, halfTurn)));
    }
    if (symmetry.anyOrder) {
      addOrders(change, aligned, moves);
    }
    moves.removeIf(move -> !(move.rise < MOST_RISE + slack));
    moves.sort(Comparator.comparingDouble(Rival::rise));
    return moves.subList(0, Math.min(MOST_SCORED, moves.size()));
  }

  private void addOrders(MatrixBuffer change, MatrixBuffer aligned, List<Rival> moves) {
    MatrixBuffer costs = algebra.field().moduli(aligned);
    Arrays.setAll(costs.data(), i -> Math.pow(Angles.acos(costs.data()[i]), 2));
    int p = costs.rows();
    for (int[] sources : p <= ALL_ORDERS ? permutations(p) : swaps(costs)) {
      double rise = Vectors.sum(p, j -> costs.get(j, sources[j]) - costs.get(j, j));
      Supplier<MatrixBuffer> turn = () -> symmetry.changeInOrder(algebra, aligned, sources);
      moves.add(new Rival(rise, () -> algebra.times(change, turn.get())));
    }
  }

  private List<int[]> swaps(MatrixBuffer costs) {
    List<int[]> swaps = new ArrayList<>();
    for (int i = 0; i < costs.rows(); i++) {
      for (int j = 0; j < i; j++) {
        if (costs.get(i, j) + costs.get(j, i) - costs.get(i, i) - costs.get(j, j)
            < MOST_RISE + slack) {
          swaps.add(swapped(SignedPermutation.inOrder(costs.rows()), i, j));
        }
      }
    }
    return swaps;
  }

  /** Returns every order but the present one. */
  private static List<int[]> permutations(int p) {
    List<int[]> all = new ArrayList<>(List.of(SignedPermutation.inOrder(p)));
    for (int last = 1; last < p; last++) {
      for (int[] known : List.copyOf(all)) {
        for (int j = 0; j < last; j++) {
          all.add(swapped(known.clone(), last, j));
        }
      }
    }
    return all.subList(1, all.size());
  }

  private static int[] swapped(int[] sources, int i, int j) {
    int kept = sources[i];
    sources[i] = sources[j];
    sources[j] = kept;
    return sources;
  }
}
