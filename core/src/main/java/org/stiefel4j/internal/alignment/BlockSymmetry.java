package org.stiefel4j.internal.alignment;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Assignment;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Each group of columns is arbitrary up to a rotation, a reflection or a unitary change. The phase
 * of a complex column is the case of groups of one.
 */
final class BlockSymmetry extends Symmetry {
  private static final long serialVersionUID = 1;

  /**
   * The frames agree on a group's representative if the mean of their changes to it is this near to
   * one.
   */
  private static final double AGREED = 0.75;

  final List<Integer> sizes;
  final Field field;
  final boolean anyOrder;

  /**
   * Takes the columns in each group, or nothing if each is a group of its own, and whether the
   * order of such single columns is arbitrary too.
   */
  BlockSymmetry(List<Integer> sizes, Field field, boolean anyOrder) {
    super(true, anyOrder || !sizes.isEmpty());
    this.sizes = sizes;
    this.field = field;
    this.anyOrder = anyOrder;
  }

  @Override
  public Blocks turning(Field same, int columns) {
    return blocks(columns);
  }

  /** Takes the number of real columns. */
  Blocks blocks(int columns) {
    return Blocks.of(
        sizes.isEmpty() ? Collections.nCopies(columns / field.width(), 1) : sizes, field);
  }

  @Override
  public Symmetry over(Field other) {
    return new BlockSymmetry(sizes, other, anyOrder);
  }

  @Override
  public Solver solver(Solver method) {
    return Symmetries.choosingBy(new BlockSolver(this), method);
  }

  @Override
  public MatrixBuffer nearestChange(Algebra algebra, MatrixBuffer overlaps) {
    return anyOrder
        ? changeInOrder(algebra, overlaps, Assignment.bestOrder(field.moduli(overlaps)))
        : blocks(overlaps.rows()).bestChange(algebra, overlaps);
  }

  /** Returns the nearest change among those that take the columns in a given order. */
  MatrixBuffer changeInOrder(Algebra algebra, MatrixBuffer overlaps, int[] sources) {
    SignedPermutation order = SignedPermutation.ordering(sources, field);
    MatrixBuffer turns = blocks(overlaps.rows()).bestChange(algebra, order.applyTo(overlaps));
    return algebra.times(order.matrix(), turns);
  }

  /**
   * A single column's largest entry is real and positive, and modes are in the order of those
   * entries' rows. A group is in its span's representative.
   */
  @Override
  public Matrix standardRepresentative(Algebra algebra, Matrix frame) {
    MatrixBuffer given = Sharing.view(frame);
    Blocks blocks = blocks(given.columns());
    if (!sizes.isEmpty()) {
      MatrixBuffer form = MatrixBuffer.zeros(given.rows(), given.columns());
      for (int b = 0; b < blocks.count(); b++) {
        Matrix group = Sharing.freeze(blocks.columns(given, b));
        Matrix standard = Symmetries.BASIS.standardRepresentative(algebra, group);
        form.setBlock(0, blocks.start(b), Sharing.view(standard));
      }
      return Sharing.freeze(form);
    }
    MatrixBuffer moduli = field.moduli(given);
    int[] peaks =
        Vectors.indices(moduli.columns(), j -> Vectors.peak(Buffers.columns(moduli, j, 1).data()));
    Comparator<Integer> byPeaks =
        Comparator.<Integer>comparingInt(j -> peaks[j])
            .thenComparingDouble(j -> moduli.get(peaks[j], j));
    int[] sources =
        Vectors.sorted(
            SignedPermutation.inOrder(peaks.length), anyOrder ? byPeaks : Integer::compare);
    // These are the overlaps with the frame that has a one at each peak.
    MatrixBuffer atPeaks = MatrixBuffer.zeros(given.columns(), given.columns());
    for (int j = 0, width = field.width(); j < peaks.length; j++) {
      atPeaks.setBlock(
          width * j, 0, given.block(width * peaks[sources[j]], 0, width, given.columns()));
    }
    return Sharing.freeze(algebra.times(given, changeInOrder(algebra, atPeaks, sources)));
  }

  @Override
  public Matrix agreedRepresentative(Algebra algebra, Matrix center, List<Matrix> frames) {
    MatrixBuffer form = Sharing.view(standardRepresentative(algebra, center));
    List<MatrixBuffer> overlaps = Agreement.of(algebra, Sharing.freeze(form), frames).overlaps();
    int p = form.columns();
    MatrixBuffer order = MatrixBuffer.identity(p, p);
    if (anyOrder) {
      int[] sources =
          new Agreement(Lists.map(overlaps, field::moduli)).choice(true, false).sources();
      order = SignedPermutation.ordering(sources, field).applyTo(order);
    }
    Blocks blocks = blocks(p);
    MatrixBuffer mean = MatrixBuffer.zeros(p, p);
    for (MatrixBuffer own : overlaps) {
      MatrixBuffer ordered = algebra.cross(order, own);
      // Wherever a frame has a column, its own representative of it is the column's vote.
      MatrixBuffer change = nearestChange(algebra, ordered);
      mean.add(1.0 / overlaps.size(), anyOrder ? columnsInPlace(algebra, change) : change);
    }
    MatrixBuffer turns = blocks.bestChange(algebra, mean);
    double least = Math.max(AGREED, Math.min(0.95, 2 / Math.sqrt(overlaps.size())));
    for (int b = 0; b < blocks.count(); b++) {
      if (blocks.diagonal(mean, b).norm() < least * Math.sqrt(blocks.size(b))) {
        int at = blocks.start(b);
        turns.setBlock(at, at, MatrixBuffer.identity(blocks.size(b), blocks.size(b)));
      }
    }
    return Sharing.freeze(algebra.times(form, algebra.times(order, turns)));
  }

  /** Returns the phases of a change that also moves columns, each in the place that it goes to. */
  private MatrixBuffer columnsInPlace(Algebra algebra, MatrixBuffer change) {
    int[] sources = Assignment.bestOrder(field.moduli(change).transposed());
    return algebra.cross(SignedPermutation.ordering(sources, field).matrix(), change);
  }

  @Override
  double invariantOf(double[] row, RandomGenerator random) {
    Blocks blocks = blocks(row.length);
    double sum = 0;
    for (int b = 0; b < blocks.count(); b++) {
      double square = Passes.dot(row, row, blocks.start(b), blocks.start(b) + blocks.size(b));
      sum += anyOrder ? Math.sqrt(square) : square * (1 + random.nextDouble());
    }
    return sum;
  }

  /** The singular values of a block of order k sum to at most √k times its norm. */
  @Override
  public double greatestTrace(MatrixBuffer overlaps, double squaredNorm) {
    if (anyOrder) {
      return field.width() * Symmetries.MODES.greatestTrace(field.moduli(overlaps), squaredNorm);
    }
    Blocks blocks = blocks(overlaps.rows());
    return Vectors.sum(
        blocks.count(), b -> Math.sqrt(blocks.size(b)) * blocks.diagonal(overlaps, b).norm());
  }

  /**
   * Under the canonical metric the curvature is at most two, and convexity proves every geodesic up
   * to π/2, or half that if columns may swap. Under others no radius is proved.
   */
  @Override
  public double uniqueRadius(double beta, int p) {
    return beta != 0.5 ? 0 : Math.PI / (anyOrder ? 8 : 4);
  }
}
