package org.stiefel4j;

import java.util.List;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;

/**
 * The one rule for data that lost digits in a file or in single precision; get it from {@link
 * Stiefel#rounding}. The command, Python, R, MATLAB and Spark all follow it.
 */
public final class Rounding {
  /** The largest entry of XᵀX − I, or share of a tangent's norm, that is taken for rounding. */
  public static final double LIMIT = 1e-2;

  private static final String NOT_TANGENT = "Check that it was made for this frame.";

  private final Stiefel stiefel;

  Rounding(Stiefel stiefel) {
    this.stiefel = stiefel;
  }

  /**
   * Returns the nearest frame, with the size of the correction.
   *
   * @param matrix n×p entries, orthonormal but for the rounding of a file
   * @throws IllegalArgumentException if the matrix is further from a frame than rounding explains
   */
  public Correction frame(DenseMatrix matrix) {
    return stiefel.checking(
        matrix, (own, a) -> own.correct(a, LIMIT).orElseThrow(() -> refusal(own, a)));
  }

  /**
   * Returns the nearest frames to an array of matrices, in a block of their own. {@link
   * Note#on(FrameArray)} tells of coarse corrections.
   *
   * @param matrices n×p entries each, orthonormal but for the rounding of a file
   * @throws IllegalArgumentException if one is further from a frame than rounding explains
   */
  public FrameArray frames(MatrixArray matrices) {
    MatrixArray own = stiefel.frames().room(matrices.count(), matrices);
    Batch<?> checked =
        stiefel.batches().apply(Operation.named("frame"), List.of(matrices), List.of(own));
    return new FrameArray(own, stiefel.frames().mass(), checked.notes);
  }

  /**
   * Returns the nearest tangent at a frame.
   *
   * @param base the frame X at which it is taken
   * @param matrix n×p entries of a velocity
   * @throws IllegalArgumentException if the matrix is further from one than rounding explains
   */
  public Tangent tangent(Frame base, DenseMatrix matrix) {
    return stiefel
        .over(base)
        .checking(matrix, (own, a) -> own.tangent(base, a, LIMIT, NOT_TANGENT));
  }

  private static InputException refusal(Frames frames, Matrix matrix) {
    return frames.notOrthonormal(frames.error(matrix), Double.toString(LIMIT), "");
  }
}
