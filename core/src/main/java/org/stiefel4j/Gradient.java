package org.stiefel4j;

import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The gradient of a function of a frame; get it from {@link Stiefel#distanceGradient}. Its entries
 * are the partial derivatives, as optimisers want them: for complex ones, ∂f/∂Re + i·∂f/∂Im.
 */
public final class Gradient implements DenseValue {
  private final Tangent tangent;
  private final DenseMatrix partials;

  Gradient(Tangent tangent, MatrixBuffer partials) {
    this.tangent = tangent;
    this.partials = tangent.base().field().dense(Sharing.freeze(partials));
  }

  /** Returns the gradient under the metric, along which the function rises fastest. */
  public Tangent tangent() {
    return tangent;
  }

  @Override
  public DenseMatrix dense() {
    return partials;
  }

  @Override
  public String toString() {
    return "Gradient on " + tangent.base().space();
  }
}
