package org.stiefel4j.internal.geometry;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Spectra;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Schur;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;

/**
 * The real skew logarithm of least norm of a rotation W, from one symmetric eigenproblem.
 *
 * <p>With sym(W) = cos Θ, the logarithm is skew(W)·Θ/sin Θ. Near a half turn that is 0/0, so those
 * planes are split off at a gap in the spectrum and measured by their sines.
 *
 * @param cosines the eigenvalues of sym(W), ascending
 * @param vectors its eigenvectors V
 * @param image log(W)·V
 */
public record RotationLog(double[] cosines, MatrixBuffer vectors, MatrixBuffer image) {
  private static final double ALWAYS_SPLIT = -0.9;
  private static final double NEVER_SPLIT = -0.6;

  /** Rounding over this sine's square is small enough that its own square does not show. */
  private static final double CLEAR_SINE = 1e-3;

  /** Returns the logarithm of an orthogonal matrix, or null if its determinant is −1. */
  public static @Nullable RotationLog of(Algebra algebra, MatrixBuffer w, MatrixBuffer image) {
    SymmetricEigen eigen = Spectra.quickest(algebra, w);
    double[] cosines = eigen.values();
    int wide = widestGap(cosines);
    if (wide % 2 == 1) {
      return null;
    }
    double[] gains = Vectors.tabulate(cosines.length, i -> i < wide ? 1 : stretch(cosines[i]));
    try (var unused = algebra.scope()) {
      MatrixBuffer sines = Buffers.mix(1, 0, w, algebra.bufferLike(w));
      algebra.multiply(Transpose.NEITHER, 1, sines, eigen.vectors(), 0, image);
    }
    Buffers.scaleColumns(image, gains);
    if (wide > 0) {
      Algebra heap = algebra.onHeap();
      MatrixBuffer basis = eigen.vectors().block(0, 0, w.rows(), wide);
      MatrixBuffer sines = Buffers.skew(heap.cross(basis, image.block(0, 0, w.rows(), wide)));
      MatrixBuffer turns = clearTurns(heap, sines);
      if (turns == null) {
        turns =
            algebra.field() == Field.REAL ? wideTurns(heap, sines) : widePhases(heap, basis, sines);
      }
      image.setBlock(0, 0, heap.times(basis, turns));
    }
    return new RotationLog(cosines, eigen.vectors(), image);
  }

  /** Returns θ/sin θ, given cos θ. */
  public static double stretch(double c) {
    if (c > 1 - 1e-8) {
      return 1 + (1 - c) / 3;
    }
    return Angles.acos(c) / Math.sqrt((1 - c) * (1 + c));
  }

  /** Returns a diagonal block of the logarithm. */
  public MatrixBuffer diagonalBlock(Algebra algebra, int first, int order) {
    MatrixBuffer block = algebra.buffer(order, order);
    try (var unused = algebra.scope()) {
      MatrixBuffer rows = algebra.rows(image, first, order);
      algebra.multiply(Transpose.RIGHT, 1, rows, algebra.rows(vectors, first, order), 0, block);
    }
    return Buffers.mix(1, 0, block, block);
  }

  /** Returns the first columns of the logarithm. */
  public MatrixBuffer firstColumns(Algebra algebra, int count) {
    return Tangents.projectCoordinates(algebra.outer(image, algebra.rows(vectors, 0, count)));
  }

  /** Pairs the vectors up into planes, in place, to the given accuracy. */
  public SkewSchur planes(Algebra algebra, double accuracy) {
    return SkewSchur.paired(algebra, cosines, vectors, image, accuracy);
  }

  /** Returns how many of the ascending cosines lie below the widest gap in the allowed range. */
  private static int widestGap(double[] cosines) {
    int best = 0;
    double widest = 0;
    for (int count = 0; count <= cosines.length; count++) {
      double above = count == cosines.length ? NEVER_SPLIT : Math.min(cosines[count], NEVER_SPLIT);
      double below = count == 0 ? ALWAYS_SPLIT : Math.max(cosines[count - 1], ALWAYS_SPLIT);
      if (above - below > widest) {
        widest = above - below;
        best = count;
      }
    }
    return best;
  }

  /**
   * Returns the logarithm of the rotation by obtuse angles that has this skew part S, or null if an
   * angle is nearly a half turn. It is π·J − arcsin S, where the quarter turn J is S's polar
   * factor. In the eigenvectors of sym(W) the columns of S are orthogonal, so their norms nearly
   * give both.
   */
  private static @Nullable MatrixBuffer clearTurns(Algebra algebra, MatrixBuffer sines) {
    int n = sines.rows();
    double[] sizes = Vectors.map(Buffers.rowDots(sines, sines), Math::sqrt);
    if (sizes[Vectors.argmin(n, i -> sizes[i])] < CLEAR_SINE) {
      return null;
    }
    double[] arcs =
        Vectors.map(sizes, sine -> Angles.atan2(sine, Math.sqrt((1 - sine) * (1 + sine))));
    MatrixBuffer quarter = MatrixBuffer.zeros(n, n);
    MatrixBuffer turns = MatrixBuffer.zeros(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double share = sines.get(i, j) / (sizes[i] + sizes[j]);
        quarter.set(i, j, 2 * share);
        turns.set(i, j, -(arcs[i] + arcs[j]) * share);
      }
    }
    // One Newton-Schulz step takes out the rounding that the small sines have magnified.
    MatrixBuffer correction = algebra.cross(quarter, quarter).scale(-0.5).addToDiagonal(1.5);
    return algebra.accumulate(turns, Math.PI, quarter, correction);
  }

  /** Returns the logarithm of a rotation with any obtuse angles. */
  private static MatrixBuffer wideTurns(Algebra algebra, MatrixBuffer sines) {
    int n = sines.rows();
    Schur schur =
        n == 2 ? new Schur(MatrixBuffer.identity(2, 2), sines) : algebra.backend().schur(sines);
    MatrixBuffer turns = MatrixBuffer.zeros(n, n);
    int unpaired = -1;
    for (int i = 0; i < n; i++) {
      if (i + 1 < n && schur.t().get(i + 1, i) != 0) {
        double sine = (schur.t().get(i + 1, i) - schur.t().get(i, i + 1)) / 2;
        turns.set(i + 1, i, 2 * (Math.copySign(Math.PI, sine) - Math.asin(sine)));
        i++;
      } else if (unpaired < 0) {
        unpaired = i;
      } else {
        turns.set(i, unpaired, 2 * Math.PI);
        unpaired = -1;
      }
    }
    return algebra.fromBasis(schur.q(), Buffers.skew(turns));
  }

  /**
   * Returns the logarithm of a unitary matrix, whose half turns must be phases: i·π, and no other
   * plane.
   */
  private static MatrixBuffer widePhases(Algebra algebra, MatrixBuffer basis, MatrixBuffer sines) {
    MatrixBuffer change = algebra.cross(basis, algebra.basisOverField(basis));
    MatrixBuffer unit =
        Buffers.tabulate(sines.rows(), sines.rows(), (i, j) -> j == (i ^ 1) ? j - i : 0);
    SymmetricEigen eigen =
        Spectra.overField(algebra, algebra.cross(unit, algebra.inBasis(change, sines)));
    double[] angles =
        Vectors.map(eigen.values(), sine -> Math.copySign(Math.PI, sine) - Math.asin(sine));
    return algebra.fromBasis(
        change, algebra.times(unit, algebra.spectralSum(eigen.vectors(), angles)));
  }
}
