package org.stiefel4j.internal.completion;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Commutator;
import org.stiefel4j.internal.geometry.SkewSchur;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.iterative.ConjugateGradients;
import org.stiefel4j.internal.log.Completion;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/**
 * The second-order model of a completion's energy, in the planes of its logarithm. The same planes
 * give the derivative of the logarithm, and so the velocity after a step.
 *
 * <p>Near flipped signs the energy has valleys whose curvature is as small as the noise in the
 * data. Quasi-Newton methods crawl along those; the exact Hessian does not.
 */
final class NewtonModel implements ConjugateGradients.Model {
  /** Single precision would drown the curvature of a valley, and valleys wanted a half turn. */
  private static final double WIDEST_ROUGH = Math.PI - 1e-3;

  /** The Hessian's diagonal is only estimated, so it is not believed below this. */
  private static final double LEAST_DIAGONAL = 0.5;

  /** The model's error adds this share to a step's, and the last steps are below 1e-3. */
  static final double PAIRING = 1e-7;

  private final Algebra algebra;
  private final Completion completion;
  private final int p;
  private final SkewSchur planes;
  private final MatrixBuffer lower;
  private final Commutator cotangent;
  private final MatrixBuffer inverseDiagonal;
  private final boolean rough;

  NewtonModel(Algebra algebra, Completion completion, int p) {
    this.algebra = algebra;
    this.completion = completion;
    this.p = p;
    planes = completion.planes(PAIRING);
    lower =
        algebra.rows(
            planes.basis(), completion.first(), planes.basis().rows() - completion.first());
    cotangent = Commutator.cotangent(algebra, planes);
    rough = planes.widest() < WIDEST_ROUGH;
    inverseDiagonal = inverseDiagonal();
  }

  /** Averages the Hessian's kernel over the planes that each two normal directions lie in. */
  private MatrixBuffer inverseDiagonal() {
    MatrixBuffer shares = algebra.zeros(lower.rows(), planes.angles().length);
    double[] entries = lower.data();
    double[] sums = shares.data();
    for (int i = 0; i < lower.rows(); i++) {
      for (int j = 0, row = i * lower.columns(); j < lower.columns(); j++) {
        sums[i * shares.columns() + j / 2] += entries[row + j] * entries[row + j];
      }
    }
    MatrixBuffer diagonal = algebra.fromBasis(shares, cotangent.means(algebra));
    double[] data = Buffers.mix(0, 1, diagonal, diagonal).data();
    for (int i = 0; i < data.length; i++) {
      data[i] = data[i] > LEAST_DIAGONAL ? 1 / data[i] : 1 / LEAST_DIAGONAL;
    }
    return diagonal;
  }

  /** Applies the allowed part of (ad/2)·cot(ad/2) at log W. */
  @Override
  public void hessian(MatrixBuffer turn, MatrixBuffer into) {
    try (var unused = algebra.scope()) {
      lowerBlock(cotangent.apply(inPlanes(turn), 0), into);
    }
  }

  @Override
  public void precondition(MatrixBuffer gradient, MatrixBuffer into) {
    double[] from = gradient.data();
    double[] factors = inverseDiagonal.data();
    double[] to = into.data();
    for (int i = 0; i < to.length; i++) {
      to[i] = factors[i] * from[i];
    }
    algebra.restricted(into);
  }

  /** Returns the change of log W, in the planes, as W turns by a step. */
  MatrixBuffer logChange(MatrixBuffer turn) {
    return cotangent.apply(inPlanes(turn), 0.5);
  }

  /** Returns the change of log W, in the planes, as its first columns move by the residual. */
  MatrixBuffer logChangeToward(MatrixBuffer residual) {
    MatrixBuffer columns = algebra.cross(completion.rotation(), residual);
    Buffers.mix(0.5, 0, columns, columns);
    MatrixBuffer half =
        algebra.times(algebra.cross(planes.basis(), columns), algebra.rows(planes.basis(), 0, p));
    return cotangent.apply(Buffers.mix(2, 0, half, half), 0.5);
  }

  /** Adds the first columns of a change that is given in the planes. */
  void addColumns(MatrixBuffer change, MatrixBuffer velocity) {
    MatrixBuffer right = algebra.outer(change, algebra.rows(planes.basis(), 0, p));
    completion.horizontal(
        Tangents.projectCoordinates(algebra.accumulate(velocity, 1, planes.basis(), right)));
  }

  /** Writes the allowed turn in a change that is given in the planes. */
  MatrixBuffer lowerBlock(MatrixBuffer change, MatrixBuffer into) {
    MatrixBuffer left =
        algebra.multiply(rough, Transpose.NEITHER, 1, lower, change, 0, algebra.bufferLike(lower));
    algebra.multiply(rough, Transpose.RIGHT, 1, left, lower, 0, into);
    return completion.allowed(Buffers.mix(1, 0, into, into));
  }

  private MatrixBuffer inPlanes(MatrixBuffer turn) {
    MatrixBuffer right =
        algebra.multiply(rough, Transpose.NEITHER, 1, turn, lower, 0, algebra.bufferLike(lower));
    return algebra.multiply(
        rough, Transpose.LEFT, 1, lower, right, 0, algebra.bufferLike(planes.basis()));
  }
}
