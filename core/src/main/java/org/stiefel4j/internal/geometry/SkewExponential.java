package org.stiefel4j.internal.geometry;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.linalg.MatrixBuffer;

/** The exponential of a skew matrix A, and its Fréchet derivative in skew directions. */
public final class SkewExponential {
  private final Algebra algebra;
  private final MatrixBuffer basis;

  /** The planes' basis, turned by e^(−A/2). */
  private final MatrixBuffer halfway;

  /** The mean of e^(−sA)·E·e^(sA) over |s| ≤ 1/2. */
  private final Commutator average;

  public SkewExponential(Algebra algebra, MatrixBuffer a) {
    this.algebra = algebra;
    SkewSchur planes = SkewSchur.of(algebra, a);
    basis = planes.basis();
    halfway =
        planes.times(algebra, basis, angle -> Math.cos(angle / 2), angle -> -Math.sin(angle / 2));
    average = Commutator.sinc(algebra, planes);
  }

  /** Returns e^(−A) times the derivative of the exponential in the direction E. */
  public MatrixBuffer derivative(MatrixBuffer e) {
    return algebra.fromBasis(halfway, average.apply(algebra.inBasis(basis, e), 0));
  }

  /** Returns the adjoint of {@link #derivative}, which is also the derivative times e^(−A). */
  public MatrixBuffer adjoint(MatrixBuffer e) {
    return algebra.fromBasis(basis, average.apply(algebra.inBasis(halfway, e), 0));
  }
}
