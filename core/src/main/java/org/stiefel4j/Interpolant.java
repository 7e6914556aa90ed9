package org.stiefel4j;

import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.stiefel4j.internal.Checks;
import org.stiefel4j.linalg.Matrix;

/** A frame as a function of one or more parameters, which passes through given samples. */
public final class Interpolant {
  private final Box box;
  private final Function<double[], Frame> function;
  private final boolean extrapolates;

  Interpolant(Box box, Function<double[], Frame> function, boolean extrapolates) {
    this.box = box;
    this.function = function;
    this.extrapolates = extrapolates;
  }

  static Interpolant over(double[] times, DoubleFunction<Frame> curve) {
    return new Interpolant(
        Box.around(Matrix.ofRowMajor(times.length, 1, times)),
        point -> curve.apply(point[0]),
        false);
  }

  /** Returns the frame at these parameters, each of which must be within its sampled range. */
  public Frame at(double... parameters) {
    if (parameters.length != box.least().length) {
      throw new IllegalArgumentException(
          "The interpolant takes "
              + box.least().length
              + " parameters; got "
              + parameters.length
              + ".");
    }
    for (double parameter : parameters) {
      Checks.finite(parameter, "A parameter");
    }
    if (!extrapolates) {
      box.requireInside(parameters);
    }
    return function.apply(parameters);
  }

  /** Returns the same interpolant with no limit on the parameters; curves go on as geodesics. */
  public Interpolant extrapolating() {
    return new Interpolant(box, function, true);
  }
}
