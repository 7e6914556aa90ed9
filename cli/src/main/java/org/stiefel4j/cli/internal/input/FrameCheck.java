package org.stiefel4j.cli.internal.input;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.stiefel4j.Conventions;
import org.stiefel4j.Correction;
import org.stiefel4j.Frame;
import org.stiefel4j.Rounding;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Turns users' matrices into frames and tangents, forgiving rounding and explaining the rest. */
final class FrameCheck {
  /** A smaller correction is not worth a note. */
  static final double ROUNDING = 1e-12;

  private final Console console;
  private final Stiefel stiefel;
  private final boolean transpose;
  private final boolean normalize;
  private final boolean orthonormalize;
  private final boolean weighted;

  FrameCheck(
      Console console,
      Stiefel stiefel,
      boolean transpose,
      boolean normalize,
      boolean orthonormalize,
      boolean weighted) {
    this.console = console;
    this.stiefel = stiefel;
    this.transpose = transpose;
    this.normalize = normalize;
    this.orthonormalize = orthonormalize;
    this.weighted = weighted;
  }

  /** Returns the nearest frame, or nothing if the matrix is too far from one. */
  Optional<Correction> attempt(Matrix read) {
    try {
      return stiefel.correct(
          prepared(read), orthonormalize ? Double.POSITIVE_INFINITY : Rounding.LIMIT);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Returns how far a matrix is from orthonormal: infinitely, if it could not be a frame. */
  double error(Matrix read) {
    try {
      return stiefel.orthonormalityError(prepared(read));
    } catch (IllegalArgumentException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  static boolean isMissing(Matrix matrix) {
    return Double.isNaN(matrix.norm());
  }

  /** Says why the attempt failed, with advice on the layout, if there is any, before the rest. */
  IllegalArgumentException refusal(Matrix read, String name, String advice) {
    Matrix matrix = oriented(read);
    if (matrix.rows() < matrix.columns()) {
      return new IllegalArgumentException(
          name
              + " is "
              + Shape.of(matrix)
              + ", but a frame needs at least as many rows as columns."
              + (error(matrix.transposed()) <= Rounding.LIMIT
                  ? " Its rows are orthonormal: pass --transpose."
                  : advice));
    }
    try {
      double error = stiefel.orthonormalityError(prepared(read));
      if (orthonormalize) {
        stiefel.nearestFrame(prepared(read));
      }
      return new IllegalArgumentException(
          name
              + " does not have orthonormal columns: an entry of "
              + (weighted ? "XᵀBX" : "XᵀX")
              + " − I is "
              + Conventions.figure(error)
              + ", and the limit is 0.01."
              + (normalize ? "" : " If its columns are only scaled otherwise, pass --normalize.")
              + advice
              + (weighted
                  ? ""
                  : " If they are orthonormal in a weighted inner product, pass --mass FILE.")
              + " To use the nearest frame anyway, pass --orthonormalize.");
    } catch (IllegalArgumentException e) {
      return new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  /** Notes, once for a whole file or set, what was corrected. */
  void noteCorrections(String name, List<Correction> all) {
    List<Correction> made =
        all.stream().filter(one -> one.orthonormalityError() > ROUNDING).toList();
    if (!made.isEmpty()) {
      console.note(
          "note: "
              + (all.size() == 1
                  ? name + " is"
                  : made.size() + " of the " + all.size() + " frames are")
              + " orthonormal only to "
              + Conventions.figure(
                  made.stream().mapToDouble(Correction::orthonormalityError).max().orElseThrow())
              + "; using the nearest frame, a correction of "
              + (all.size() == 1 ? "" : "at most ")
              + Conventions.figure(
                  made.stream().mapToDouble(Correction::distance).max().orElseThrow())
              + ".");
    }
  }

  /** Returns the projection, and tells the listener how far away it is, if beyond rounding. */
  Tangent tangent(Frame base, Matrix read, String name, DoubleConsumer corrected) {
    Matrix matrix = oriented(read);
    Tangent tangent;
    try {
      tangent = stiefel.rounding().tangent(base, matrix);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
    double gap = tangent.matrix().minus(matrix).norm();
    if (gap > ROUNDING * Math.max(1, matrix.norm())) {
      corrected.accept(gap);
    }
    return tangent;
  }

  private Matrix prepared(Matrix read) {
    Matrix matrix = oriented(read);
    if (!normalize) {
      return matrix;
    }
    MatrixBuffer scaled = matrix.toBuffer();
    for (int j = 0; j < scaled.columns(); j++) {
      MatrixBuffer column = scaled.block(0, j, scaled.rows(), 1);
      if (column.maxAbs() == 0) {
        throw new IllegalArgumentException(
            "Column " + (j + 1) + " is zero, and cannot be normalized.");
      }
      // The frame nearest to one column is that column at unit length, under any mass.
      scaled.setBlock(0, j, stiefel.nearestFrame(column.toMatrix()).matrix().toBuffer());
    }
    return scaled.toMatrix();
  }

  private Matrix oriented(Matrix matrix) {
    return transpose && matrix.rows() <= matrix.columns() ? matrix.transposed() : matrix;
  }
}
