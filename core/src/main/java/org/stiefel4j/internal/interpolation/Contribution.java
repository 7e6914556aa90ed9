package org.stiefel4j.internal.interpolation;

import org.stiefel4j.linalg.MatrixBuffer;

/**
 * One sample's part in what a fit carries to a point.
 *
 * @param place the sample's place in the caller's list
 * @param change takes the sample from the representative that it came in to the fit's; it must not
 *     be written. A fit's representative is continuous, so one change serves every point, even
 *     where another representative of the sample is nearer
 */
public record Contribution(int place, double weight, MatrixBuffer change) {}
