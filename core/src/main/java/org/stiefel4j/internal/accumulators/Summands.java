package org.stiefel4j.internal.accumulators;

import java.util.Optional;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.linalg.Matrix;

/** Weighted frames, as far as sums over them tell. */
public interface Summands {
  Algebra algebra();

  /** Sums over the frames, each with its logarithm at a centre, as the last pass found it. */
  <T extends Accumulator<T>> T accumulate(Matrix center, Accumulator.Maker<T> maker);

  /**
   * Returns the sums by which the frames are ranked, unless they would be too large or all alike.
   */
  Optional<Centrality> centrality();
}
