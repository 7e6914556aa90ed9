package org.stiefel4j.cli.internal.input;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.stiefel4j.Conventions;
import org.stiefel4j.Correction;
import org.stiefel4j.Frame;
import org.stiefel4j.Note;
import org.stiefel4j.Rounding;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.output.Notes;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Turns users' matrices into frames and tangents, forgiving rounding and explaining the rest. */
record FrameCheck(Console console, Stiefel stiefel, InputOptions options) {
  /** A smaller correction is not worth a note. */
  static final double ROUNDING = 1e-12;

  /** Returns the nearest frame, or nothing if the matrix is too far from one. */
  Optional<Correction> attempt(DenseMatrix read) {
    try {
      double limit = options.orthonormalize ? Double.POSITIVE_INFINITY : Rounding.LIMIT;
      return stiefel.correct(prepared(read), limit);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Returns how far a matrix is from orthonormal: infinitely, if it could not be a frame. */
  double error(DenseMatrix read) {
    try {
      return stiefel.orthonormalityError(prepared(read));
    } catch (IllegalArgumentException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** Says why the attempt failed, with advice on the layout, if there is any, before the rest. */
  IllegalArgumentException refusal(DenseMatrix read, String name, String advice) {
    DenseMatrix matrix = oriented(read);
    if (matrix.rows() < matrix.columns()) {
      String turn = " Its rows are orthonormal: pass --transpose";
      turn += read.isComplex() ? ", or for the Vh of an SVD, --adjoint." : ".";
      String way = error(matrix.transposed()) <= Rounding.LIMIT ? turn : advice;
      return new BadInput(
          "%s is %s×%s, but a frame needs at least as many rows as columns.%s",
          name, matrix.rows(), matrix.columns(), way);
    }
    double error = naming(name, () -> stiefel.orthonormalityError(prepared(read)));
    if (options.orthonormalize) {
      naming(name, () -> stiefel.correct(prepared(read), Double.POSITIVE_INFINITY));
    }
    String gram = (read.isComplex() ? "Xᴴ" : "Xᵀ") + (options.hasMass() ? "BX" : "X");
    String scaled = " If its columns are only scaled otherwise, pass --normalize.";
    String weighted = " If they are orthonormal in a weighted inner product, pass --mass FILE.";
    String ways = (options.normalize ? "" : scaled) + advice + (options.hasMass() ? "" : weighted);
    return new BadInput(
        "%s does not have orthonormal columns: an entry of %s − I is %s, and the limit is 0.01.%s"
            + " To use the nearest frame anyway, pass --orthonormalize.",
        name, gram, Conventions.figure(error), ways);
  }

  /** Notes, once for a whole file or set, what was corrected. */
  void noteCorrections(String name, List<Correction> all) {
    List<Correction> made = Lists.filter(all, one -> one.orthonormalityError() > ROUNDING);
    Notes.print(console, Note.onCorrections(name, made, all.size()));
  }

  /** Returns the projection, and tells the listener how far away it is, if beyond rounding. */
  Tangent tangent(Frame base, DenseMatrix read, String name, DoubleConsumer corrected) {
    DenseMatrix matrix = oriented(read);
    Tangent tangent = naming(name, () -> stiefel.rounding().tangent(base, matrix));
    Matrix given = tangent.isComplex() ? matrix.toComplex().interleaved() : matrix.parts();
    double gap = tangent.dense().parts().minus(given).norm();
    if (gap > ROUNDING * Math.max(1, given.norm())) {
      corrected.accept(gap);
    }
    return tangent;
  }

  private static <T> T naming(String name, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  private DenseMatrix prepared(DenseMatrix read) {
    return options.normalize ? normalized(oriented(read)) : oriented(read);
  }

  /** The frame nearest to one column is that column at unit length, under any mass. */
  private DenseMatrix normalized(DenseMatrix matrix) {
    MatrixBuffer all = matrix.parts().toBuffer();
    for (int j = 0, width = matrix.isComplex() ? 2 : 1; j < matrix.columns(); j++) {
      Matrix column = all.block(0, width * j, all.rows(), width).toMatrix();
      if (column.norm() == 0) {
        throw new BadInput("Column %s is zero, and cannot be normalized.", j + 1);
      }
      DenseMatrix own = DenseMatrix.ofParts(column, matrix.isComplex());
      Frame unit = stiefel.correct(own, Double.POSITIVE_INFINITY).orElseThrow().frame();
      all.setBlock(0, width * j, unit.dense().parts().toBuffer());
    }
    return DenseMatrix.ofParts(all.toMatrix(), matrix.isComplex());
  }

  /** Returns a frame with the span of columns that are none themselves. */
  Frame span(DenseMatrix read, String name) {
    DenseMatrix matrix = oriented(read);
    if (matrix.rows() < matrix.columns()) {
      throw refusal(read, name, "");
    }
    return naming(name, () -> stiefel.span(matrix));
  }

  /** Returns the columns as they are, unless their nearest frame was asked for. */
  DenseMatrix columns(DenseMatrix read, String name) {
    return options.orthonormalize
        ? attempt(read).orElseThrow(() -> refusal(read, name, "")).frame().dense()
        : oriented(read);
  }

  /** Warns of the conjugate frame, which is orthonormal too. */
  void noteTransposed(MatrixSet set, String name) {
    if (!options.adjoint && set.isComplex() && isTurned(set.dense().get(0))) {
      console.remark(
          "%s is complex, and --transpose does not conjugate. For the Vh of an SVD, pass"
              + " --adjoint.",
          name);
    }
  }

  private boolean isTurned(DenseMatrix matrix) {
    return (options.transpose || options.adjoint) && matrix.rows() <= matrix.columns();
  }

  private DenseMatrix oriented(DenseMatrix matrix) {
    return !isTurned(matrix) ? matrix : options.adjoint ? matrix.adjoint() : matrix.transposed();
  }
}
