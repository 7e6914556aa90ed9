package org.stiefel4j.internal.interpolation;

import org.stiefel4j.linalg.Matrix;

/** A frame as a function of its parameters. */
public interface Curve {
  Matrix at(double[] parameters);

  /** Returns how many of the logarithms between its samples are not proved shortest. */
  long unproved();
}
