package org.stiefel4j.internal.statistics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.samples.TangentRows;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Principal components of the logarithms at a mean.
 *
 * @param directions tangents, orthonormal under the metric, each with its largest entry positive
 *     when the mean is in its standard representative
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
    double[] squares = Buffers.columnDots(Sharing.view(scores), Sharing.view(scores));
    return Vectors.map(squares, sum -> sum / (scores.rows() - 1));
  }

  /** Finds the given number of components. */
  public static Components of(Space space, Matrix mean, List<Matrix> frames, int count) {
    Algebra algebra = space.algebra();
    int size = mean.rows() * mean.columns();
    TangentRows rows = TangentRows.ofLogarithms(space.finer(), mean, frames);
    MatrixBuffer axes = MatrixBuffer.zeros(count, size);
    MatrixBuffer leading = leadingAxes(algebra, rows, count);
    List<Matrix> directions = new ArrayList<>();
    RandomGenerator random = Buffers.seeded(0);
    MatrixBuffer toStandard =
        algebra.overlap(Sharing.view(mean), Sharing.view(space.standard(mean)));
    double first = 0;
    for (int j = 0; j < count; j++) {
      MatrixBuffer axis = space.unflattened(mean, Buffers.shaped(mean, Buffers.rowOf(leading, j)));
      double spread = space.norm(mean, axis);
      first = Math.max(first, spread);
      if (!(spread > NEGLIGIBLE * first + 1e-14)) {
        axis = algebra.gaussian(mean.rows(), mean.columns(), random);
      }
      directions.add(Sharing.freeze(orthonormal(space, mean, axis, directions, toStandard)));
      axes.setBlock(
          j, 0, Buffers.row(space.flattened(mean, Sharing.view(directions.get(j))).data()));
    }
    double share = 1.0 / space.field().width();
    Matrix scores = Sharing.freeze(algebra.outer(rows.weighted(), axes.scale(share)));
    double total = share * Passes.dot(rows.flat(), rows.weighted());
    return new Components(
        directions, scores, total, torn(space, frames, rows.flat(), rows.weighted()));
  }

  /**
   * A chart tears at the cut locus, so the frames farthest from the mean are the ones to compare.
   */
  private static List<Integer> torn(
      Space space, List<Matrix> frames, MatrixBuffer logs, MatrixBuffer lowered) {
    double[] squares = Vectors.scale(Buffers.rowDots(logs, lowered), 1.0 / space.field().width());
    double radius = space.uniqueRadius(frames.get(0));
    int[] beyond = Vectors.where(frames.size(), i -> Math.sqrt(squares[i]) > radius);
    int[] far = Vectors.sorted(beyond, Comparator.comparingDouble(i -> -squares[i]));
    int count = (int) Math.min(far.length, Math.sqrt(TEAR_CHECKS * (double) frames.size()));
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < a; b++) {
        double along =
            Vectors.dot(Buffers.rowOf(logs, far[a]), Buffers.rowOf(lowered, far[b]))
                / space.field().width();
        double near = Math.sqrt(Math.max(0, squares[far[a]] + squares[far[b]] - 2 * along)) / TEAR;
        Pair pair = new Pair(frames.get(far[a]), frames.get(far[b]));
        if (along < 0
            && space.lowerBound(pair.from(), pair.to()) < near
            && space.length(pair) < near) {
          return List.of(Math.min(far[a], far[b]), Math.max(far[a], far[b]));
        }
      }
    }
    return List.of();
  }

  /**
   * Returns a row for each leading axis, as long as the spread along it, from the smaller of the
   * two Gram matrices.
   */
  private static MatrixBuffer leadingAxes(Algebra algebra, TangentRows rows, int count) {
    MatrixBuffer flat = rows.flat();
    if (flat.rows() <= flat.columns()) {
      return algebra.cross(leading(algebra, algebra.outer(flat, rows.weighted()), count), flat);
    }
    if (algebra.mass() != null) {
      MatrixBuffer basis = algebra.backend().qr(flat).q();
      MatrixBuffer weighted = algebra.cross(basis, rows.weighted());
      return leadingAxes(algebra, new TangentRows(algebra.cross(basis, flat), weighted), count);
    }
    MatrixBuffer axes = leading(algebra, algebra.cross(flat, flat), count);
    MatrixBuffer scores = algebra.times(flat, axes);
    double[] spreads = Vectors.map(Buffers.columnDots(scores, scores), Math::sqrt);
    return Buffers.scaleColumns(axes, spreads).transposed();
  }

  private static MatrixBuffer leading(Algebra algebra, MatrixBuffer gram, int count) {
    return algebra.realEigen(gram.scale(-1)).vectors().block(0, 0, gram.rows(), count);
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
    // The sign is taken in the standard representative, so that no score depends on the given one.
    double[] standard = space.algebra().times(rest, toStandard).data();
    return rest.scale(Math.signum(standard[Vectors.peak(standard)]) / space.norm(mean, rest));
  }
}
