package org.stiefel4j.cli.internal;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.internal.Checks;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.internal.Sharing;

/** Turns users' matrices into frames and tangents, forgiving rounding and explaining the rest. */
final class FrameCheck {
  private static final double NEARLY = 1e-2;
  private static final double ROUNDING = 1e-12;

  private final Console console;
  private final Stiefel stiefel;
  private final boolean transpose;
  private final boolean orthonormalize;
  private int corrected;
  private double worstError;
  private double worstMove;

  FrameCheck(Console console, Stiefel stiefel, boolean transpose, boolean orthonormalize) {
    this.console = console;
    this.stiefel = stiefel;
    this.transpose = transpose;
    this.orthonormalize = orthonormalize;
  }

  /** Takes a hint to add if the matrix is wide and its rows are no frame either. */
  Frame frame(Matrix read, String name, String wideHint) {
    Matrix matrix = oriented(read);
    if (matrix.rows() < matrix.columns()) {
      boolean sideways =
          naming(
                  name,
                  () ->
                      stiefel.orthonormalityError(
                          Sharing.freeze(Checks.finite(Sharing.view(matrix)).transposed())))
              <= NEARLY;
      throw new IllegalArgumentException(
          name
              + " is "
              + Shape.of(matrix)
              + ", but a frame needs at least as many rows as columns."
              + (sideways ? " Its rows are orthonormal: pass --transpose." : wideHint));
    }
    double error = naming(name, () -> stiefel.orthonormalityError(matrix));
    if (error <= ROUNDING) {
      return stiefel.frame(matrix);
    }
    if (error > NEARLY && !orthonormalize) {
      throw new IllegalArgumentException(
          name
              + " does not have orthonormal columns: an entry of XᵀX − I is "
              + Checks.figure(error)
              + ", and the limit is 0.01. To use the nearest frame anyway, pass --orthonormalize."
              + wideHint);
    }
    Frame frame = naming(name, () -> stiefel.nearestFrame(matrix));
    double[] before = Sharing.view(matrix).data();
    double[] after = Sharing.view(frame.matrix()).data();
    corrected++;
    worstError = Math.max(worstError, error);
    worstMove =
        Math.max(
            worstMove,
            Math.sqrt(
                IntStream.range(0, before.length)
                    .mapToDouble(i -> (before[i] - after[i]) * (before[i] - after[i]))
                    .sum()));
    return frame;
  }

  /** Notes, once for a whole file or set, what was corrected since the last call. */
  void noteCorrections(String name, int count) {
    if (corrected > 0) {
      console.note(
          "note: "
              + (count == 1 ? name + " is" : corrected + " of the " + count + " frames are")
              + " orthonormal only to "
              + Checks.figure(worstError)
              + "; using the nearest frame, a correction of "
              + (count == 1 ? "" : "at most ")
              + Checks.figure(worstMove)
              + ".");
    }
    corrected = 0;
    worstError = 0;
    worstMove = 0;
  }

  Tangent tangent(Frame base, Matrix read, String name) {
    Matrix matrix = oriented(read);
    Tangent tangent = naming(name, () -> stiefel.project(base, matrix));
    double gap = tangent.matrix().minus(matrix).norm();
    if (!(gap <= NEARLY * matrix.norm() + ROUNDING)) {
      throw new IllegalArgumentException(
          name
              + " is not tangent at the frame: XᵀV must be skew, but its symmetric part has norm "
              + Checks.figure(gap)
              + ". Check that it was made for this frame.");
    }
    if (gap > ROUNDING * Math.max(1, matrix.norm())) {
      console.note(
          "note: "
              + name
              + " is tangent only to "
              + Checks.figure(gap)
              + "; using its projection.");
    }
    return tangent;
  }

  private Matrix oriented(Matrix matrix) {
    return transpose && matrix.rows() <= matrix.columns() ? matrix.transposed() : matrix;
  }

  private static <T> T naming(String name, Supplier<T> check) {
    try {
      return check.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }
}
