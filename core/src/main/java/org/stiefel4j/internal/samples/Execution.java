package org.stiefel4j.internal.samples;

import org.stiefel4j.internal.auto.Auto;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.log.Effort;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.minimize.Fidelity;

/** What decides how the answers are found, and how accurately. */
public record Execution(
    Workers workers, Solver method, double tolerance, int maxIterations, Effort effort) {
  /** Tells whether the method is ours to tune; the published ones run as they were asked for. */
  public boolean isAuto() {
    return method instanceof Auto;
  }

  Execution at(Fidelity fidelity) {
    double finest = Fidelity.finest(tolerance);
    Fidelity used = isAuto() ? fidelity : Fidelity.FULL;
    return new Execution(
        workers, method, Math.max(finest, used.tolerance()), maxIterations, used.effort());
  }
}
