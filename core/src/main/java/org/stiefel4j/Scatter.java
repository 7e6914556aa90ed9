package org.stiefel4j;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Gaussians;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Draws frames around one, from isotropic Gaussian tangents. */
final class Scatter {
  private Scatter() {}

  static FrameArray around(Stiefel stiefel, Frame given, double spread, int count, long seed) {
    if (!(spread >= 0 && Double.isFinite(spread))) {
      throw new IllegalArgumentException(
          "The spread must be finite and not negative; got " + spread + ".");
    }
    Frame center = stiefel.frames().own(given);
    Conventions.requireRoom(
        Checks.between(count, 1, Integer.MAX_VALUE, "The count"),
        center.rows(),
        center.columns(),
        center.isComplex());
    Space space = stiefel.space();
    Matrix x = center.stored();
    space.requireFit(x);
    // Gaussians gives each part of a complex entry the variance 2.
    double factor =
        spread / Math.sqrt((double) Math.max(1, space.dimension(x)) * space.field().width());
    MatrixArray draws =
        Gaussians.fill(
            MatrixArray.zeros(count, center.rows(), center.columns(), center.isComplex()),
            seed,
            stiefel.threads());
    UnaryOperator<MatrixBuffer> whitening = whitening(stiefel);
    MatrixArray velocities =
        MatrixArray.zeros(count, center.rows(), center.columns(), center.isComplex());
    space.forEach(
        x,
        count,
        i -> {
          MatrixBuffer draw =
              Sharing.view(
                  space
                      .field()
                      .stored(
                          DenseMatrix.ofParts(
                              Sharing.freeze(whitening.apply(Sharing.view(draws.get(i).parts()))),
                              center.isComplex())));
          velocities.set(
              i,
              space
                  .field()
                  .dense(
                      Sharing.freeze(space.unflattened(x, space.tangent(x, draw)).scale(factor))));
        });
    stiefel
        .batches()
        .apply(
            Operation.named("exp"),
            List.of(MatrixArray.of(List.of(center.dense())), velocities),
            List.of(draws));
    return new FrameArray(draws, center.mass(), List.of());
  }

  /**
   * Returns what gives independent Gaussian entries the covariance B⁻¹, which is isotropic under
   * the mass B.
   */
  private static UnaryOperator<MatrixBuffer> whitening(Stiefel stiefel) {
    Mass mass = stiefel.frames().mass();
    if (mass == null) {
      return draw -> draw;
    }
    double[] roots =
        mass.weights()
            .map(weights -> Arrays.stream(weights).map(weight -> 1 / Math.sqrt(weight)).toArray())
            .orElse(null);
    if (roots != null && Double.isFinite(Buffers.row(roots).norm())) {
      return draw -> Buffers.scaleColumns(draw.transposed(), roots).transposed();
    }
    Algebra algebra = stiefel.algebra().inCoordinates().overReals();
    MatrixBuffer root =
        mass.order() > Algebra.DENSE_ROWS
            ? null
            : algebra.whitening(
                mass.times(algebra.backend(), MatrixBuffer.identity(mass.order(), mass.order())));
    if (root == null) {
      throw new IllegalArgumentException(
          "Frames around one need a mass that is positive definite, and is diagonal or has at most "
              + Algebra.DENSE_ROWS
              + " rows.");
    }
    return Gaussians.withCovariance(algebra, root);
  }
}
