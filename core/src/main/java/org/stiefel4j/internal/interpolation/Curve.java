package org.stiefel4j.internal.interpolation;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** A frame as a function of its parameters. */
public interface Curve {
  Matrix at(double[] parameters);

  /** Does now whatever would be done at the first use, so that a refusal comes at once. */
  default Curve finished(LongConsumer progress) {
    return this;
  }

  /** Returns the frame in whichever representative costs least. */
  default Matrix anyRepresentativeAt(double[] parameters) {
    return at(parameters);
  }

  /** Returns the weights with which the same scheme interpolates what goes with the samples. */
  List<Contribution> shares(double[] parameters);

  /** Returns the derivative in each parameter; at a sample of a piecewise curve, that after it. */
  List<MatrixBuffer> derivatives(double[] parameters);

  /** Returns how many of the logarithms between its samples are not proved shortest. */
  default long unproved() {
    return 0;
  }

  /**
   * Returns the ascending values of its one parameter between which it is smooth, or none if it has
   * no such pieces.
   */
  default double[] knots() {
    return new double[0];
  }

  /** Returns its Gaussian process, if it is one. */
  default Optional<Kriging> kriging() {
    return Optional.empty();
  }

  /**
   * Returns what the other samples predict for the one at a place, in this fit's own tangent
   * spaces, or null if that needs a fit of their own.
   */
  default @Nullable Matrix without(int place) {
    return null;
  }

  /** Returns the central differences, with a step for each parameter. */
  default List<MatrixBuffer> differences(double[] point, IntToDoubleFunction steps) {
    IntFunction<MatrixBuffer> rate =
        j -> {
          double step = Math.max(steps.applyAsDouble(j), 4 * Math.ulp(point[j]));
          double[] before = Vectors.tabulate(point.length, k -> point[k] - (k == j ? step : 0));
          double[] after = Vectors.tabulate(point.length, k -> point[k] + (k == j ? step : 0));
          return at(after).minus(at(before)).toBuffer().scale(1 / (after[j] - before[j]));
        };
    return Lists.tabulate(point.length, rate);
  }
}
