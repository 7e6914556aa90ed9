package org.stiefel4j.internal.alignment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.stiefel4j.internal.accumulators.Centrality;
import org.stiefel4j.internal.accumulators.Summands;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Determinants;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A frame that is near to the others in the Frobenius norm, found without a logarithm.
 *
 * @param overlap the mean trace of its overlaps with the frames, which is larger the nearer it is
 */
record ChordalMean(Matrix frame, double overlap) {
  private static final int HARD_ROUNDS = 6;

  private static final int POWER_ROUNDS = 6;

  private static final int FEW_SOFT_ROUNDS = 2;
  private static final int PARENTS = 4;
  private static final double ALIKE = 0.15;

  /** A round that moves the frame by less than this is the last of its kind. */
  private static final double SETTLED = 0.02;

  /**
   * Aligns the frames to a seed and takes the frame nearest to their sum, again and again. The soft
   * rounds come first: their cost is smooth, and has far fewer minima.
   */
  static ChordalMean from(Symmetry symmetry, Summands samples, Matrix seed, int rounds) {
    return new ChordalMean(seed, 0)
        .after(symmetry, samples, rounds, true)
        .after(symmetry, samples, rounds == 1 ? 1 : HARD_ROUNDS, false);
  }

  /**
   * Returns those that differ of so many chordal means, best first. The first start from frames,
   * and the rest from one of the best so far, with a column of some frame in place of its own.
   */
  static List<Matrix> best(Symmetry symmetry, Summands samples, List<Matrix> frames, int trials) {
    Algebra algebra = samples.algebra();
    RandomGenerator random = Buffers.seeded(1);
    List<ChordalMean> found = new ArrayList<>();
    for (int trial = 0; trial < trials; trial++) {
      Matrix seed =
          trial < Math.min(frames.size(), trials / 3)
              ? frames.get(trial)
              : crossed(symmetry, algebra, found, frames, random);
      ChordalMean mean = from(symmetry, samples, seed, trial % 2 * FEW_SOFT_ROUNDS);
      if (found.stream().noneMatch(other -> mean.isLike(symmetry, algebra, other))) {
        found.add(mean);
        found.sort(Comparator.comparingDouble(one -> -one.overlap));
      }
    }
    return Lists.map(found, ChordalMean::frame);
  }

  private boolean isLike(Symmetry symmetry, Algebra algebra, ChordalMean other) {
    return Math.abs(overlap - other.overlap) < SETTLED
        && algebra.norm(Sharing.view(frame.minus(symmetry.nearest(algebra, frame, other.frame))))
            < ALIKE;
  }

  private static Matrix crossed(
      Symmetry symmetry,
      Algebra algebra,
      List<ChordalMean> best,
      List<Matrix> frames,
      RandomGenerator random) {
    Matrix parent = best.get(random.nextInt(Math.min(best.size(), PARENTS))).frame;
    Matrix donor = frames.get(random.nextInt(frames.size()));
    int width = algebra.field().width();
    int column = width * random.nextInt(parent.columns() / width);
    MatrixBuffer given = Sharing.view(symmetry.nearest(algebra, parent, donor));
    // The new column is the longest, so the others give way to it.
    MatrixBuffer longest = Buffers.columns(given, column, width).scale(3);
    MatrixBuffer mixed = parent.toBuffer().setBlock(0, column, longest);
    MatrixBuffer polar = Orthonormal.polar(algebra, mixed);
    return polar == null ? donor : Sharing.freeze(algebra.restricted(polar));
  }

  /** Returns the leading principal axes of all the frames' columns, by iterating on a seed. */
  static Matrix ofSpans(Algebra algebra, Centrality sums, Matrix seed) {
    MatrixBuffer scatter = sums.scatter(algebra);
    MatrixBuffer axes = Sharing.view(seed);
    for (int round = 0; round < POWER_ROUNDS; round++) {
      MatrixBuffer image =
          algebra.times(scatter, algebra.times(scatter, algebra.times(scatter, axes)));
      axes = Orthonormal.whitened(algebra, image);
      if (axes == null) {
        return seed;
      }
    }
    MatrixBuffer polar = Orthonormal.polar(algebra, axes);
    return polar == null ? seed : Orthonormal.computed(algebra, polar);
  }

  ChordalMean after(Symmetry symmetry, Summands samples, int rounds, boolean soft) {
    Algebra algebra = samples.algebra();
    ChordalMean mean = this;
    for (int round = 0; round < rounds; round++) {
      MatrixBuffer before = Sharing.view(mean.frame);
      MatrixBuffer sum =
          samples.accumulate(mean.frame, () -> new AlignedSum(symmetry, soft)).total(frame);
      MatrixBuffer polar = algebra.norm(sum) < 1e-9 ? null : Orthonormal.polar(algebra, sum);
      if (polar == null
          || (frame.rows() == frame.columns()
              && Determinants.isNegative(algebra.overlap(before, polar)))) {
        break;
      }
      mean =
          new ChordalMean(Orthonormal.computed(algebra, polar), sum.dot(algebra.weighted(polar)));
      if (algebra.norm(Buffers.difference(polar, before)) < SETTLED) {
        break;
      }
    }
    return mean;
  }
}
