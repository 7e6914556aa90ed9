package org.stiefel4j.internal.alignment;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The geodesic to the best choice of Y's signs, order or basis.
 *
 * @param bound a lower bound on the distance to every other choice, which is found only if it is
 *     asked for
 */
record AlignedSolution(Solution chosen, Matrix end, Lazy<Double> bound, @Nullable Hint hint)
    implements Solution {
  /** A rival may be shorter by this much, as the search itself allows. */
  private static final double TIE = 2e-9;

  AlignedSolution(Solution chosen, Matrix end, DoubleSupplier bound, @Nullable Hint hint) {
    this(chosen, end, new Lazy<>(bound::getAsDouble), hint);
  }

  @Override
  public double length() {
    return chosen.length();
  }

  @Override
  public MatrixBuffer velocity() {
    return chosen.velocity();
  }

  @Override
  public Matrix coordinates() {
    return chosen.coordinates();
  }

  @Override
  public Matrix endFor(Matrix target) {
    return end;
  }

  @Override
  public boolean provedShortest() {
    return chosen.provedShortest() && bound.get() >= length() - TIE;
  }

  @Override
  public double lowerBound() {
    return Math.min(chosen.lowerBound(), bound.get());
  }

  @Override
  public double residual() {
    return chosen.residual();
  }
}
