/**
 * The exponential, spans, transport and retractions, on raw buffers. Not part of the API.
 *
 * <p>X and Y are n×p frames, M = XᵀY, and the other symbols are those of "The logarithm" in
 * docs/algorithms.md.
 *
 * <h2>Parallel transport</h2>
 *
 * <p>In the basis that moves with the geodesic, a parallel field [u; w] obeys
 *
 * <pre>
 * u′ = skew(Kᵀw) + (1/2 − 2β)(Ωu − uΩ),    w′ = β(wΩ − Ku)
 * </pre>
 *
 * <p>The coefficients are constant, so a Taylor series solves it to rounding. The part outside [X
 * Q] is multiplied by exp((1 − β)Ω).
 */
@NullMarked
package org.stiefel4j.internal.geometry;

import org.jspecify.annotations.NullMarked;
