package org.stiefel4j.internal.accumulators;

import java.util.OptionalDouble;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.linalg.MatrixBuffer;

/** A lower bound on the variance of every frame, from sums that were taken at a candidate mean. */
public interface VarianceBound extends Accumulator<VarianceBound> {
  /** The candidate, whose variance may be a slack above the minimum that it is near. */
  record Candidate(
      Algebra algebra, MatrixBuffer x, double variance, double gradientNorm, double slack) {
    /** The bounds hold for all real frames, among which complex ones are further apart. */
    public double unstretched(double square) {
      return square / algebra.field().width();
    }
  }

  /** Returns the bound if it proves the candidate least. */
  OptionalDouble tight(Candidate mean);

  double loose(Candidate mean);
}
