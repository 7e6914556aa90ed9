package org.stiefel4j.cli.internal.input;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Correction;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * A matrix as a file held it, which is still to become a frame or a tangent.
 *
 * @param imaginary set if the file was complex
 */
public record GivenMatrix(Matrix real, @Nullable Matrix imaginary) {
  static List<GivenMatrix> allOf(MatrixSet set) {
    return set.isComplex()
        ? set.complexMatrices().stream().map(GivenMatrix::of).toList()
        : set.matrices().stream().map(matrix -> new GivenMatrix(matrix, null)).toList();
  }

  static GivenMatrix of(Frame frame) {
    return frame.isComplex() ? of(frame.complexMatrix()) : new GivenMatrix(frame.matrix(), null);
  }

  private static GivenMatrix of(ComplexMatrix matrix) {
    return new GivenMatrix(matrix.real(), matrix.imaginary());
  }

  public ComplexMatrix complex() {
    return imaginary == null ? ComplexMatrix.of(real) : ComplexMatrix.of(real, imaginary);
  }

  boolean isMissing() {
    return Double.isNaN(norm());
  }

  double norm() {
    return imaginary == null ? real.norm() : Math.hypot(real.norm(), imaginary.norm());
  }

  GivenMatrix transposed() {
    return new GivenMatrix(real.transposed(), imaginary == null ? null : imaginary.transposed());
  }

  GivenMatrix conjugated() {
    return new GivenMatrix(real, imaginary == null ? null : imaginary.times(-1));
  }

  Frame span(Stiefel stiefel) {
    return imaginary == null ? stiefel.span(real) : stiefel.span(complex());
  }

  Optional<Correction> corrected(Stiefel stiefel, double limit) {
    return imaginary == null ? stiefel.correct(real, limit) : stiefel.correct(complex(), limit);
  }

  double orthonormalityError(Stiefel stiefel) {
    return imaginary == null
        ? stiefel.orthonormalityError(real)
        : stiefel.orthonormalityError(complex());
  }

  Tangent tangentAt(Stiefel stiefel, Frame base) {
    return imaginary == null
        ? stiefel.rounding().tangent(base, real)
        : stiefel.rounding().tangent(base, complex());
  }

  double distanceFrom(Tangent tangent) {
    return tangent.isComplex()
        ? tangent.complexMatrix().interleaved().minus(complex().interleaved()).norm()
        : tangent.matrix().minus(real).norm();
  }

  /** Scales each column to unit length. */
  GivenMatrix normalized(Stiefel stiefel) {
    MatrixBuffer re = real.toBuffer();
    MatrixBuffer im = complex().imaginary().toBuffer();
    for (int j = 0; j < re.columns(); j++) {
      GivenMatrix column =
          new GivenMatrix(
              re.block(0, j, re.rows(), 1).toMatrix(),
              imaginary == null ? null : im.block(0, j, re.rows(), 1).toMatrix());
      if (column.norm() == 0) {
        throw new IllegalArgumentException(
            "Column " + (j + 1) + " is zero, and cannot be normalized.");
      }
      // The frame nearest to one column is that column at unit length, under any mass.
      ComplexMatrix unit =
          column.corrected(stiefel, Double.POSITIVE_INFINITY).orElseThrow().frame().complexMatrix();
      re.setBlock(0, j, unit.real().toBuffer());
      im.setBlock(0, j, unit.imaginary().toBuffer());
    }
    return new GivenMatrix(re.toMatrix(), imaginary == null ? null : im.toMatrix());
  }
}
