package org.stiefel4j.internal.shooting;

import java.util.List;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Passes;

/** The inverse of the series Φ, which turns the normal part of Y into that of the velocity. */
final class PhiInverse {
  /** Up to this angle Newton-Schulz steps converge from the guess, sooner than an LU ends. */
  private static final double NEWTON_SCHULZ_ANGLE = 1.6;

  /** The powers of a smaller error would underflow a float. */
  private static final double SMALLEST_SINGLE = 1e-12;

  private PhiInverse() {}

  /** Returns Φ⁻¹ to the given relative accuracy. */
  static MatrixBuffer of(Algebra algebra, Series series, double angle, double accuracy) {
    MatrixBuffer phi = series.phi(accuracy / 2, algebra.bufferLike(series.gram()));
    if (angle > NEWTON_SCHULZ_ANGLE) {
      return algebra.inverse(phi);
    }
    // From I − Ω/2 + Ω²/4 − P₂/6, each step squares the error.
    List<MatrixBuffer> terms = List.of(series.gram(), series.secondPower(), series.omega());
    double[] weights = {0.25, 1.0 / 12, -0.5};
    MatrixBuffer inverse = Passes.combine(algebra.bufferLike(phi), weights, terms).addToDiagonal(1);
    MatrixBuffer error = algebra.product(false, phi, inverse, 0, algebra.bufferLike(phi));
    error.scale(-1).addToDiagonal(1);
    MatrixBuffer square = phi;
    MatrixBuffer before = algebra.bufferLike(phi);
    for (double size = error.norm(); size > accuracy; ) {
      boolean rough = single(size * size, accuracy);
      double next =
          size * size <= accuracy ? 0 : algebra.product(rough, error, error, 0, square).norm();
      // If the cube is negligible, one product takes in both terms.
      boolean last = next * size <= accuracy;
      MatrixBuffer factor = last && next > 0 ? error.add(1, square) : error;
      MatrixBuffer old = Buffers.assign(before, inverse);
      algebra.multiplyOverField(
          single(size, accuracy), Transpose.NEITHER, 1, old, factor, 1, inverse);
      size = last ? 0 : Buffers.assign(error, square).norm();
    }
    return inverse;
  }

  private static boolean single(double size, double accuracy) {
    return size > SMALLEST_SINGLE && Algebra.SINGLE * size < accuracy / 2;
  }
}
