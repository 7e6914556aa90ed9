package org.stiefel4j.cli.internal.output;

import java.util.List;
import java.util.function.Function;
import org.stiefel4j.Frame;
import org.stiefel4j.Tangent;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;

/**
 * Real or complex entries, as a file held them or as they are to be written.
 *
 * @param parts if they are complex, each entry's two parts in turn
 */
public record AnyMatrix(Matrix parts, boolean isComplex) {
  public static AnyMatrix of(Matrix matrix) {
    return new AnyMatrix(matrix, false);
  }

  public static AnyMatrix of(ComplexMatrix matrix) {
    return new AnyMatrix(matrix.interleaved(), true);
  }

  public static AnyMatrix of(Frame frame) {
    return frame.isComplex() ? of(frame.complexMatrix()) : of(frame.matrix());
  }

  public static AnyMatrix of(Tangent tangent) {
    return tangent.isComplex() ? of(tangent.complexMatrix()) : of(tangent.matrix());
  }

  public static List<AnyMatrix> allOf(MatrixSet set) {
    return set.isComplex()
        ? set.complexMatrices().stream().map(AnyMatrix::of).toList()
        : set.matrices().stream().map(AnyMatrix::of).toList();
  }

  /** Returns a set that is complex if any of the matrices is. */
  public static MatrixSet setOf(List<AnyMatrix> all, Labels labels) {
    return all.stream().anyMatch(AnyMatrix::isComplex)
        ? MatrixSet.ofComplex(all.stream().map(AnyMatrix::complex).toList(), labels)
        : MatrixSet.of(all.stream().map(AnyMatrix::parts).toList(), labels);
  }

  public static MatrixSet setOf(List<Frame> frames) {
    return setOf(frames.stream().map(AnyMatrix::of).toList(), Labels.none());
  }

  public int rows() {
    return parts.rows();
  }

  public int columns() {
    return parts.columns() / (isComplex ? 2 : 1);
  }

  public boolean isMissing() {
    return Double.isNaN(parts.norm());
  }

  public ComplexMatrix complex() {
    return isComplex ? ComplexMatrix.ofInterleaved(parts) : ComplexMatrix.of(parts);
  }

  /** Applies the one of two overloads that suits it. */
  public <T> T take(Function<Matrix, T> ofReal, Function<ComplexMatrix, T> ofComplex) {
    return isComplex ? ofComplex.apply(complex()) : ofReal.apply(parts);
  }

  public AnyMatrix transposed(boolean conjugate) {
    return take(
        real -> of(real.transposed()),
        own ->
            of(
                ComplexMatrix.of(
                    own.real().transposed(),
                    own.imaginary().transposed().times(conjugate ? -1 : 1))));
  }
}
