package org.stiefel4j.internal.accumulators;

import java.io.Serializable;
import java.util.function.Supplier;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Sums over the frames of a collection, which may be taken in parts, on other machines. */
public interface Accumulator<T extends Accumulator<T>> extends Serializable {
  /** Makes an empty tally. */
  interface Maker<T> extends Serializable {
    T make();
  }

  /** Adds one frame. Its logarithm at the centre is found only if it is asked for. */
  void add(
      Algebra algebra, MatrixBuffer center, double weight, Matrix frame, Supplier<Solution> log);

  /** Adds the sums over other frames, and returns this tally. */
  T merge(Algebra algebra, T other);
}
