package org.stiefel4j;

import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;

/**
 * The gradient of a function of a frame, both under the metric and as partial derivatives; get it
 * from {@link Stiefel#distanceGradient}.
 */
public final class Gradient {
  private final Tangent tangent;

  /** The partial derivatives, which are no tangent where there is a mass. */
  private final Tangent partials;

  Gradient(Tangent tangent, Tangent partials) {
    this.tangent = tangent;
    this.partials = partials;
  }

  /** Returns the gradient under the metric, along which the function rises fastest. */
  public Tangent tangent() {
    return tangent;
  }

  /**
   * Returns the partial derivatives in the entries of a real frame, as optimisers want them.
   *
   * @throws IllegalStateException if it is complex
   */
  public Matrix matrix() {
    return partials.matrix();
  }

  /** Returns the partial derivatives as ∂f/∂Re + i·∂f/∂Im. */
  public ComplexMatrix complexMatrix() {
    return partials.complexMatrix();
  }

  /** Returns the partial derivatives over their own field. */
  public DenseMatrix dense() {
    return partials.dense();
  }

  @Override
  public String toString() {
    return "Gradient on " + tangent.base().space();
  }
}
