package org.stiefel4j.internal.log;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.linalg.MatrixBuffer;

/** The exponential of a skew matrix A, and its Fréchet derivative. */
final class SkewExponential {
  private final Algebra algebra;
  private final Planes planes;

  /** The planes' basis, turned by e^(−A/2). */
  private final MatrixBuffer halfway;

  private final MatrixBuffer value;

  /** The mean of e^(−sA)·E·e^(sA) over |s| ≤ 1/2, set up on first use. */
  private @Nullable UnaryOperator<MatrixBuffer> average;

  SkewExponential(Algebra algebra, MatrixBuffer a) {
    this.algebra = algebra;
    planes = Planes.of(algebra, a);
    MatrixBuffer even =
        Buffers.scaleColumns(planes.basis().copy(), planes.map(angle -> Math.cos(angle / 2)));
    MatrixBuffer odd =
        Buffers.scaleColumns(
            algebra.times(a, planes.basis()), planes.map(angle -> sinc(angle / 2) / 2));
    halfway = Buffers.difference(even, odd);
    value = algebra.outer(even.add(1, odd), halfway);
  }

  MatrixBuffer value() {
    return value;
  }

  /** Returns e^(−A) times the derivative of the exponential in the direction E. */
  MatrixBuffer derivative(MatrixBuffer e) {
    return algebra.fromBasis(halfway, averaged(algebra.inBasis(planes.basis(), e)));
  }

  /** Returns the adjoint of {@link #derivative}, which is also the derivative times e^(−A). */
  MatrixBuffer adjoint(MatrixBuffer e) {
    return algebra.fromBasis(planes.basis(), averaged(algebra.inBasis(halfway, e)));
  }

  private MatrixBuffer averaged(MatrixBuffer e) {
    if (average == null) {
      average = planes.ofCommutator(angle -> sinc(angle / 2));
    }
    return average.apply(e);
  }

  private static double sinc(double angle) {
    return angle == 0 ? 1 : Math.sin(angle) / angle;
  }
}
