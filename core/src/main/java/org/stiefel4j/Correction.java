package org.stiefel4j;

/**
 * A matrix that was taken to the nearest frame, with how far from one it was.
 *
 * @param frame the nearest frame
 * @param orthonormalityError the largest absolute entry of XᵀX − I for the matrix
 * @param distance the Frobenius norm of the change
 */
public record Correction(Frame frame, double orthonormalityError, double distance) {
  /** Single precision leaves frames about this far from orthonormal. */
  private static final double SINGLE_PRECISION = 1e-6;

  /** Tells whether more was corrected than single precision explains, which is worth a warning. */
  public boolean isCoarse() {
    return orthonormalityError > SINGLE_PRECISION;
  }
}
