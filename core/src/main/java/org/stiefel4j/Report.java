package org.stiefel4j;

import java.io.Serializable;
import java.util.List;
import org.stiefel4j.internal.dense.Checks;

/**
 * What is known about a geodesic, or about a failed search for one.
 *
 * @param method the name of the method
 * @param backend the name of the backend
 * @param history for each update, the quantity that the method drives to zero
 * @param residual ‖exp(V) − Y‖ in the Frobenius norm; after a failure, that of the last velocity
 * @param lowerBound a number that the distance cannot be below
 * @param provedShortest whether a theorem rules out a shorter geodesic; if not, the length is an
 *     upper bound
 */
public record Report(
    String method,
    String backend,
    List<Double> history,
    double residual,
    double lowerBound,
    boolean provedShortest)
    implements Serializable {
  /** Returns the number of updates made, restarts included; zero for a closed form. */
  public int iterations() {
    return history.size();
  }

  @Override
  public String toString() {
    String proof = provedShortest ? "proved shortest" : "not proved shortest";
    return "%s on %s: %s updates, residual %s, lower bound %s, %s"
        .formatted(method, backend, iterations(), Checks.figure(residual), lowerBound, proof);
  }
}
