package org.stiefel4j.internal.published;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.log.Completion;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.ReducedSolver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.MatrixBuffer;

/** Zimmermann's algebraic logarithm (2017), for the canonical metric. */
public class Zimmermann extends ReducedSolver {
  @Override
  protected final MatrixBuffer velocity(ReducedPair pair, Trace trace) {
    Completion completion = Completion.nearest(pair.algebra(), pair.target());
    while (true) {
      double error = pair.algebra().spectralNorm(completion.gradient());
      if (error < pair.tolerance()) {
        return completion.velocity();
      }
      completion.turn(completion, step(pair.algebra(), completion));
      trace.update(error, completion.velocity());
    }
  }

  /** Returns the turn that cancels the logarithm's lower right block C to first order. */
  MatrixBuffer step(Algebra algebra, Completion completion) {
    return completion.gradient().scale(-1);
  }
}
