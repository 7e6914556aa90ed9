package org.stiefel4j.cli.internal.input;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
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

/** Turns users' matrices into frames and tangents, forgiving rounding and explaining the rest. */
final class FrameCheck {
  /** A smaller correction is not worth a note. */
  static final double ROUNDING = 1e-12;

  private final Console console;
  private final Stiefel stiefel;
  private final boolean transpose;
  private final boolean conjugate;
  private final boolean normalize;
  private final boolean orthonormalize;
  private final boolean weighted;

  FrameCheck(
      Console console,
      Stiefel stiefel,
      boolean transpose,
      boolean conjugate,
      boolean normalize,
      boolean orthonormalize,
      boolean weighted) {
    this.console = console;
    this.stiefel = stiefel;
    this.transpose = transpose;
    this.conjugate = conjugate;
    this.normalize = normalize;
    this.orthonormalize = orthonormalize;
    this.weighted = weighted;
  }

  /** Returns the nearest frame, or nothing if the matrix is too far from one. */
  Optional<Correction> attempt(GivenMatrix read) {
    try {
      return prepared(read)
          .corrected(stiefel, orthonormalize ? Double.POSITIVE_INFINITY : Rounding.LIMIT);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Returns how far a matrix is from orthonormal: infinitely, if it could not be a frame. */
  double error(GivenMatrix read) {
    try {
      return prepared(read).orthonormalityError(stiefel);
    } catch (IllegalArgumentException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** Says why the attempt failed, with advice on the layout, if there is any, before the rest. */
  IllegalArgumentException refusal(GivenMatrix read, String name, String advice) {
    GivenMatrix matrix = oriented(read);
    if (matrix.real().rows() < matrix.real().columns()) {
      return new IllegalArgumentException(
          name
              + " is "
              + new Shape(matrix.real().rows(), matrix.real().columns())
              + ", but a frame needs at least as many rows as columns."
              + (error(matrix.transposed()) <= Rounding.LIMIT
                  ? " Its rows are orthonormal: pass --transpose"
                      + (read.imaginary() == null ? "." : ", or for the Vh of an SVD, --adjoint.")
                  : advice));
    }
    try {
      double error = prepared(read).orthonormalityError(stiefel);
      if (orthonormalize) {
        prepared(read).corrected(stiefel, Double.POSITIVE_INFINITY);
      }
      return new IllegalArgumentException(
          name
              + " does not have orthonormal columns: an entry of "
              + (read.imaginary() == null ? "Xᵀ" : "Xᴴ")
              + (weighted ? "BX" : "X")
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
    Notes.print(console, Note.onCorrections(name, made, all.size()));
  }

  /** Returns the projection, and tells the listener how far away it is, if beyond rounding. */
  Tangent tangent(Frame base, GivenMatrix read, String name, DoubleConsumer corrected) {
    GivenMatrix matrix = oriented(read);
    Tangent tangent;
    try {
      tangent = matrix.tangentAt(stiefel, base);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
    double gap = matrix.distanceFrom(tangent);
    if (gap > ROUNDING * Math.max(1, matrix.norm())) {
      corrected.accept(gap);
    }
    return tangent;
  }

  private GivenMatrix prepared(GivenMatrix read) {
    GivenMatrix matrix = oriented(read);
    return normalize ? matrix.normalized(stiefel) : matrix;
  }

  /** Returns a frame with the span of columns that are none themselves. */
  Frame span(GivenMatrix read, String name) {
    GivenMatrix matrix = oriented(read);
    if (matrix.real().rows() < matrix.real().columns()) {
      throw refusal(read, name, "");
    }
    try {
      return matrix.span(stiefel);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  /** Returns the columns as they are, unless their nearest frame was asked for. */
  GivenMatrix columns(GivenMatrix read, String name) {
    return orthonormalize
        ? GivenMatrix.of(attempt(read).orElseThrow(() -> refusal(read, name, "")).frame())
        : oriented(read);
  }

  /** Warns of the conjugate frame, which is orthonormal too. */
  void noteTransposed(MatrixSet set, String name) {
    if (transpose && !conjugate && set.isComplex() && isTurned(GivenMatrix.allOf(set).get(0))) {
      console.note(
          "note: "
              + name
              + " is complex, and --transpose does not conjugate. For the Vh of an SVD, pass"
              + " --adjoint.");
    }
  }

  private boolean isTurned(GivenMatrix matrix) {
    return transpose && matrix.real().rows() <= matrix.real().columns();
  }

  private GivenMatrix oriented(GivenMatrix matrix) {
    return !isTurned(matrix)
        ? matrix
        : conjugate ? matrix.transposed().conjugated() : matrix.transposed();
  }
}
