package org.stiefel4j.internal.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Determinants;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * What frames agree on about the representative of their centre C, judged from each one's overlaps
 * CᵀY. They agree if all of them do, or too many for chance: three standard deviations above a
 * half.
 */
record Agreement(List<MatrixBuffer> overlaps) {
  private static final double LEAST_SHARE = 0.75;

  /** A column of a basis has a direction if this share of its squared overlaps lies along one. */
  private static final double CONCENTRATED = 0.85;

  static Agreement of(Algebra algebra, Matrix center, List<Matrix> frames) {
    MatrixBuffer weighted = algebra.weighted(Sharing.view(center));
    return new Agreement(Lists.map(frames, y -> algebra.cross(weighted, Sharing.view(y))));
  }

  /** Returns the same votes on the centre C·G. */
  Agreement after(Algebra algebra, MatrixBuffer change) {
    return new Agreement(Lists.map(overlaps, own -> algebra.cross(change, own)));
  }

  private int quorum() {
    int count = overlaps.size();
    return (int)
        Math.min(
            count, Math.ceil(Math.max(LEAST_SHARE * count, count / 2.0 + 1.5 * Math.sqrt(count))));
  }

  /** Returns the signs and order that the frames agree on; the rest stay as they are. */
  SignedPermutation choice(boolean anyOrder, boolean square) {
    int p = overlaps.get(0).rows();
    List<SignedPermutation> votes =
        Lists.map(overlaps, own -> SignedPermutation.nearest(own, anyOrder));
    int[] sources = anyOrder ? order(votes) : SignedPermutation.inOrder(p);
    double[] signs = new double[p];
    int weakest = 0;
    long leastMargin = Long.MAX_VALUE;
    for (int place = 0; place < p; place++) {
      int column = sources[place];
      long against = votes.stream().filter(vote -> vote.signs()[column] < 0).count();
      signs[place] = against >= quorum() ? -1 : 1;
      long most = Math.max(against, votes.size() - against);
      long margin = most >= quorum() ? most : 0;
      weakest = margin <= leastMargin ? place : weakest;
      leastMargin = Math.min(margin, leastMargin);
    }
    SignedPermutation choice = new SignedPermutation(sources, signs);
    Predicate<MatrixBuffer> differs = own -> Determinants.isNegative(own) != choice.reverses();
    boolean mirrored = square && overlaps.stream().filter(differs).count() >= quorum();
    return mirrored ? choice.flipped(weakest) : choice;
  }

  /** Takes each time the first column that the frames do not agree to put after another. */
  private int[] order(List<SignedPermutation> votes) {
    int p = overlaps.get(0).rows();
    int[][] before = new int[p][p];
    for (SignedPermutation vote : votes) {
      for (int a = 0; a < p; a++) {
        for (int b = 0; b < p; b++) {
          before[a][b] += vote.sources()[a] < vote.sources()[b] ? 1 : 0;
        }
      }
    }
    int quorum = quorum();
    List<Integer> left = new ArrayList<>(Lists.indices(p));
    int[] sources = new int[p];
    for (int place = 0; place < p; place++) {
      Predicate<Integer> isFree = b -> left.stream().noneMatch(a -> before[a][b] >= quorum);
      Integer next = left.stream().filter(isFree).findFirst().orElse(left.get(0));
      left.remove(next);
      sources[place] = next;
    }
    return sources;
  }

  /** Returns the direction within C, up to its sign, that the frames give a column, if they do. */
  @Nullable MatrixBuffer direction(Algebra algebra, int column) {
    int p = overlaps.get(0).rows();
    MatrixBuffer all =
        Buffers.tabulate(overlaps.size(), p, (i, j) -> overlaps.get(i).get(j, column));
    // Powers of the second moment converge at once if one direction stands out so far.
    MatrixBuffer moment = algebra.cross(all, all);
    double total = Buffers.trace(moment);
    if (!(moment.norm() > CONCENTRATED * total)) {
      return null;
    }
    double[] diagonal = Vectors.tabulate(p, j -> moment.get(j, j));
    MatrixBuffer direction = moment.block(0, Vectors.peak(diagonal), p, 1);
    for (int step = 0; step < 16; step++) {
      direction = algebra.times(moment, direction.scale(1 / direction.norm()));
    }
    return direction.scale(1 / direction.norm());
  }
}
