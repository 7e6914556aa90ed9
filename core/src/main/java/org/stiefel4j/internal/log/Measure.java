package org.stiefel4j.internal.log;

/**
 * The length of a geodesic, and whether a shorter one is ruled out.
 *
 * @param widestAngle a bound on the angles of its generator, or infinity if none came for free
 */
public record Measure(double length, boolean provedShortest, double widestAngle) {
  public static Measure of(Solution found, boolean proof) {
    return new Measure(found.length(), proof && found.provedShortest(), found.widestAngle());
  }
}
