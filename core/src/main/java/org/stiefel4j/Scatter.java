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

/** Draws many frames from Gaussian entries: uniformly, or around one. */
record Scatter(Stiefel stiefel, int count, long seed) {
  FrameArray uniform(int n, int p, boolean complex) {
    Checks.frameShape(n, p);
    MatrixArray draws = draws(n, p, complex);
    return framesOf("gramSchmidt", List.of(draws), stiefel.frames().room(count, n, p, complex));
  }

  FrameArray around(Frame given, double spread) {
    if (!(spread >= 0 && Double.isFinite(spread))) {
      throw Checks.refusal("The spread must be finite and not negative; got %s.", spread);
    }
    Frame center = stiefel.frames().own(given);
    Space space = stiefel.space();
    Matrix x = center.stored();
    space.requireFit(x);
    // Gaussians gives each part of a complex entry the variance 2.
    double factor =
        spread / Math.sqrt((double) Math.max(1, space.dimension(x)) * space.field().width());
    Optional<double[]> weights = Optional.ofNullable(center.mass()).flatMap(Mass::weights);
    UnaryOperator<DenseMatrix> tangent = Isotropy.tangents(space, x, weights, factor);
    MatrixArray draws = draws(center.rows(), center.columns(), center.isComplex());
    MatrixArray moves = stiefel.frames().room(count, draws);
    space.forEach(x, count, i -> moves.set(i, tangent.apply(draws.get(i))));
    return framesOf("exp", List.of(MatrixArray.of(List.of(center.dense())), moves), draws);
  }

  private MatrixArray draws(int n, int p, boolean complex) {
    Checks.atLeast(count, 1, "The count");
    return Gaussians.fill(stiefel.frames().room(count, n, p, complex), seed, stiefel.threads());
  }

  private FrameArray framesOf(String operation, List<MatrixArray> arguments, MatrixArray into) {
    stiefel.batches().apply(Operation.named(operation), arguments, List.of(into));
    return new FrameArray(into, stiefel.frames().mass());
  }
}
