package org.stiefel4j.cli.internal.output;

import java.util.List;
import org.stiefel4j.Frame;
import org.stiefel4j.Tangent;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;

/** The entries of a frame or a tangent, to be written as real or complex numbers. */
public sealed interface Result {
  /** Real entries. */
  record Real(Matrix matrix) implements Result {
    @Override
    public ComplexMatrix complex() {
      return ComplexMatrix.of(matrix);
    }
  }

  /** Complex entries. */
  record Complex(ComplexMatrix complex) implements Result {}

  ComplexMatrix complex();

  static Result of(Frame frame) {
    return frame.isComplex() ? new Complex(frame.complexMatrix()) : new Real(frame.matrix());
  }

  static Result of(Tangent tangent) {
    return tangent.isComplex() ? new Complex(tangent.complexMatrix()) : new Real(tangent.matrix());
  }

  /** Returns a set that is complex if any of the results is. */
  static MatrixSet setOf(List<Result> results, Labels labels) {
    return results.stream().allMatch(Real.class::isInstance)
        ? MatrixSet.of(results.stream().map(result -> ((Real) result).matrix).toList(), labels)
        : MatrixSet.ofComplex(results.stream().map(Result::complex).toList(), labels);
  }

  static MatrixSet setOf(List<Frame> frames) {
    return setOf(frames.stream().map(Result::of).toList(), Labels.none());
  }
}
