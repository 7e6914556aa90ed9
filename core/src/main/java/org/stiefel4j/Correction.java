package org.stiefel4j;

import java.util.Arrays;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A matrix that was taken to the nearest frame, with how far from one it was.
 *
 * @param frame the nearest frame
 * @param orthonormalityError the largest absolute entry of XᵀX − I for the matrix
 * @param distance the Frobenius norm of the change
 */
public record Correction(Frame frame, double orthonormalityError, double distance) {
  /** Single precision leaves frames about this far from orthonormal. */
  static final double SINGLE_PRECISION = 1e-6;

  /** How far from orthonormal an SVD in single precision may leave its vectors. */
  private static final double SINGLE_SOLVERS = 1e-4;

  /** Tells whether it is more than the single precision of the matrix's own numbers explains. */
  boolean isNotableFor(DenseMatrix given) {
    return orthonormalityError > SINGLE_PRECISION
        && !isFromFloats(given.parts(), orthonormalityError);
  }

  /**
   * Tells whether a matrix holds only floats, whose rounding can explain a relative error of this
   * size.
   */
  static boolean isFromFloats(Matrix parts, double error) {
    return error <= SINGLE_SOLVERS
        && Arrays.stream(Sharing.view(parts).data()).allMatch(entry -> (float) entry == entry);
  }
}
