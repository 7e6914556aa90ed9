package org.stiefel4j;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.stiefel4j.internal.dense.Checks;

/** What is known about a geodesic, or about a failed search for one. */
public final class Report implements Serializable {
  private static final long serialVersionUID = 1;

  private final String method;
  private final String backend;
  private final double[] history;
  private final double residual;
  private final double lowerBound;
  private final boolean provedShortest;

  Report(
      String method,
      String backend,
      double[] history,
      double residual,
      double lowerBound,
      boolean provedShortest) {
    this.method = method;
    this.backend = backend;
    this.history = history;
    this.residual = residual;
    this.lowerBound = lowerBound;
    this.provedShortest = provedShortest;
  }

  /** Returns the name of the method. */
  public String method() {
    return method;
  }

  /** Returns the name of the backend. */
  public String backend() {
    return backend;
  }

  /** Returns the number of updates made, restarts included; zero for a closed form. */
  public int iterations() {
    return history.length;
  }

  /** Returns, for each update, the quantity that the method drives to zero. */
  public List<Double> history() {
    return Arrays.stream(history).boxed().toList();
  }

  /** Returns ‖exp(V) − Y‖ in the Frobenius norm; after a failure, that of the last velocity. */
  public double residual() {
    return residual;
  }

  /** Returns a number that the distance cannot be below. */
  public double lowerBound() {
    return lowerBound;
  }

  /** Tells whether a theorem rules out a shorter geodesic. If not, the length is an upper bound. */
  public boolean provedShortest() {
    return provedShortest;
  }

  @Override
  public String toString() {
    String proof = provedShortest ? "proved shortest" : "not proved shortest";
    return "%s on %s: %s updates, residual %s, lower bound %s, %s"
        .formatted(method, backend, iterations(), Checks.figure(residual), lowerBound, proof);
  }
}
