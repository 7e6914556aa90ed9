package org.stiefel4j.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Passes;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Principal components of the logarithms at a mean.
 *
 * @param directions tangents, orthonormal under the metric, each with its largest entry positive
 *     when the mean is in its standard form
 * @param scores a row for each frame
 * @param totalSquares the sum of the squared lengths of the logarithms
 * @param torn two close frames whose logarithms are far apart, or none
 */
public record Components(
    List<Matrix> directions, Matrix scores, double totalSquares, List<Integer> torn) {
  /** A direction with less than this share of the first one's spread is arbitrary. */
  private static final double NEGLIGIBLE = 1e-7;

  /** Scores are torn if they put two frames this many times too far apart. */
  private static final double TEAR = 5;

  /** Twice the pairs that are compared for each frame. */
  private static final int TEAR_CHECKS = 32;

  /** Returns the variance along each direction. */
  public double[] variances() {
    int count = scores.rows();
    return IntStream.range(0, scores.columns())
        .mapToDouble(
            j -> Math.pow(Sharing.view(scores).block(0, j, count, 1).norm(), 2) / (count - 1))
        .toArray();
  }

  /** Finds the given number of components. */
  public static Components of(Space space, Matrix mean, List<Matrix> frames, int count) {
    Algebra algebra = space.algebra();
    int size = mean.rows() * mean.columns();
    MatrixBuffer logs = MatrixBuffer.zeros(frames.size(), size);
    MatrixBuffer lowered = MatrixBuffer.zeros(frames.size(), size);
    Space fine = space.finer();
    space.forEach(
        mean,
        frames.size(),
        i -> {
          MatrixBuffer log = fine.velocity(new Pair(mean, frames.get(i)));
          logs.setBlock(i, 0, Buffers.row(log.data()));
          lowered.setBlock(i, 0, Buffers.row(space.lowered(mean, log).data()));
        });
    MatrixBuffer axes = MatrixBuffer.zeros(count, size);
    MatrixBuffer leading = leadingCombinations(algebra, logs, lowered, count);
    List<Matrix> directions = new ArrayList<>();
    RandomGenerator random = Buffers.seeded(0);
    MatrixBuffer toStandard =
        algebra.overlap(
            Sharing.view(mean), Sharing.view(space.symmetry().standardForm(algebra, mean)));
    double first = 0;
    for (int j = 0; j < count; j++) {
      MatrixBuffer axis = shaped(algebra.cross(leading.block(0, j, frames.size(), 1), logs), mean);
      double spread = space.norm(mean, axis);
      first = Math.max(first, spread);
      if (!(spread > NEGLIGIBLE * first + 1e-14)) {
        axis = algebra.gaussian(mean.rows(), mean.columns(), random);
      }
      directions.add(Sharing.freeze(orthonormal(space, mean, axis, directions, toStandard)));
      axes.setBlock(j, 0, Buffers.row(Sharing.view(directions.get(j)).data()));
    }
    return new Components(
        directions,
        Sharing.freeze(algebra.outer(lowered, axes)),
        logs.dot(lowered),
        torn(space, frames, logs, lowered));
  }

  /**
   * A chart tears at the cut locus, so the frames farthest from the mean are the ones to compare.
   */
  private static List<Integer> torn(
      Space space, List<Matrix> frames, MatrixBuffer logs, MatrixBuffer lowered) {
    int size = logs.columns();
    double[] squares = new double[frames.size()];
    Arrays.setAll(squares, i -> Passes.dot(logs.data(), lowered.data(), i * size, (i + 1) * size));
    Matrix like = frames.get(0);
    int[] far =
        IntStream.range(0, frames.size())
            .filter(i -> Math.sqrt(squares[i]) > space.uniqueRadius(like))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -squares[i]))
            .limit((long) Math.sqrt(TEAR_CHECKS * (double) frames.size()))
            .mapToInt(i -> i)
            .toArray();
    for (int a = 0; a < far.length; a++) {
      for (int b = 0; b < a; b++) {
        double along = logs.block(far[a], 0, 1, size).dot(lowered.block(far[b], 0, 1, size));
        double near = Math.sqrt(Math.max(0, squares[far[a]] + squares[far[b]] - 2 * along)) / TEAR;
        Pair pair = new Pair(frames.get(far[a]), frames.get(far[b]));
        if (along < 0 && space.floor(pair.from(), pair.to()) < near && space.length(pair) < near) {
          return List.of(Math.min(far[a], far[b]), Math.max(far[a], far[b]));
        }
      }
    }
    return List.of();
  }

  /**
   * Returns the leading eigenvectors of the logarithms' Gram matrix, without forming a large one.
   */
  private static MatrixBuffer leadingCombinations(
      Algebra algebra, MatrixBuffer logs, MatrixBuffer lowered, int count) {
    MatrixBuffer basis = logs.rows() > logs.columns() ? algebra.backend().qr(logs).q() : null;
    MatrixBuffer gram =
        basis == null
            ? algebra.outer(logs, lowered)
            : algebra.outer(algebra.cross(basis, logs), algebra.cross(basis, lowered));
    MatrixBuffer leading =
        algebra.backend().symmetricEigen(gram.scale(-1)).vectors().block(0, 0, gram.rows(), count);
    return basis == null ? leading : algebra.times(basis, leading);
  }

  private static MatrixBuffer orthonormal(
      Space space, Matrix mean, MatrixBuffer axis, List<Matrix> earlier, MatrixBuffer toStandard) {
    MatrixBuffer rest = space.tangent(mean, axis);
    for (int pass = 0; pass < 2; pass++) {
      MatrixBuffer lowered = space.lowered(mean, rest).copy();
      for (Matrix other : earlier) {
        rest.add(-Sharing.view(other).dot(lowered), Sharing.view(other));
      }
    }
    // The sign is taken in the standard form, so that the scores do not depend on the frames'
    // forms.
    double[] standard = space.algebra().times(rest, toStandard).data();
    return rest.scale(Math.signum(standard[Buffers.peak(standard)]) / space.norm(mean, rest));
  }

  private static MatrixBuffer shaped(MatrixBuffer vector, Matrix like) {
    return MatrixBuffer.wrap(like.rows(), like.columns(), vector.data());
  }
}
