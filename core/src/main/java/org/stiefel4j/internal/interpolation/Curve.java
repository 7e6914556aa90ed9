package org.stiefel4j.internal.interpolation;

import java.util.List;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** A frame as a function of its parameters. */
public interface Curve {
  Matrix at(double[] parameters);

  /** Returns the derivative in each parameter; at a sample of a piecewise curve, that after it. */
  List<MatrixBuffer> derivatives(double[] parameters);

  /** Returns how many of the logarithms between its samples are not proved shortest. */
  long unproved();
}
