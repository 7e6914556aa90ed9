package org.stiefel4j.internal.log;

/**
 * What is known of a geodesic.
 *
 * @param residual ‖exp(V) − Y‖, measured by following the velocity
 * @param lowerBound a lower bound on the distance to the point reached
 */
public record Evidence(double residual, double lowerBound, boolean provedShortest) {}
