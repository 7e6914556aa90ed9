package org.stiefel4j.internal.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.stiefel4j.internal.accumulators.Centrality;
import org.stiefel4j.internal.accumulators.Summands;
import org.stiefel4j.internal.auto.Grassmann;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.geometry.Factors;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.internal.Sharing;

/** The whole basis is arbitrary, so that a frame stands for its span. */
final class BasisSymmetry extends Symmetry {
  private static final long serialVersionUID = 1;

  private static final Grassmann FORMULA = new Grassmann();

  BasisSymmetry() {
    super(true, true);
  }

  @Override
  public Solver solver(Solver method) {
    return Symmetries.choosingBy(FORMULA, method);
  }

  @Override
  public MatrixBuffer nearestChange(Algebra algebra, MatrixBuffer overlaps) {
    Svd svd = algebra.svd(overlaps);
    return algebra.outer(svd.v(), svd.u());
  }

  @Override
  public Tile nearestChanges(Tile overlaps) {
    return Factors.polarOfSquare(overlaps.transposed());
  }

  /**
   * The basis that Gram-Schmidt with pivoting on the rows gives, in the standard representative of
   * modes.
   */
  @Override
  public Matrix standardRepresentative(Algebra algebra, Matrix given) {
    MatrixBuffer frame = Sharing.view(given);
    int p = frame.columns();
    MatrixBuffer rest = frame.copy();
    MatrixBuffer rows = MatrixBuffer.zeros(p, p);
    int width = algebra.field().width();
    for (int k = 0; k < p; k += width) {
      MatrixBuffer row =
          rest.block(Vectors.peak(Buffers.rowDots(rest, rest)) / width * width, 0, width, p);
      rows.setBlock(k, 0, row.scale(algebra.field().stretch() / row.norm()));
      algebra.accumulate(rest, -1, algebra.outer(rest, row), row);
    }
    MatrixBuffer turn = Orthonormal.gramSchmidt(algebra.inCoordinates(), rows.transposed());
    return Symmetries.MODES
        .over(algebra.field())
        .standardRepresentative(algebra, Sharing.freeze(algebra.times(frame, turn)));
  }

  /**
   * Columns that the frames agree on take their places, and the standard representative fills the
   * others.
   */
  @Override
  public Matrix agreedRepresentative(Algebra algebra, Matrix center, List<Matrix> frames) {
    int p = center.columns();
    if (algebra.field() == Field.COMPLEX) {
      return new BlockSymmetry(List.of(p / 2), Field.COMPLEX, false)
          .agreedRepresentative(algebra, center, frames);
    }
    Agreement agreement = Agreement.of(algebra, center, frames);
    MatrixBuffer directions = MatrixBuffer.zeros(p, p);
    List<Integer> places = new ArrayList<>();
    for (int j = 0; j < p; j++) {
      MatrixBuffer direction = agreement.direction(algebra, j);
      if (direction != null) {
        directions.setBlock(0, places.size(), direction);
        places.add(j);
      }
    }
    int count = places.size();
    MatrixBuffer found = directions.block(0, 0, p, count);
    MatrixBuffer agreed = count == 0 ? null : Orthonormal.polar(algebra.inCoordinates(), found);
    MatrixBuffer c = Sharing.view(center);
    MatrixBuffer form =
        agreed == null
            ? Sharing.view(standardRepresentative(algebra, center))
            : completed(algebra, c, agreed, places);
    Matrix signed = Symmetries.SIGNS.standardRepresentative(algebra, Sharing.freeze(form));
    Agreement votes = agreement.after(algebra, algebra.overlap(c, Sharing.view(signed)));
    return votes.choice(false, c.rows() == p).applyTo(signed);
  }

  private MatrixBuffer completed(
      Algebra algebra, MatrixBuffer c, MatrixBuffer agreed, List<Integer> places) {
    int p = c.columns();
    int count = places.size();
    MatrixBuffer change = MatrixBuffer.zeros(p, p).setBlock(0, 0, agreed);
    if (count < p) {
      MatrixBuffer rest = algebra.times(c, algebra.complement(agreed));
      Matrix standard = standardRepresentative(algebra, Sharing.freeze(rest));
      change.setBlock(0, count, algebra.overlap(c, Sharing.view(standard)));
    }
    int[] sources = new int[p];
    for (int j = 0, others = count; j < p; j++) {
      sources[j] = places.contains(j) ? places.indexOf(j) : others++;
    }
    return algebra.times(
        c, SignedPermutation.matching(MatrixBuffer.zeros(p, p), sources).applyTo(change));
  }

  /** Each singular value c is at most (1 + c²)/2. */
  @Override
  public double greatestTrace(MatrixBuffer overlaps, double squaredNorm) {
    return (overlaps.rows() + squaredNorm) / 2;
  }

  @Override
  double invariantOf(double[] row, RandomGenerator random) {
    return Vectors.dot(row, row);
  }

  @Override
  public double uniqueRadius(double beta, int p) {
    return Math.PI / 4;
  }

  @Override
  public Blocks turning(Field field, int columns) {
    return new Blocks(new int[] {0, columns});
  }

  @Override
  public Matrix start(Summands frames, Matrix seed, int rounds) {
    Centrality sums = frames.centrality().orElse(null);
    return sums == null ? seed : ChordalMean.ofSpans(frames.algebra(), sums, seed);
  }

  @Override
  public List<Matrix> restarts(Summands frames, List<Matrix> seeds, int trials) {
    return List.of();
  }

  @Override
  public double diameter(double beta, int n, int p) {
    return widestAngle() * Math.sqrt(Math.min(p, n - p));
  }
}
