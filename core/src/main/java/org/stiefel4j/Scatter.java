package org.stiefel4j;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Gaussians;
import org.stiefel4j.internal.samples.Isotropy;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;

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
    MatrixArray velocities =
        MatrixArray.zeros(count, center.rows(), center.columns(), center.isComplex());
    UnaryOperator<DenseMatrix> tangent =
        Isotropy.tangents(
            space, x, Optional.ofNullable(center.mass()).flatMap(Mass::weights), factor);
    space.forEach(x, count, i -> velocities.set(i, tangent.apply(draws.get(i))));
    List<MatrixArray> inputs = List.of(MatrixArray.of(List.of(center.dense())), velocities);
    stiefel.batches().apply(Operation.named("exp"), inputs, List.of(draws));
    return new FrameArray(draws, center.mass(), List.of());
  }
}
