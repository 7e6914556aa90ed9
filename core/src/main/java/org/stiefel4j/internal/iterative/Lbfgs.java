package org.stiefel4j.internal.iterative;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.MatrixBuffer;

/** The limited-memory BFGS estimate of an inverse Hessian. */
public final class Lbfgs {
  private record Secant(MatrixBuffer step, MatrixBuffer change, double curvature) {}

  private final IntSupplier memory;
  private final List<Secant> secants = new ArrayList<>();

  private final ToDoubleBiFunction<MatrixBuffer, MatrixBuffer> inner;

  /** Takes how many steps to remember, which may grow, and the gradients' inner product. */
  public Lbfgs(IntSupplier memory, ToDoubleBiFunction<MatrixBuffer, MatrixBuffer> inner) {
    this.memory = memory;
    this.inner = inner;
  }

  /**
   * Learns from a step and the gradient's change over it; false if the curvature is not positive.
   */
  public boolean learn(MatrixBuffer step, MatrixBuffer change) {
    double curvature = inner.applyAsDouble(step, change);
    if (!(curvature > 1e-14 * inner.applyAsDouble(step, step))) {
      return false;
    }
    if (secants.size() >= memory.getAsInt()) {
      secants.remove(0);
    }
    secants.add(new Secant(step, change, curvature));
    return true;
  }

  /** Scales an estimate of the inverse Hessian so that it fits the last step. */
  public UnaryOperator<MatrixBuffer> fitted(UnaryOperator<MatrixBuffer> first) {
    if (secants.isEmpty()) {
      return force -> {
        MatrixBuffer step = first.apply(force);
        return step.scale(1 / Math.sqrt(inner.applyAsDouble(step, step)));
      };
    }
    Secant last = secants.get(secants.size() - 1);
    double scale =
        last.curvature() / inner.applyAsDouble(last.change(), first.apply(last.change().copy()));
    return force -> first.apply(force).scale(scale);
  }

  public void forget() {
    secants.clear();
  }

  /**
   * Returns the quasi-Newton step, from any first estimate of the inverse Hessian, which may
   * overwrite its argument.
   */
  public MatrixBuffer step(MatrixBuffer gradient, @Nullable UnaryOperator<MatrixBuffer> first) {
    MatrixBuffer step = gradient.copy().scale(-1);
    double[] weights = new double[secants.size()];
    for (int i = weights.length - 1; i >= 0; i--) {
      Secant secant = secants.get(i);
      weights[i] = inner.applyAsDouble(secant.step(), step) / secant.curvature();
      step.add(-weights[i], secant.change());
    }
    if (first != null) {
      step = first.apply(step);
    } else if (weights.length > 0) {
      Secant last = secants.get(weights.length - 1);
      step.scale(last.curvature() / inner.applyAsDouble(last.change(), last.change()));
    }
    for (int i = 0; i < weights.length; i++) {
      Secant secant = secants.get(i);
      step.add(
          weights[i] - inner.applyAsDouble(secant.change(), step) / secant.curvature(),
          secant.step());
    }
    return step;
  }
}
