package org.stiefel4j;

import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.linalg.Matrix;

/**
 * The one rule for data that lost digits in a file or in single precision; get it from {@link
 * Stiefel#rounding}. The command, Python, R, MATLAB and Spark all follow it.
 */
public final class Rounding {
  /** The largest entry of XᵀX − I, or share of a tangent's norm, that is taken for rounding. */
  public static final double LIMIT = 1e-2;

  private final Stiefel stiefel;

  Rounding(Stiefel stiefel) {
    this.stiefel = stiefel;
  }

  /**
   * Returns the nearest frame, with the size of the correction.
   *
   * @throws IllegalArgumentException if the matrix is further from a frame than rounding explains
   */
  public Correction frame(Matrix matrix) {
    return stiefel.correct(matrix, LIMIT).orElseThrow(() -> refusal(matrix));
  }

  private IllegalArgumentException refusal(Matrix matrix) {
    return new IllegalArgumentException(
        "The columns are not orthonormal: an entry of XᵀX − I is "
            + Checks.figure(stiefel.orthonormalityError(matrix))
            + ", and the limit is "
            + LIMIT
            + ".");
  }

  /**
   * Returns the nearest tangent at a frame.
   *
   * @throws IllegalArgumentException if the matrix is further from one than rounding explains
   */
  public Tangent tangent(Frame base, Matrix matrix) {
    return stiefel.frames().tangent(base, matrix, LIMIT, "Check that it was made for this frame.");
  }
}
